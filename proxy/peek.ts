// Reads a 402's body for its terms, and keeps the bytes as they came for the client.
import type { IncomingMessage } from "node:http";
import zlib from "node:zlib";
import type { JsonObject } from "../schemas/basics/json.ts";
import { MAX_BODY_BYTES } from "../sdk/src/body.ts";
import { parseObject } from "../sdk/src/protocols/protocol.ts";
import { tokensIn } from "./headers.ts";

export const MAX_WAIT_MS = 1000;

export interface Peeked {
  /** What was taken from the stream, and must be passed on before the rest. */
  taken: Buffer;
  /** Absent where the body is too long, too slow, broken or no JSON object. */
  body?: JsonObject;
}

type Decode = (bytes: Buffer, options: { maxOutputLength: number }) => Buffer;

const DECODERS = new Map<string, Decode | undefined>([
  ["identity", (bytes) => bytes],
  ["gzip", zlib.gunzipSync],
  ["x-gzip", zlib.gunzipSync],
  // Some servers leave out the zlib wrapper, whose first byte names method 8.
  [
    "deflate",
    (bytes, options) => ((bytes[0] ?? 0) % 16 === 8 ? zlib.inflateSync : zlib.inflateRawSync)(bytes, options),
  ],
  ["br", zlib.brotliDecompressSync],
  // From Node 22.15 on.
  ["zstd", (zlib as { zstdDecompressSync?: Decode }).zstdDecompressSync],
]);

function bodyIn(taken: Buffer, encodings: string[]): JsonObject | undefined {
  let bytes = taken;
  try {
    for (const encoding of encodings.toReversed()) {
      const decode = DECODERS.get(encoding);
      if (!decode) return undefined;
      bytes = decode(bytes, { maxOutputLength: MAX_BODY_BYTES });
    }
  } catch {
    return undefined;
  }
  return parseObject(new TextDecoder().decode(bytes));
}

export function peekBody(answer: IncomingMessage): Promise<Peeked> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let length = 0;
    const timer = setTimeout(stop, MAX_WAIT_MS);

    function take(chunk: Buffer): void {
      chunks.push(chunk);
      length += chunk.length;
      if (length > MAX_BODY_BYTES) stop();
    }

    function stop(): void {
      clearTimeout(timer);
      answer.pause().off("data", take).off("end", stop).off("close", stop);
      const taken = Buffer.concat(chunks);
      const encodings = tokensIn(answer.headers["content-encoding"]);
      resolve({ taken, body: length > MAX_BODY_BYTES ? undefined : bodyIn(taken, encodings) });
    }

    answer.on("data", take).on("end", stop).on("close", stop);
  });
}
