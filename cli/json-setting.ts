// Reads a setting that is JSON, and words its faults so that the reader can correct them.
import { readFileSync } from "node:fs";
import { z } from "zod";
import { decodeStrictly, isDecodingError, NOT_TEXT } from "../schemas/basics/encoding.ts";
import { messageOf } from "../schemas/basics/errors.ts";

/** A name that is at most this many edits from a known one is taken for a misspelling of it. */
const MAX_EDITS = 2;

/** `JSON.parse` keeps the last of two members with one name and says nothing. The text must be valid JSON. */
function repeatedMemberIn(json: string): string | undefined {
  const openObjects: Set<string>[] = [];
  for (const [token, quoted, colon] of json.matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?|[{}]/g)) {
    if (token === "{") openObjects.push(new Set());
    if (token === "}") openObjects.pop();
    if (!quoted || !colon) continue;
    const name: string = JSON.parse(quoted);
    if (openObjects.at(-1)?.has(name)) return name;
    openObjects.at(-1)?.add(name);
  }
  return undefined;
}

/** What editors and copying add to JSON. `JSON.parse` names neither the cause nor, on every Node, the line. */
const COMMON_SLIPS: [form: RegExp, fault: string][] = [
  [/```/, "a Markdown code fence; remove it"],
  [/['‘’“”]/, 'a quote other than "; replace it'],
  [/\/[/*]|#/, "a comment; remove it"],
  [/,\s*[\]}]/, "a comma after the last item; remove it"],
  [/[^\S \t\r\n]/, "an unusual space, such as a no-break space; replace it"],
];

function firstSlipIn(json: string): string | undefined {
  const outsideStrings = json.replace(/\r\n?/g, "\n").replace(/"(?:[^"\\\n]|\\.)*"/g, '""');
  const slips = COMMON_SLIPS.map(([form, fault]) => ({ at: outsideStrings.search(form), fault }));
  const [first] = slips.filter(({ at }) => at >= 0).sort((a, b) => a.at - b.at);
  return first && `line ${outsideStrings.slice(0, first.at).split("\n").length} has ${first.fault}`;
}

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new Error(firstSlipIn(json) ?? messageOf(error));
  }
}

/** JSON, written out or in the file that is named. */
export const jsonSetting = z.string().transform((text, context): unknown => {
  try {
    const json = /^[[{]/.test(text) ? text : decodeStrictly(readFileSync(text));
    if (json.trim() === "") throw new Error("the file is empty");
    const value: unknown = parseJson(json);
    const repeated = repeatedMemberIn(json);
    if (repeated === undefined) return value;
    context.addIssue(`has the member ${JSON.stringify(repeated)} twice in one object`);
  } catch (error) {
    context.addIssue(
      `must be JSON, or the path of a JSON file (${isDecodingError(error) ? NOT_TEXT : messageOf(error)})`,
    );
  }
  return z.NEVER;
});

function isWithinEdits(a: string, b: string, edits: number): boolean {
  if (a === b) return true;
  if (a[0] === b[0]) return isWithinEdits(a.slice(1), b.slice(1), edits);
  return (
    edits > 0 &&
    (isWithinEdits(a.slice(1), b, edits - 1) ||
      isWithinEdits(a, b.slice(1), edits - 1) ||
      isWithinEdits(a.slice(1), b.slice(1), edits - 1))
  );
}

function nearestName(name: string, known: string[]): string | undefined {
  for (let edits = 0; edits <= MAX_EDITS; edits++) {
    const match = known.find((each) => isWithinEdits(each.toLowerCase(), name.toLowerCase(), edits));
    if (match) return match;
  }
  return undefined;
}

/** A zod error map that names each unknown member of a strict object, and the member that was probably meant. */
export const unknownMemberMessage: z.core.$ZodErrorMap = (issue) => {
  if (issue.code !== "unrecognized_keys" || !(issue.inst instanceof z.ZodObject)) return undefined;
  const known = Object.keys(issue.inst.shape);
  const faults = issue.keys.map((name) => {
    const nearest = nearestName(name, known);
    const hint = nearest ? `did you mean "${nearest}"?` : `known: ${known.join(", ")}`;
    return `unknown member ${JSON.stringify(name)} (${hint})`;
  });
  return faults.join(", ");
};
