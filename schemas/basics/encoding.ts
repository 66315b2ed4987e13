// Everything that turns a user's bytes into text goes through here.
import Encoding from "encoding-japanese";
import { memoise } from "./memoise.ts";

/** So many bytes tell the encoding, because JSON and CSV begin with a byte-order mark or with ASCII. */
export const TELLING_BYTES = 2;

/**
 * A decoder for UTF-8 or UTF-16 text with this start. Bytes that are not valid become U+FFFD, or with `fatal` throw.
 * Other detectors need a byte-order mark to know UTF-16, or guess from statistics and misread short JSON.
 */
export function decoderFor(start: Uint8Array, options?: { fatal?: boolean }): InstanceType<typeof TextDecoder> {
  const encoding = Encoding.detect(start.subarray(0, TELLING_BYTES), ["UTF16LE", "UTF16BE"]) || "UTF8";
  return new TextDecoder(encoding.replace("UTF", "UTF-"), options);
}

/** Making a decoder takes far longer than decoding a small request. One that is not streaming keeps no state. */
const reusedDecoderFor = memoise((start) => decoderFor(Buffer.from(start, "latin1")));

export const decodeText = (bytes: Uint8Array): string =>
  reusedDecoderFor(String.fromCharCode(...bytes.subarray(0, TELLING_BYTES))).decode(bytes);

export const decodeStrictly = (bytes: Uint8Array): string => decoderFor(bytes, { fatal: true }).decode(bytes);

export const isDecodingError = (error: unknown): boolean => Object(error).code === "ERR_ENCODING_INVALID_ENCODED_DATA";

export const NOT_TEXT = "it is not valid UTF-8 or UTF-16; unpack it if it is an archive, and save it as UTF-8";
