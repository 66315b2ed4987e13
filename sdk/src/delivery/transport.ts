import { type JsonObject, objectOf } from "../../../schemas/basics/json.ts";
import type { Settings } from "../options.ts";
import { parseObject } from "../protocols/protocol.ts";
import { withTimeout } from "../timers.ts";

/** On a wrapped fetch: the fetch inside it. */
export const UNTRACED = Symbol.for("tollbook.untraced");

/** A request under this size outlives its page. Browsers allow 64 KiB of them at once. */
export const KEEPALIVE_BYTES = 30_000;

export interface Reply {
  /** 0 when there was no answer. */
  status: number;
  body: JsonObject;
  retryAfter?: string | null;
  /** Set unless the status is 2xx. */
  error?: Error;
  timedOut?: boolean;
}

/** One request to the collector: a POST if it has a body. It never rejects, and ends by `timeoutMs` or `stop`. */
export type Transport = (
  path: string,
  body: string | undefined,
  timeoutMs: number,
  stop?: AbortController,
) => Promise<Reply>;

export function createTransport({ url, apiKey }: Settings): Transport {
  // Taken now and unwrapped, so that a traced global fetch never sees the SDK's own requests.
  let send: typeof fetch & { [UNTRACED]?: typeof fetch } = globalThis.fetch;
  while (send?.[UNTRACED]) send = send[UNTRACED];
  const headers = { "content-type": "application/json", ...(apiKey && { authorization: `Bearer ${apiKey}` }) };

  async function exchange(path: string, sent: string | undefined, signal: AbortSignal): Promise<Reply> {
    const keepalive = "document" in globalThis && new Blob([sent ?? ""]).size < KEEPALIVE_BYTES;
    const response = await send(url + path, { method: sent ? "POST" : "GET", headers, body: sent, signal, keepalive });
    const { status, ok } = response;
    const body = parseObject(await response.text(), JSON.parse) ?? {};
    if (ok) return { status, body };
    const lacksKey = status === 401 && !apiKey;
    const cause = lacksKey ? "no key was given; set TOLLBOOK_API_KEY or pass `apiKey`" : objectOf(body.error).message;
    const error = new Error(`Tollbook answered ${status}: ${cause ?? "no reason given"}`);
    return { status, body, error, retryAfter: response.headers.get("retry-after") };
  }

  return async (path, body, timeoutMs, stop = new AbortController()) => {
    try {
      const reply = await withTimeout(timeoutMs, exchange(path, body, stop.signal));
      if (reply) return reply;
      stop.abort();
      const error = new Error(`Tollbook at ${url} did not answer within ${timeoutMs} ms`);
      return { status: 0, body: {}, error, timedOut: true };
    } catch (cause) {
      return { status: 0, body: {}, error: new Error(`Tollbook at ${url} cannot be reached`, { cause }) };
    }
  };
}

/** A pause that doubles with each failure in a row, jittered so that clients do not come back together. */
export function backoffMs(failures: number, longestMs: number): number {
  return Math.min(100 * 2 ** failures, longestMs) * (0.5 + Math.random() / 2);
}
