// A client of the REST API that hides nothing: tests see statuses, headers and bodies as they came.
import pRetry from "p-retry";
import type { Advice, AdviceRequest, Insight } from "../../schemas/api/api-types.ts";

// biome-ignore lint/suspicious/noExplicitAny: a test states the shape it expects by asserting on it.
export type Json = any;
export type Query = Record<string, string | number>;

export interface RequestOptions {
  /** The bearer key, by default the owner's. `null` sends none. */
  key?: string | null;
  headers?: Record<string, string>;
  /** Strings and bytes go as they are, all else as JSON. */
  body?: unknown;
}

export interface Answer {
  status: number;
  headers: Headers;
  body: Json;
}

/** Every method but `request` throws unless the call succeeded in full. */
export interface Api {
  request(method: string, path: string, options?: RequestOptions): Promise<Answer>;
  get(path: string, query?: Query, options?: RequestOptions): Promise<Json>;
  send(events: unknown[], options?: RequestOptions): Promise<void>;
  /**
   * Resolves once all accepted events are folded. In one process, advice and the ledger have then heard of them too,
   * which a payment that shows in a list does not prove. Alerts and other background jobs may still trail.
   */
  caughtUp(): Promise<void>;
  /** Sends events, and waits as `caughtUp` does. */
  book(events: unknown[], options?: RequestOptions): Promise<void>;
  advise(request: AdviceRequest, options?: RequestOptions): Promise<Advice>;
  insight(endpoint: string): Promise<Insight>;
  /** All pages of `/v1/payments`. */
  payments(query?: Query): Promise<Json[]>;
  summary(query?: Query): Promise<Json>;
}

const EVENTS_PER_REQUEST = 1000;
const QUEUE_POLLING = { retries: Infinity, minTimeout: 20, factor: 1.2, maxTimeout: 200, maxRetryTime: 45_000 };

/** `serverLog` goes into the error of a failed call, since a 5xx keeps its cause to itself. */
export function createApi(url: string, apiKey: string, serverLog = (): string => ""): Api {
  const request: Api["request"] = async (method, path, { key = apiKey, headers, body } = {}) => {
    const isRaw = body === undefined || typeof body === "string" || body instanceof Uint8Array;
    const response = await fetch(url + path, {
      method,
      headers: {
        ...(key !== null && { authorization: `Bearer ${key}` }),
        ...(body !== undefined && { "content-type": "application/json" }),
        ...headers,
      },
      body: isRaw ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = text !== "" && response.headers.get("content-type")?.includes("/json");
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text };
  };

  async function succeed(status: number, method: string, path: string, options?: RequestOptions): Promise<Json> {
    const answer = await request(method, path, options);
    if (answer.status === status && !answer.body.rejected?.length) return answer.body;
    const body = JSON.stringify(answer.body).slice(0, 500);
    throw new Error(`${method} ${path} answered ${answer.status}: ${body}\n${serverLog().slice(-1000)}`);
  }

  const get: Api["get"] = (path, query = {}, options) => {
    const search = new URLSearchParams(
      Object.entries(query).map(([name, value]) => [name, `${value}`] as [string, string]),
    );
    return succeed(200, "GET", search.size > 0 ? `${path}?${search}` : path, options);
  };

  const send: Api["send"] = async (events, options) => {
    for (let start = 0; start < events.length; start += EVENTS_PER_REQUEST) {
      const body = { events: events.slice(start, start + EVENTS_PER_REQUEST) };
      await succeed(202, "POST", "/v1/events", { ...options, body });
    }
  };

  async function assertEmptyQueue(): Promise<void> {
    const [line] = /^tollbook_queue_depth .*/m.exec(await get("/metrics")) ?? [];
    if (line !== "tollbook_queue_depth 0") throw new Error(`The fold is behind: ${line}`);
  }
  const caughtUp = (): Promise<void> => pRetry(assertEmptyQueue, QUEUE_POLLING);

  return {
    request,
    get,
    send,
    caughtUp,
    book: (events, options) => send(events, options).then(caughtUp),
    advise: (body, options) => succeed(200, "POST", "/v1/advice", { ...options, body }),
    insight: (endpoint) => get("/v1/insights", { endpoint }),
    async payments(query = {}) {
      const items: Json[] = [];
      let cursor: string | null = null;
      do {
        const page: Json = await get("/v1/payments", { limit: 1000, ...query, ...(cursor ? { cursor } : {}) });
        items.push(...page.items);
        cursor = page.next;
      } while (cursor);
      return items;
    },
    summary: (query) => get("/v1/summary", query),
  };
}
