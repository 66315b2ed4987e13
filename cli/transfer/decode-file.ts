// From the bytes of a file, however it was saved, to its text with "\n" for every line end.
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { decoderFor, TELLING_BYTES } from "../../schemas/basics/encoding.ts";
import { messageOf, OperatorError } from "../../schemas/basics/errors.ts";

type Bytes = AsyncIterable<Buffer>;

/** The start, which tells gzip and the encoding, and all the bytes. */
async function peek(bytes: Bytes): Promise<[start: Buffer, whole: Bytes]> {
  const rest = bytes[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < TELLING_BYTES) {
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

/** The options are those of `TextDecoder`. */
export async function* decodeFile(file: Bytes, options?: { fatal?: boolean }): AsyncGenerator<string> {
  let [start, bytes] = await peek(file);
  if (start[0] === 0x1f && start[1] === 0x8b) [start, bytes] = await peek(inflated(bytes));
  const decoder = decoderFor(start, options);
  let afterReturn = false;
  for await (const chunk of bytes) {
    const text = decoder.decode(chunk, { stream: true });
    // A chunk may end between the two halves of a CRLF.
    const rest = afterReturn && text.startsWith("\n") ? text.slice(1) : text;
    if (text) afterReturn = text.endsWith("\r");
    yield rest.replace(/\r\n?/g, "\n");
  }
  yield decoder.decode();
}
