import type { JsonObject } from "../../schemas/json.ts";
import { parseObject } from "./dialects/dialect.ts";
import { within } from "./timers.ts";

export const MAX_BODY_BYTES = 256 * 1024;
const MAX_BODY_MS = 1000;

// Some versions of Node's fetch cancel a response's body when its clone is collected.
const clones = new WeakMap<Response, Response>();

async function readText(reader: ReadableStreamDefaultReader<Uint8Array>): Promise<string> {
  const decoder = new TextDecoder();
  let text = "";
  for (let bytes = 0; bytes <= MAX_BODY_BYTES; ) {
    const { done, value } = await reader.read();
    if (done) return text;
    bytes += value.length;
    text += decoder.decode(value, { stream: true });
  }
  return "";
}

/** A response's JSON body, read from a clone. One that is too long, too slow or broken counts as none. */
export async function peekBody(response: Response): Promise<JsonObject | undefined> {
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  try {
    // Cloning a body that is no web stream would stall the original.
    if (!response.body?.getReader) return undefined;
    const clone = response.clone();
    clones.set(response, clone);
    reader = (clone.body as ReadableStream<Uint8Array>).getReader();
    return parseObject((await within(MAX_BODY_MS, readText(reader))) ?? "");
  } catch {
    return undefined;
  } finally {
    // Not awaited: it resolves only when the original is done with too.
    reader?.cancel().catch(() => {});
  }
}

/** Frees the connection behind a response that nobody will read. */
export function discardBody(response: Response): void {
  response.body?.cancel?.().catch(() => {});
}
