// Tells how a file or a body was saved. Everything that reads a user's text goes through here.
import { OperatorError } from "./errors.ts";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

const OTHER_FORMS: [start: RegExp, what: string][] = [
  [/^504b0304/, "a zip archive or a spreadsheet; unpack it, or save it as text"],
  [/^(28b52ffd|fd377a58|425a68)/, "compressed, and not with gzip; unpack it first"],
  [/^(fffe0000|0000feff|(?!00)..000000|000000(?!00))/, "UTF-32; save it as UTF-8"],
];

/** Needs the first four bytes. JSON and CSV begin with ASCII, so zero bytes show UTF-16 that has no byte-order mark. */
export function encodingOf(bytes: Buffer): Encoding {
  const start = bytes.toString("hex", 0, 4);
  const other = OTHER_FORMS.find(([form]) => form.test(start));
  if (other) throw new OperatorError(`it is ${other[1]}`);
  if (/^(fffe|(?!00)..00)/.test(start)) return "utf-16le";
  return /^(feff|00(?!00))/.test(start) ? "utf-16be" : "utf-8";
}

/** The text without its byte-order mark. Bytes that are not valid become U+FFFD, or with `strict` are refused. */
export function decodeText(bytes: Buffer, { strict = false }: { strict?: boolean } = {}): string {
  const decoder = new TextDecoder(encodingOf(bytes), { fatal: strict });
  try {
    return decoder.decode(bytes);
  } catch {
    throw new OperatorError("it is not valid UTF-8 or UTF-16; save it as UTF-8");
  }
}
