// Reads a response's body without taking it from the caller.

import type { JsonObject } from "../../schemas/basics/json.ts";
import { objectOf } from "../../schemas/basics/json.ts";
import { safeReason } from "../../schemas/basics/safe-reason.ts";
import { parseObject, UNREAD_BODY } from "./protocols/protocol.ts";
import { withTimeout } from "./timers.ts";

// The official client pays a challenge of up to this size.
export const MAX_BODY_BYTES = 1024 * 1024;
const BODY_TIMEOUT_MS = 1000;

// Some versions of Node's fetch cancel a response's body when its clone is collected.
const clones = new WeakMap<Response, Response>();

const MAX_MESSAGE_BYTES = 4096;

export function copyOf(response: Response): Response {
  const clone = response.clone();
  clones.set(response, clone);
  return clone;
}

export const copyOfBody = (response: Response): ReadableStream<Uint8Array> =>
  copyOf(response).body as ReadableStream<Uint8Array>;

/** Reads a body's text from a clone, for a limited time. It rejects if the body is broken. */
async function peekText(response: Response, maxBytes: number): Promise<{ text: string; isWhole: boolean }> {
  const reader = copyOfBody(response).getReader();
  const decoder = new TextDecoder();
  let text = "";

  async function readAll(): Promise<boolean> {
    for (let bytes = 0; bytes <= maxBytes; ) {
      const { done, value } = await reader.read();
      if (done) return true;
      bytes += value.length;
      text += decoder.decode(value, { stream: true });
    }
    return false;
  }

  try {
    const isWhole = (await withTimeout(BODY_TIMEOUT_MS, readAll())) === true;
    return { text, isWhole };
  } finally {
    // This is not awaited, because it resolves only once the original body is finished with too.
    reader.cancel().catch(() => {});
  }
}

function isWorthReading(response: Response): boolean {
  // The official servers send `{}` beside their header. Cloning a body that is no web stream would stall the original.
  return !/^[012]$/.test(response.headers.get("content-length") ?? "") && !!response.body?.getReader;
}

/** Reads a response's JSON body. It returns `UNREAD_BODY` if that is too long or too slow, and `undefined` if broken. */
export async function peekBody(response: Response): Promise<JsonObject | undefined> {
  try {
    if (!isWorthReading(response)) return undefined;
    const { text, isWhole } = await peekText(response, MAX_BODY_BYTES);
    return isWhole ? parseObject(text) : UNREAD_BODY;
  } catch {
    return undefined;
  }
}

/** The words of an error's body, which may be text or the usual shapes of JSON. */
export function messageIn(body: unknown): string | undefined {
  const json = typeof body === "string" ? parseObject(body) : objectOf(body);
  if (!json) return safeReason(`${body}`.replace(/<[^<>]*>|\s+/g, " ").replace(/ +/g, " "));
  return safeReason(objectOf(json.error).message ?? json.message ?? json.detail ?? json.error);
}

export async function peekMessage(response: Response): Promise<string | undefined> {
  if (!isWorthReading(response)) return undefined;
  return peekText(response, MAX_MESSAGE_BYTES).then(
    ({ text }) => messageIn(text.slice(0, MAX_MESSAGE_BYTES)),
    () => undefined,
  );
}

/** Whether a request's body can be read only once. Some of Node's older streams can only be piped. */
export const isStream = (body: unknown): boolean =>
  [Symbol.asyncIterator, "getReader", "pipe"].some((member) => typeof Object(body)[member] === "function");

/** Frees the connection or the memory behind a body that nobody will read. */
export function discardBody(message: Request | Response): void {
  message.body?.cancel?.().catch(() => {});
}
