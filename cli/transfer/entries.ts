// From text of any length to the events in it. Streaming JSON parsers stop at the first error; this goes on to
// the next event, and hands each over as it was written, so that no number loses a digit.

import { OperatorError } from "../../schemas/basics/errors.ts";
import { isObject, type JsonObject, tryParseJson } from "../../schemas/basics/json.ts";
import { MAX_BODY_BYTES } from "../../schemas/payments/event.ts";
import { type Extent, scanJsonExtent } from "./json-extent.ts";

interface Position {
  line: number;
  column: number;
}
export interface ParsedEvent extends Position {
  /** On one line. */
  text: string;
  value: JsonObject;
}
export interface RejectedEntry extends Position {
  reason: string;
}

/** Enough to tell what comes next. */
const LOOK_AHEAD = 4096;
/** With white space: commas, byte-order marks of joined files, record separators and the DOS end of file. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters to pass over
const BETWEEN = /^[\s,\x1a\x1e]+/;
const SCALAR = /^(?:"(?:[^"\\\n]|\\.)*"|[\w.+-]+)(?=\s*[,\]])/;
const TABLE_HEAD = /^[^\n{[]*[,;\t][^\n{[]*(\n|$)/;
const NOT_JSON = "is not valid JSON";

export async function* parseEntries(chunks: AsyncIterable<string>): AsyncGenerator<ParsedEvent | RejectedEntry> {
  const source = chunks[Symbol.asyncIterator]();
  let [text, line, column, ended] = ["", 1, 1, false];
  /** Kept until the text before it has been used. */
  let failure: unknown;

  async function fill(length: number): Promise<void> {
    try {
      while (!ended && text.length < length) {
        const next = await source.next();
        if (next.done) ended = true;
        else text += next.value;
      }
    } catch (error) {
      [failure, ended] = [error, true];
    }
  }

  function pass(length: number): void {
    const passed = text.slice(0, length);
    column += length;
    for (let at = passed.indexOf("\n"); at >= 0; at = passed.indexOf("\n", at + 1)) {
      line++;
      column = length - at;
    }
    text = text.slice(length);
  }

  async function measure(opening: string): Promise<Extent> {
    for (;;) {
      const extent = scanJsonExtent(opening + text, column - 1);
      if (extent.kind !== "open" || ended || text.length > MAX_BODY_BYTES) return extent;
      await fill(Math.min(2 * text.length + 1, MAX_BODY_BYTES + 1));
    }
  }

  /** Goes to the next line that begins with a bracket, no deeper than `indent`. Returns the last line left out. */
  async function skipLines(indent: number, inList: boolean): Promise<number> {
    for (let last = line; ; ) {
      const end = text.indexOf("\n");
      pass(end < 0 ? text.length : end + 1);
      await fill(LOOK_AHEAD);
      if (text === "") return last;
      if (end < 0) continue;
      const [, spaces = "", first = ""] = /^\ufeff?([ \t]*)(.?)/.exec(text) ?? [];
      if (first === "") continue;
      if (spaces.length <= indent && (inList ? "{]" : "{[").includes(first)) return last;
      last = line;
    }
  }

  let list: (Position & { inEnvelope: boolean }) | undefined;
  let isFirst = true;

  async function skipped(place: Position, reason: string, indent: number): Promise<RejectedEntry> {
    const last = await skipLines(indent, list !== undefined);
    if (last > place.line) return { ...place, reason: `${reason}; left out up to line ${last}` };
    return { ...place, reason: list ? `${reason}; the rest of the line was left out` : reason };
  }

  async function readValue(place: Position): Promise<ParsedEvent | RejectedEntry | undefined> {
    const { kind, end, neighbour } = await measure("");
    if (kind === "list") {
      list = { ...place, inEnvelope: true };
      return void pass(end);
    }
    const written = text.slice(0, end);
    const value = kind === "closed" ? tryParseJson(written) : undefined;
    if (value !== undefined) {
      pass(end);
      if (!isObject(value)) return { ...place, reason: "an event must be an object" };
      return { ...place, text: written.replace(/\n\s*/g, ""), value };
    }
    if (neighbour !== undefined || kind === "closed") {
      pass(neighbour ?? end);
      return { ...place, reason: NOT_JSON };
    }
    const reason = kind === "broken" ? NOT_JSON : ended ? "is cut off, or lacks a closing bracket" : "is over 8 MiB";
    return skipped(place, reason, place.column - 1);
  }

  async function readOther(place: Position): Promise<RejectedEntry> {
    const scalar = list && SCALAR.exec(text.slice(0, LOOK_AHEAD))?.[0];
    if (scalar) {
      pass(scalar.length);
      return { ...place, reason: "an event must be an object" };
    }
    const isTable = TABLE_HEAD.test(text.slice(0, LOOK_AHEAD));
    const bad = await skipped(place, NOT_JSON, Number.POSITIVE_INFINITY);
    if (!isFirst || text !== "") return bad;
    throw new OperatorError(`it ${isTable ? "looks like CSV" : "is not JSON"}; import takes events as JSON or NDJSON`);
  }

  /** Passes over the members that follow an envelope's events. */
  async function leaveEnvelope(place: Position): Promise<RejectedEntry | undefined> {
    const opening = '{"":0';
    const { kind, end } = await measure(opening);
    if (kind === "closed" && tryParseJson((opening + text).slice(0, end))) return void pass(end - opening.length);
    return skipped(place, "the object around the events is not valid JSON", Number.POSITIVE_INFINITY);
  }

  try {
    for (;;) {
      if (text.length < LOOK_AHEAD) await fill(LOOK_AHEAD);
      if (text === "") break;
      const gap = BETWEEN.exec(text)?.[0];
      if (gap) {
        pass(gap.length);
        // A byte-order mark takes no room on its line.
        if (gap.endsWith("\ufeff")) column--;
        continue;
      }
      const place = { line, column };
      let entry: ParsedEvent | RejectedEntry | undefined;
      if (text[0] === "[" && !list) {
        list = { ...place, inEnvelope: false };
        pass(1);
      } else if (text[0] === "]" && list) {
        const { inEnvelope } = list;
        list = undefined;
        pass(1);
        if (inEnvelope) entry = await leaveEnvelope(place);
      } else entry = await (text[0] === "{" || text[0] === "[" ? readValue(place) : readOther(place));
      isFirst = false;
      if (entry) yield entry;
    }
  } finally {
    await source.return?.();
  }
  if (failure) throw failure;
  if (isFirst) throw new OperatorError("it is empty");
  if (list)
    yield { line: list.line, column: list.column, reason: "this list is never closed; the file may be cut off" };
}
