// From the bytes of a request to the values in it.
import type { IncomingHttpHeaders } from "node:http";
import { promisify } from "node:util";
import { gunzip } from "node:zlib";
import { MOST_BODY_BYTES, MOST_EVENTS } from "../../schemas/event.ts";
import { isObject, parseKeepingAmounts } from "../../schemas/json.ts";
import { badRequest, HttpError, tooLarge } from "../errors.ts";

/** Stands for a line of NDJSON that is not JSON. */
export const UNREADABLE = Symbol("unreadable");

async function inflate(bytes: Buffer): Promise<Buffer> {
  try {
    return await promisify(gunzip)(bytes, { maxOutputLength: MOST_BODY_BYTES, chunkSize: 2 ** 17 });
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge("the body is larger than 8 MiB after decompression");
    throw badRequest("the body is not whole, valid gzip");
  }
}

function decode(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  const text = bytes.toString();
  return text.startsWith("\ufeff") ? text.slice(1) : text;
}

export async function textOf(bytes: Buffer, headers: IncomingHttpHeaders): Promise<string> {
  const encoding = headers["content-encoding"]?.trim().toLowerCase() || "identity";
  if (!["identity", "gzip", "x-gzip"].includes(encoding)) {
    throw new HttpError(415, "unsupported_encoding", `Content-Encoding must be gzip or absent, not ${encoding}`);
  }
  const gzipped = encoding !== "identity" || (bytes[0] === 0x1f && bytes[1] === 0x8b);
  return decode(gzipped ? await inflate(bytes) : bytes);
}

export function parseJson(text: string): unknown {
  try {
    return parseKeepingAmounts(text);
  } catch (error) {
    // The parser's own words may quote the body, and with it a key.
    const position = /position \d+/.exec((error as Error).message)?.[0];
    throw badRequest(
      text.trim() ? `the body is not valid JSON${position ? ` (at ${position})` : ""}` : "the body is empty",
    );
  }
}

const tooMany = (): HttpError => tooLarge(`a body may hold at most ${MOST_EVENTS} events`);

function parseLines(text: string): unknown[] {
  const values: unknown[] = [];
  for (const [line] of text.matchAll(/\S[^\r\n]*/g)) {
    if (values.length === MOST_EVENTS) throw tooMany();
    try {
      values.push(parseKeepingAmounts(line));
    } catch {
      values.push(UNREADABLE);
    }
  }
  return values;
}

/** The would-be events of a body in any of its forms, and the key that its envelope carries. */
export function candidatesIn(text: string, contentType = ""): { candidates: unknown[]; apiKey?: unknown } {
  if (/ndjson|jsonl/i.test(contentType)) return { candidates: parseLines(text) };
  const body = parseJson(text);
  const envelope = isObject(body) && "events" in body ? body : { events: Array.isArray(body) ? body : [body] };
  if (!Array.isArray(envelope.events)) throw badRequest("events: must be an array");
  if (envelope.events.length > MOST_EVENTS) throw tooMany();
  return { candidates: envelope.events, apiKey: "apiKey" in envelope ? envelope.apiKey : undefined };
}
