// Stands before a local chain as a hosted JSON-RPC provider does, with the faults that a test gives it.
import { json } from "node:stream/consumers";
import { createRandom } from "../../examples/demo/history/random.ts";
import { listen } from "../../examples/economy/loopback.ts";
import type { Json } from "../harness/api.ts";

export interface Call {
  method: string;
  params: Json;
  /** The URL's path, where providers take an API key. */
  path: string;
}

/** `status` is the HTTP status, by default 200. An answer with neither a result nor an error is sent as plain text. */
export interface Answer {
  status?: number;
  result?: Json;
  error?: { code: number; message: string; data?: unknown };
}

/** A fault answers a call itself, or returns `undefined` to leave it to the next. `upstream` asks the healthy chain. */
export type Fault = (
  call: Call,
  upstream: (method: string, params?: unknown) => Promise<Answer>,
) => Answer | undefined | Promise<Answer | undefined>;

/** The ways in which providers say that they get too many requests. */
export const RATE_LIMITS: Answer[] = [
  { status: 429 },
  { status: 429, error: { code: 429, message: "compute units per second exceeded" } },
  { error: { code: -32005, message: "project ID request rate exceeded" } },
  { error: { code: -32005, message: "limit exceeded" } },
  { error: { code: -32007, message: "15/second request limit reached" } },
  { error: { code: -32016, message: "over rate limit" } },
  { error: { code: -32603, message: "too many requests, slow down" } },
];

export const down: Fault = () => ({ status: 503 });

/** Fails the first call that `matches`, and no other. */
export function failOnce(matches = (_call: Call): boolean => true, answer: Answer = { status: 502 }): Fault {
  let hasFailed = false;
  return (call) => {
    if (hasFailed || !matches(call)) return undefined;
    hasFailed = true;
    return answer;
  };
}

/** Gives a share of the calls one of `answers`. The same seed fails the same places in the order of calls. */
export function failSometimes(seed: string | number, share: number, answers: Answer[]): Fault {
  const random = createRandom(`${seed}`);
  return () => (random.happens(share) ? answers[Math.floor(random.roll() * answers.length)] : undefined);
}

export const limitRate = (seed: string | number, share: number): Fault => failSometimes(seed, share, RATE_LIMITS);

/** Assign `faults` at any time. `refusals` counts the calls that a fault has failed. */
export async function startScriptedNode(upstreamUrl: string, faults: Fault[] = []) {
  const state = { faults, calls: [] as Call[], refusals: 0 };

  async function upstream(method: string, params?: unknown): Promise<Answer> {
    const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });
    const headers = { "content-type": "application/json" };
    return (await (await fetch(upstreamUrl, { method: "POST", headers, body })).json()) as Answer;
  }

  async function answer(call: Call): Promise<Answer> {
    for (const fault of state.faults) {
      const scripted = await fault(call, upstream);
      if (!scripted) continue;
      if (scripted.result === undefined) state.refusals++;
      return scripted;
    }
    return upstream(call.method, call.params);
  }

  const listener = await listen(async (request, response) => {
    const { id, method, params }: Json = await json(request);
    const call = { method, params, path: request.url ?? "/" };
    state.calls.push(call);
    const { status = 200, result, error } = await answer(call).catch((): Answer => ({ status: 503 }));
    if (result === undefined && !error) return void response.writeHead(status).end(`${call.path} is not served`);
    response.writeHead(status, { "content-type": "application/json" });
    response.end(JSON.stringify({ jsonrpc: "2.0", id, result, error }));
  });
  return Object.assign(state, listener);
}
