import type { HeaderGetter } from "./protocol.ts";

// A word, with its value if it is a parameter. Any word matches, so nothing is ever scanned again from a later start.
const PART = /([^\s,="]+)(?:\s*=\s*(?:"((?:\\.|[^"\\])*)"|([^\s,]*)))?/g;

/** Undoes the escapes of a quoted string. MPP's client also takes `\uXXXX`. */
function unescaped(quoted: string): string {
  return quoted.replace(/\\(?:u([\da-fA-F]{4})|(.))/g, (_escape, hex?: string, char?: string) =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (char as string),
  );
}

/** Clients differ on whether the first or the last of a repeated parameter counts, so both readings are kept. */
function readingsOf(parameters: [string, string][]): Record<string, string>[] {
  const lastWins = Object.fromEntries(parameters);
  const conflicting = parameters.some(([name, value]) => lastWins[name] !== value);
  return conflicting ? [Object.fromEntries(parameters.reverse()), lastWins] : [lastWins];
}

/** The parameters of each `WWW-Authenticate` challenge of a scheme, however many headers were folded into one. */
export function challengesOf(header: HeaderGetter, scheme: RegExp): Record<string, string>[] {
  const challenges: [string, string][][] = [];
  let parameters: [string, string][] = [];
  for (const [, name = "", quoted, bare] of (header("www-authenticate") ?? "").matchAll(PART)) {
    const value = quoted === undefined ? bare?.replaceAll("'", "") : unescaped(quoted);
    if (value !== undefined) parameters.push([name.toLowerCase(), value]);
    else {
      parameters = [];
      if (scheme.test(name)) challenges.push(parameters);
    }
  }
  return challenges.flatMap(readingsOf);
}

/** The text of each challenge in a `WWW-Authenticate` header, whatever its scheme. */
export function splitChallenges(value: string): string[] {
  const starts = [...value.matchAll(PART)]
    .filter(([, , quoted, bare]) => quoted === undefined && bare === undefined)
    .map(({ index }) => index)
    .filter((index) => /(^|,)\s*$/.test(value.slice(Math.max(index - 16, 0), index)));
  return starts.map((start, at) =>
    value
      .slice(start, starts[at + 1])
      .trimEnd()
      .replace(/,$/, ""),
  );
}
