// What the commands that are clients of the REST API share.
import { setTimeout as sleep } from "node:timers/promises";
import type { Tag, Tags } from "../schemas/api/api-types.ts";
import { messageOf, OperatorError } from "../schemas/basics/errors.ts";
import { isObject, tryParseJson } from "../schemas/basics/json.ts";

const DEFAULT_URL = "http://127.0.0.1:8787";
const TIMEOUT_MS = 60_000;
const MAX_TRIES = 6;
const LONGEST_WAIT_MS = 60_000;

/** `--url` and `--key`, which win over the environment. */
export interface ClientOptions {
  url?: string;
  key?: string;
}

/** A value that is `undefined` is left out. */
export type Query = Record<string, string | number | boolean | undefined>;

/** The parameters that filter by these tags. */
export const tagQuery = (tags: Tags = {}): Query =>
  Object.fromEntries(Object.entries(tags).map(([key, value]) => [`tag.${key}`, value]));

interface Call {
  query?: Query;
  /** Sent as JSON. */
  body?: unknown;
}

export interface Client {
  /** The answer's JSON, or `undefined` for 204. Anything but success is a `Refusal`. */
  request<Answer>(method: string, path: string, call?: Call): Promise<Answer>;
}

export function parseHttpUrl(text: string, name: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) throw new OperatorError(`${name} must start with http:// or https://`);
  if (url.username || url.password) throw new OperatorError(`${name} must not hold a user name or password`);
  return url;
}

/** Why a request failed: `fetch` keeps that in its error's cause. */
export const causeMessage = (error: unknown): string => messageOf((error instanceof Error && error.cause) || error);

/** How long an answer's `Retry-After` says to wait; a second where it does not say. */
export function retryAfterMs({ headers }: Response): number {
  const after = headers.get("retry-after")?.trim() ?? "";
  const ms = /^\d+$/.test(after) ? Number(after) * 1000 : Date.parse(after) - Date.now();
  return Number.isNaN(ms) ? 1000 : Math.max(ms, 50);
}

/** Asks again after a 429 or 503, as `Retry-After` says. It follows no redirect. `init.signal` bounds all tries. */
export async function fetchWithRetry(url: URL, init: RequestInit): Promise<Response> {
  for (let tries = 1; ; tries++) {
    const signal = init.signal ?? AbortSignal.timeout(TIMEOUT_MS);
    const response = await fetch(url, { ...init, redirect: "manual", signal });
    const wait = response.status === 429 || response.status === 503 ? retryAfterMs(response) : Infinity;
    if (wait > LONGEST_WAIT_MS || tries === MAX_TRIES) return response;
    await response.body?.cancel();
    await sleep(wait, undefined, { signal: init.signal ?? undefined });
  }
}

/** An id as one segment of a path. */
export function encodePathSegment(id: string): string {
  // A URL resolves dots however they are encoded, and the request would reach another route.
  if (/^\.{0,2}$/.test(id)) throw new OperatorError(`"${id}" cannot be used as an id`);
  return encodeURIComponent(id);
}

export const budgetPath = (agentId: string, tag?: Tag): string =>
  tag
    ? `/v1/budgets/tags/${encodePathSegment(tag.key)}/${encodePathSegment(tag.value)}`
    : `/v1/budgets/${encodePathSegment(agentId)}`;

/** Tollbook answered that there is no such thing. */
export class NotFoundError extends OperatorError {}

/** For `catch`, where it is no failure that something does not exist. */
export function ignoreNotFound(error: unknown): undefined {
  if (!(error instanceof NotFoundError)) throw error;
}

/** Where Tollbook is, with which key, and the words for a request to it that failed. */
export interface ServerAccess {
  authorization: string;
  urlOf(path: string, query?: Query): URL;
  unreachableError(error: unknown): OperatorError;
  /** Says why an answer is not the one that was wanted. */
  responseError(status: number, answer: unknown): OperatorError;
}

export function resolveServer(options: ClientOptions): ServerAccess {
  const { env } = process;
  const given = options.url ?? (env.TOLLBOOK_URL?.trim() || DEFAULT_URL);
  const { origin, pathname } = parseHttpUrl(given, options.url === undefined ? "TOLLBOOK_URL" : "--url");
  const base = origin + pathname.replace(/\/+$/, "");
  const key = (options.key ?? env.TOLLBOOK_API_KEY)?.trim();
  if (!key) throw new OperatorError("no key was given; set TOLLBOOK_API_KEY or pass --key");
  if (!/^[!-~]+$/.test(key)) throw new OperatorError("the key must be printable ASCII with no spaces");

  return {
    authorization: `Bearer ${key}`,
    urlOf(path, query = {}) {
      const url = new URL(base + path);
      for (const [name, value] of Object.entries(query)) {
        if (value !== undefined) url.searchParams.set(name, `${value}`);
      }
      return url;
    },
    unreachableError: (error) =>
      new OperatorError(`cannot reach Tollbook at ${base}; start it, or set TOLLBOOK_URL (${causeMessage(error)})`),
    responseError(status, answer) {
      const message = isObject(answer) && isObject(answer.error) ? answer.error.message : undefined;
      if (typeof message !== "string") {
        return new OperatorError(`${base} answered HTTP ${status}, and not as Tollbook does; check TOLLBOOK_URL`);
      }
      // A wrong path in the URL is a 404 too, and must not read as "there is no budget".
      const isAbsent = status === 404 && !message.startsWith("there is no route");
      return new (isAbsent ? NotFoundError : OperatorError)(`${message} (HTTP ${status})`);
    },
  };
}

/** `patienceMs` bounds each request, with all its tries. */
export function createClient(options: ClientOptions, patienceMs?: number): Client {
  const { authorization, urlOf, unreachableError: unreachable, responseError: refusalOf } = resolveServer(options);
  const headers = { authorization, "content-type": "application/json" };

  return {
    async request<Answer>(method: string, path: string, { query, body }: Call = {}): Promise<Answer> {
      const signal = patienceMs === undefined ? undefined : AbortSignal.timeout(patienceMs);
      const init = { method, headers, body: JSON.stringify(body), signal };
      const { ok, status, answer } = await fetchWithRetry(urlOf(path, query), init)
        .then(async (response) => ({
          ok: response.ok,
          status: response.status,
          answer: tryParseJson(await response.text()),
        }))
        .catch((error: unknown) => Promise.reject(unreachable(error)));
      if (status === 204 || (ok && answer !== undefined)) return answer as Answer;
      throw refusalOf(status, answer);
    },
  };
}
