import type { HeaderGetter } from "./dialect.ts";

// A word, with its value if it is a parameter. Any word matches, so nothing is ever scanned again from a later start.
const PART = /([^\s,="]+)(?:\s*=\s*(?:"((?:\\.|[^"\\])*)"|([^\s,]*)))?/g;

/** The parameters of each `WWW-Authenticate` challenge of a scheme, however many headers were folded into one. */
export function challengesOf(header: HeaderGetter, scheme: RegExp): Record<string, string>[] {
  const challenges: Record<string, string>[] = [];
  let parameters: Record<string, string> = {};
  for (const [, name = "", quoted, value = quoted] of (header("www-authenticate") ?? "").matchAll(PART)) {
    if (value !== undefined) parameters[name.toLowerCase()] = value.replaceAll("'", "");
    else {
      parameters = {};
      if (scheme.test(name)) challenges.push(parameters);
    }
  }
  return challenges;
}
