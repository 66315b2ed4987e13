// From the bytes of a file, however it was saved, to its text with "\n" for every line end.
import { isUtf8 } from "node:buffer";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { type Encoding, encodingOf } from "../../schemas/basics/encoding.ts";
import { messageOf, OperatorError } from "../../schemas/basics/errors.ts";

type Bytes = AsyncIterable<Buffer>;

/** Stands for bytes that are not text. No valid text holds it, unlike U+FFFD. */
const NOT_TEXT = "\udc00";

/** At least the first four bytes, and all the bytes. */
async function peek(bytes: Bytes): Promise<[start: Buffer, whole: Bytes]> {
  const rest = bytes[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < 4) {
    const next = await rest.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* whole(): Bytes {
    yield head;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  return [head, whole()];
}

async function* inflated(bytes: Bytes): Bytes {
  try {
    // A failure of either stream comes out of the iteration.
    yield* pipeline(Readable.from(bytes), createGunzip({ chunkSize: 2 ** 16 }), () => undefined);
  } catch (error) {
    const { code } = Object(error);
    if (code === "Z_BUF_ERROR") throw new OperatorError("the gzip data is cut off");
    throw code === "Z_DATA_ERROR" ? new OperatorError(`the gzip data is damaged (${messageOf(error)})`) : error;
  }
}

/** Where to stop so that no character is cut in two. The halves of a UTF-16 pair join again by themselves. */
function wholeLength(bytes: Buffer, encoding: Encoding): number {
  if (encoding !== "utf-8") return bytes.length - (bytes.length % 2);
  for (let at = bytes.length - 1; at >= 0 && at >= bytes.length - 3; at--) {
    const byte = bytes.readUInt8(at);
    if (byte < 0x80) break;
    if (byte >= 0xc0) return at;
  }
  return bytes.length;
}

function decode(bytes: Buffer, encoding: Encoding): string {
  if (encoding !== "utf-8") {
    if (bytes.length % 2 === 1) return NOT_TEXT;
    return (encoding === "utf-16be" ? Buffer.from(bytes).swap16() : bytes).toString("utf16le");
  }
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString("latin1").replace(/[\x80-\xff]+/g, (run) => {
    const original = Buffer.from(run, "latin1");
    return isUtf8(original) ? original.toString() : NOT_TEXT;
  });
}

/** Where the bytes are not valid, the text is not well-formed. */
export async function* decodeFile(file: Bytes): AsyncGenerator<string> {
  let [start, bytes] = await peek(file);
  if (start[0] === 0x1f && start[1] === 0x8b) [start, bytes] = await peek(inflated(bytes));
  const encoding = encodingOf(start);
  let left: Buffer = Buffer.alloc(0);
  let afterReturn = false;
  function plain(part: Buffer): string {
    const text = decode(part, encoding);
    const rest = afterReturn && text.startsWith("\n") ? text.slice(1) : text;
    if (text) afterReturn = text.endsWith("\r");
    return rest.replace(/\r\n?/g, "\n");
  }
  for await (const chunk of bytes) {
    const all = Buffer.concat([left, chunk]);
    const length = wholeLength(all, encoding);
    left = all.subarray(length);
    yield plain(all.subarray(0, length));
  }
  yield plain(left);
}
