// Reads a response's body without taking it from the caller.

import type { JsonObject } from "../../schemas/json.ts";
import { parseObject, UNREAD_BODY } from "./protocols/protocol.ts";
import { withTimeout } from "./timers.ts";

// The official client pays a challenge of up to this size.
export const MAX_BODY_BYTES = 1024 * 1024;
const BODY_TIMEOUT_MS = 1000;

// Some versions of Node's fetch cancel a response's body when its clone is collected.
const clones = new WeakMap<Response, Response>();

async function readText(reader: ReadableStreamDefaultReader<Uint8Array>): Promise<string | undefined> {
  const decoder = new TextDecoder();
  let text = "";
  for (let bytes = 0; bytes <= MAX_BODY_BYTES; ) {
    const { done, value } = await reader.read();
    if (done) return text;
    bytes += value.length;
    text += decoder.decode(value, { stream: true });
  }
  return undefined;
}

/**
 * Reads a response's JSON body from a clone. It returns `UNREAD_BODY` if the body is too long or too slow, and
 * `undefined` if it is broken.
 */
export async function peekBody(response: Response): Promise<JsonObject | undefined> {
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  try {
    // The official servers send `{}` beside their header, which is not worth a clone.
    if (/^[012]$/.test(response.headers.get("content-length") ?? "")) return undefined;
    // Cloning a body that is no web stream would stall the original.
    if (!response.body?.getReader) return undefined;
    const clone = response.clone();
    clones.set(response, clone);
    reader = (clone.body as ReadableStream<Uint8Array>).getReader();
    const text = await withTimeout(BODY_TIMEOUT_MS, readText(reader));
    return text === undefined ? UNREAD_BODY : parseObject(text);
  } catch {
    return undefined;
  } finally {
    // This is not awaited, because it resolves only once the original body is finished with too.
    reader?.cancel().catch(() => {});
  }
}

/** Frees the connection behind a response that nobody will read. */
export function discardBody(response: Response): void {
  response.body?.cancel?.().catch(() => {});
}
