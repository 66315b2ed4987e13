// From a request to the bytes of its body, within the limits.

import type { IncomingMessage } from "node:http";
import { promisify } from "node:util";
import { gunzip, gunzipSync } from "node:zlib";
import { MAX_BODY_BYTES } from "../../schemas/payments/event.ts";
import { badRequest, HttpError, tooLarge } from "../errors.ts";
import { type BodyReservation, bodyMemoryExhausted } from "./body-memory-limit.ts";

/** Up to this size, inflating on the spot costs less than a trip to another thread. */
const QUICK_BYTES = 256 * 2 ** 10;

const NO_BYTES: Buffer = Buffer.alloc(0);

const overLimit = (): HttpError => tooLarge("the body is larger than 8 MiB");

/** The rest of a refused body is read and dropped, since a sender whose connection is cut may never see the answer. */
function bytesOf(request: IncomingMessage, reservation: BodyReservation): Promise<Buffer> {
  const promised = Number(request.headers["content-length"]) || MAX_BODY_BYTES;
  return new Promise((resolve, reject) => {
    // One buffer that doubles: a list of chunks would cost far more than its bytes when they come one by one.
    let bytes = NO_BYTES;
    let length = 0;

    function stop(error?: unknown): void {
      request.off("data", add).off("end", stop).off("close", cut);
      reservation.arrived();
      if (error) reject(error);
      else resolve(length === bytes.length ? bytes : bytes.subarray(0, length));
    }
    const cut = (): void => stop(badRequest("the connection closed before the body's end"));
    function add(chunk: Buffer): void {
      const needed = length + chunk.length;
      try {
        if (needed > MAX_BODY_BYTES) throw overLimit();
        if (needed > bytes.length) {
          const size = Math.max(needed, Math.min(2 * length, promised));
          reservation.reserve(size - bytes.length);
          bytes = length === 0 ? chunk : Buffer.concat([bytes.subarray(0, length)], size);
        }
        if (bytes !== chunk) chunk.copy(bytes, length);
        length = needed;
      } catch (error) {
        stop(error);
      }
    }

    if (promised > MAX_BODY_BYTES) return reject(overLimit());
    if (request.destroyed) return cut();
    reservation.arriving(() => stop(bodyMemoryExhausted()));
    request.on("data", add).on("end", stop).on("close", cut);
  });
}

function inflateIfSmall(bytes: Buffer): Buffer | undefined {
  // The trailer states the size. It may lie, which the limit catches.
  if (bytes.length < 4 || bytes.length > QUICK_BYTES || bytes.readUInt32LE(bytes.length - 4) > QUICK_BYTES) return;
  try {
    return gunzipSync(bytes, { maxOutputLength: QUICK_BYTES });
  } catch {
    return undefined;
  }
}

async function inflate(bytes: Buffer): Promise<Buffer> {
  try {
    return await promisify(gunzip)(bytes, { maxOutputLength: MAX_BODY_BYTES, chunkSize: 2 ** 20 });
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge("the body is larger than 8 MiB after decompression");
    throw badRequest("the body is not whole, valid gzip");
  }
}

export async function receiveBody(request: IncomingMessage, reservation: BodyReservation): Promise<Buffer> {
  const encoding = request.headers["content-encoding"]?.trim().toLowerCase() || "identity";
  if (!["identity", "gzip", "x-gzip"].includes(encoding)) {
    throw new HttpError(415, "unsupported_encoding", `Content-Encoding must be gzip or absent, not ${encoding}`);
  }
  const bytes = await bytesOf(request, reservation);
  if (encoding === "identity" && (bytes[0] !== 0x1f || bytes[1] !== 0x8b)) return bytes;
  const inflated = inflateIfSmall(bytes) ?? (await reservation.runExclusively(() => inflate(bytes)));
  reservation.reserve(inflated.length);
  return inflated;
}
