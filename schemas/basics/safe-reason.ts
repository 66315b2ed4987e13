import { isObject } from "./json.ts";

// Where a sentence ends and a dump of a request, a header or a contract call may begin.
const DUMP =
  /[\r\n{["<=?]|\b(bearer|basic|(authorization|key|token|signature)\s*:)\s|(cookies?|secret|password|phrase|mnemonic)'?\s*:/i;
const CODE = /^([a-z\d]{1,20}(_[a-z\d]{1,20})+|[A-Z\d]{1,20}(_[A-Z\d]{1,20})+|[A-Za-z]{1,31})[:.,]?$/;
// Where libraries and facilitators put the cause, after the dump or inside it.
const CAUSE = /(?:\bdetails|following reason|caused by|"(?:error|invalid)?message)"?:\s*"?([a-z].*)/i;
const MAX_SEARCHED = 8000;
const MAX_LENGTH = 200;

const sentenceOf = (text: string): string =>
  (text.trim().split(DUMP, 1)[0] as string)
    .replace(/\S*(:\/\/|\w@\w)\S*|\S{20,}/g, (word) => (CODE.test(word) ? word : "…"))
    .replace(/(?<![\s:(,])[\s:(,]+$|^[\s:(,]+$/, "");

/** Cuts another party's error, which may hold signatures, headers or URLs, down to a short text that is safe to keep. */
export function safeReason(error: unknown): string | undefined {
  const said = isObject(error)
    ? [error.invalidReason, error.errorReason, error.reason, error.message, error.code, error.name]
    : [error];
  for (const text of said) {
    if (typeof text !== "string") continue;
    const start = text.slice(0, MAX_SEARCHED);
    const [sentence, cause] = [sentenceOf(start), sentenceOf(CAUSE.exec(start)?.[1] ?? "")];
    const reason = sentence.includes(cause) ? sentence : sentence ? `${sentence.replace(/\.$/, "")}: ${cause}` : cause;
    // A chain of errors ends with its cause, so a long one loses its middle.
    if (reason.length > MAX_LENGTH) return `${reason.slice(0, MAX_LENGTH / 2)}…${reason.slice(1 - MAX_LENGTH / 2)}`;
    if (reason) return reason;
  }
  return undefined;
}
