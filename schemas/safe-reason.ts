import { isObject } from "./json.ts";

// Where a sentence ends and a dump of a request, a header or a contract call may begin.
const DUMP =
  /[\r\n{["<=?]|\b(bearer|basic|(authorization|key|token|signature)\s*:)\s|(cookies?|secret|password|phrase|mnemonic)'?\s*:/i;
const CODE = /^([a-z\d]{1,20}(_[a-z\d]{1,20})+|[A-Z\d]{1,20}(_[A-Z\d]{1,20})+|[A-Za-z]{1,31})[:.,]?$/;

/** Cuts another party's error, which may hold signatures, headers or URLs, down to a short text that is safe to keep. */
export function safeReason(error: unknown): string | undefined {
  const said = isObject(error)
    ? [error.invalidReason, error.errorReason, error.reason, error.message, error.code, error.name]
    : [error];
  for (const text of said) {
    if (typeof text !== "string") continue;
    const reason = (text.slice(0, 400).trim().split(DUMP, 1)[0] as string)
      .replace(/\S*(:\/\/|\w@\w)\S*|\S{20,}/g, (word) => (CODE.test(word) ? word : "…"))
      .slice(0, 120)
      .replace(/[\s:(,]+$/, "");
    if (reason) return reason;
  }
  return undefined;
}
