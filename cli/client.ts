// What the commands that are clients of the REST API share.
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf, Refusal } from "../schemas/failure.ts";
import { isObject } from "../schemas/json.ts";

const DEFAULT_URL = "http://127.0.0.1:8787";
const TIMEOUT_MS = 60_000;
const MOST_TRIES = 6;
const LONGEST_WAIT_MS = 60_000;

/** `--url` and `--key`, which win over the environment. */
export interface ClientOptions {
  url?: string;
  key?: string;
}

interface Call {
  /** A value that is `undefined` is left out. */
  query?: Record<string, string | number | boolean | undefined>;
  /** Sent as JSON. */
  body?: unknown;
}

export interface Client {
  /** The answer's JSON, or `undefined` for 204. Anything but success is a `Refusal`. */
  request<Answer>(method: string, path: string, call?: Call): Promise<Answer>;
}

export function httpUrlOf(text: string, name: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) throw new Refusal(`${name} must start with http:// or https://`);
  if (url.username || url.password) throw new Refusal(`${name} must not hold a user name or password`);
  return url;
}

/** Why a request failed: `fetch` keeps that in its error's cause. */
export const causeOf = (error: unknown): string => messageOf((error instanceof Error && error.cause) || error);

/** How long a busy server asks to be left alone; `null` for any other answer. */
function waitOf({ status, headers }: Response): number | null {
  if (status !== 429 && status !== 503) return null;
  const after = headers.get("retry-after")?.trim() ?? "";
  const ms = /^\d+$/.test(after) ? Number(after) * 1000 : Date.parse(after) - Date.now();
  return Number.isNaN(ms) ? 1000 : Math.max(ms, 0);
}

/** Asks again after a 429 or 503, as `Retry-After` says. It follows no redirect. */
export async function fetchPatiently(url: URL, init: RequestInit): Promise<Response> {
  for (let tries = 1; ; tries++) {
    const response = await fetch(url, { ...init, redirect: "manual", signal: AbortSignal.timeout(TIMEOUT_MS) });
    const wait = waitOf(response);
    if (wait === null || wait > LONGEST_WAIT_MS || tries === MOST_TRIES) return response;
    await response.body?.cancel();
    await sleep(wait);
  }
}

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function createClient(options: ClientOptions, env: NodeJS.ProcessEnv = process.env): Client {
  const given = options.url ?? (env.TOLLBOOK_URL?.trim() || DEFAULT_URL);
  const { origin, pathname } = httpUrlOf(given, options.url === undefined ? "TOLLBOOK_URL" : "--url");
  const base = origin + pathname.replace(/\/+$/, "");
  const key = (options.key ?? env.TOLLBOOK_API_KEY)?.trim();
  if (!key) throw new Refusal("no key was given; set TOLLBOOK_API_KEY or pass --key");
  if (!/^[!-~]+$/.test(key)) throw new Refusal("the key must be printable ASCII with no spaces");

  return {
    async request<Answer>(method: string, path: string, { query = {}, body }: Call = {}): Promise<Answer> {
      const url = new URL(base + path);
      for (const [name, value] of Object.entries(query))
        if (value !== undefined) url.searchParams.set(name, `${value}`);
      const headers = { authorization: `Bearer ${key}`, "content-type": "application/json" };
      const { ok, status, answer } = await fetchPatiently(url, { method, headers, body: JSON.stringify(body) })
        .then(async (response) => ({ ok: response.ok, status: response.status, answer: jsonIn(await response.text()) }))
        .catch((error: unknown) => {
          throw new Refusal(`cannot reach Tollbook at ${base}; start it, or set TOLLBOOK_URL (${causeOf(error)})`);
        });
      if (status === 204 || (ok && answer !== undefined)) return answer as Answer;
      const message = isObject(answer) && isObject(answer.error) ? answer.error.message : undefined;
      throw new Refusal(
        typeof message === "string"
          ? `${message} (HTTP ${status})`
          : `${base} answered HTTP ${status}, and not as Tollbook does; check TOLLBOOK_URL`,
      );
    },
  };
}
