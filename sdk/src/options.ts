// The options of `createTollbook`, with their defaults and checks.

import { ADVICE_CODES, type Advice, type AdviceCode, type Tags } from "../../schemas/api/api-types.ts";
import { assertOption } from "./assert-option.ts";
import { combineTags, parseTags, type TagsInput } from "./tags.ts";
import { MAX_DELAY_MS } from "./timers.ts";

export interface TollbookOptions {
  /** The collector. Default: `TOLLBOOK_URL`, else `http://127.0.0.1:8787`. */
  url?: string;
  /** Default: `TOLLBOOK_API_KEY`. */
  apiKey?: string;
  /** Who is paying. Budgets and reputation go by it. */
  agentId?: string;
  /** What every payment is for, over the tags of `TOLLBOOK_TAGS`. */
  tags?: TagsInput;
  /** Whether to ask for advice before paying. Default: `true`. */
  consult?: boolean;
  /** The advice codes that deny. Default: `["unreliable"]`. Budgets always do. */
  denyOn?: AdviceCode[];
  /** Sees each advice that a wrapped call gets. */
  onAdvice?: (advice: Advice) => unknown;
  /**
   * What to do when advice cannot be had. By default it denies if the server refuses the question or a budget is
   * known to apply, and otherwise pays.
   */
  onUnavailable?: "pay" | "deny";
  /** How long a payment waits for advice. Default: 5000 until the first advice and where a timeout denies, else 500. */
  adviceTimeoutMs?: number;
  /** How long a call waits for a person to approve its payment. Default: 0, which denies it at once. */
  approvalTimeoutMs?: number;
  /** Whether questions carry a hash of the request, which ties an approval to that request. Default: `true`. */
  hashRequests?: boolean;
  /**
   * Whether to keep the start of a paid error's body as the payment's `message`. It is cut to 120 characters and cleaned
   * of secrets, but may still quote the request. Default: `false`.
   */
  captureErrorBodies?: boolean;
  /** The most events in one request, up to 10,000. Default: 500. */
  batchSize?: number;
  /** How long an event waits for its batch to fill. Default: 250. */
  flushIntervalMs?: number;
  /** Hears of payments without advice, dropped events and a failing collector. Default: `console.warn`. */
  onError?: (error: Error) => unknown;
}

/** The options after they have been checked and given their defaults. */
export type Settings = Omit<TollbookOptions, "tags"> &
  Required<Pick<TollbookOptions, "url" | "adviceTimeoutMs" | "batchSize" | "flushIntervalMs">> & {
    /** How long a payment waits where giving up costs more: it would be denied, or might pass a budget that is unseen. */
    longAdviceTimeoutMs: number;
    tags?: Tags;
  };

export const LONG_ADVICE_TIMEOUT_MS = 5000;

/** `http(s)://host[/path]`, without credentials or a query. */
export const BASE_URL = /^https?:\/\/[^\s/?#@]+(\/[^\s?#]*)?$/i;

function fromEnvironment(name: string): string | undefined {
  try {
    return (globalThis as { process?: { env: Record<string, string | undefined> } }).process?.env[name];
  } catch {
    // Deno throws here when it lacks the permission to read the environment.
    return undefined;
  }
}

/** Fills in the defaults, and refuses at start-up what would otherwise fail quietly in the middle of a payment. */
export function settingsFrom(options: TollbookOptions): Settings {
  const {
    adviceTimeoutMs = 500,
    batchSize = 500,
    flushIntervalMs = 250,
    onUnavailable = "pay",
    denyOn = [],
    approvalTimeoutMs = 0,
  } = options;
  const url = `${options.url || fromEnvironment("TOLLBOOK_URL") || "http://127.0.0.1:8787"}`.trim();
  const apiKey = (options.apiKey ?? fromEnvironment("TOLLBOOK_API_KEY"))?.trim();
  assertOption(BASE_URL.test(url), "url must be http(s)://host[/path], without credentials");
  assertOption(/^[ -~]*$/.test(apiKey ?? ""), "apiKey must be printable ASCII");
  assertOption(onUnavailable === "pay" || onUnavailable === "deny", 'onUnavailable must be "pay" or "deny"');
  assertOption(
    denyOn.every?.((code) => ADVICE_CODES.includes(code)),
    `denyOn must be a list of ${ADVICE_CODES.join(", ")}`,
  );
  assertOption(adviceTimeoutMs > 0, "adviceTimeoutMs must be above 0");
  assertOption(approvalTimeoutMs >= 0, "approvalTimeoutMs must be 0 or more");
  assertOption(batchSize >= 1, "batchSize must be 1 or more");
  assertOption(flushIntervalMs >= 0, "flushIntervalMs must be 0 or more");
  return {
    ...options,
    url: url.replace(/\/+$/, ""),
    apiKey,
    tags: combineTags(parseTags(fromEnvironment("TOLLBOOK_TAGS")?.match(/[^\s,][^,]*/g) ?? []), options.tags),
    adviceTimeoutMs: Math.min(adviceTimeoutMs, MAX_DELAY_MS),
    longAdviceTimeoutMs: Math.min(options.adviceTimeoutMs ?? LONG_ADVICE_TIMEOUT_MS, MAX_DELAY_MS),
    approvalTimeoutMs: Math.min(approvalTimeoutMs, MAX_DELAY_MS),
    batchSize: Math.min(Math.floor(batchSize), 10_000),
    flushIntervalMs: Math.min(flushIntervalMs, MAX_DELAY_MS),
  };
}

export const OPTION_NAMES =
  "url apiKey agentId tags consult denyOn onAdvice onUnavailable adviceTimeoutMs approvalTimeoutMs hashRequests captureErrorBodies batchSize flushIntervalMs onError".split(
    " ",
  );
