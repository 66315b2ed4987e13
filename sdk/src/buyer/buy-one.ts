// Buys one answer from the best of several sellers, and goes on to the next when one fails.

import { normaliseEndpoint } from "../../../schemas/endpoints/endpoint.ts";
import { assertOption } from "../assert-option.ts";
import { copyOf, discardBody } from "../body.ts";
import { tagsOfCall } from "../call-tags.ts";
import type { BuyerLabels, Core } from "../core.ts";
import { headerGetter } from "../headers.ts";
import { receiptHeaderIn } from "../protocols/index.ts";
import { MAX_DELAY_MS, unlessAborted } from "../timers.ts";
import { ulid } from "../ulid.ts";
import { warnOfUnknown } from "../warn-of-unknown.ts";
import { causesOf, PaymentDeniedError } from "./denied.ts";
import { LABELS } from "./fetch.ts";
import type { Fetch } from "./outgoing-request.ts";
import { TURN_HEADER, type Turn } from "./turn.ts";

export interface BuyOneOptions {
  /** How many proofs may be sent without a delivery before no further seller is tried. The default is 1. */
  maxLosses?: number;
  /** How long each seller has to answer, including the time that `accept` takes. The default is no limit. */
  attemptTimeoutMs?: number;
  /** Gets a copy of an answer. If it gives `false` or throws, the answer is reported as not delivered. */
  accept?(response: Response): boolean | Promise<boolean>;
  /** Ends the purchase, as the signal of any of the requests does. */
  signal?: AbortSignal;
}

/** What became of one request of a purchase. */
export interface PurchaseAttempt {
  endpoint: string;
  /** `lost`: a proof was sent. `denied`: advice said no. `failed`: the seller gave no answer to use, and got no proof. */
  outcome: "lost" | "denied" | "failed";
  /** The status of the seller's answer. Below 400, it is `accept` that turned the answer down. */
  status?: number;
  error?: unknown;
}

const BRAND = Symbol.for("tollbook.nothingBought");

/** No seller delivered. */
export class NothingBoughtError extends Error {
  override readonly name = "NothingBoughtError";
  /** In the order in which they were made. */
  declare readonly attempts: PurchaseAttempt[];

  constructor(attempts: PurchaseAttempt[]) {
    super(`Nothing bought: ${attempts.map(({ endpoint, outcome }) => `${endpoint} ${outcome}`).join(", ")}`);
    this.attempts = attempts;
    Object.defineProperty(this, BRAND, {});
  }

  /** Makes `instanceof` work across copies of the SDK, such as its ESM and CommonJS builds in one process. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return BRAND in Object(value);
  }
}

interface Candidate {
  endpoint: string;
  request: Request;
  /** A URL is passed on as a URL, because not every paying client can send a `Request` twice. */
  input: string | URL | Request;
}

function candidateOf(given: string | URL | Request): Candidate {
  // The copy leaves the caller's `Request` fit for another purchase.
  const copy = (given as Partial<Request>).clone?.();
  const request = copy ?? new Request(given);
  return { endpoint: normaliseEndpoint(request.url), request, input: copy ?? given };
}

/** Requests that share an endpoint keep the caller's order, and so do all if there is no advice. */
async function inBestOrder(core: Core, candidates: Candidate[], labels: BuyerLabels = {}): Promise<Candidate[]> {
  const methods = new Set(candidates.map(({ request }) => request.method));
  const order = await core.advisor.choose({
    endpoints: [...new Set(candidates.map(({ endpoint }) => endpoint))],
    method: methods.size > 1 ? undefined : [...methods][0],
    // A label that is a function describes one request, so it waits for that request's own advice.
    operation: typeof labels.operation === "function" ? undefined : labels.operation,
    tags: tagsOfCall(core, typeof labels.tags === "function" ? undefined : labels.tags),
  });
  return [...new Set([...order, ...candidates.map(({ endpoint }) => endpoint)])].flatMap((next) =>
    candidates.filter(({ endpoint }) => endpoint === next),
  );
}

export async function buyOne(
  core: Core,
  payFetch: Fetch & { [LABELS]?: BuyerLabels },
  requests: readonly (string | URL | Request)[],
  options: BuyOneOptions = {},
): Promise<Response> {
  const { maxLosses = 1, attemptTimeoutMs = MAX_DELAY_MS, accept } = options;
  assertOption(
    typeof payFetch === "function" && Array.isArray(requests) && (!accept || typeof accept === "function"),
    "buyOne takes (fetch, requests, options?), where fetch and accept are functions",
  );
  assertOption(maxLosses >= 0, "maxLosses must be 0 or more");
  assertOption(attemptTimeoutMs > 0, "attemptTimeoutMs must be above 0");
  warnOfUnknown(core, "option", options, ["maxLosses", "attemptTimeoutMs", "accept", "signal"]);
  const candidates = requests.map(candidateOf);
  // A copy of a `Request` stops following its signal once it is garbage, so the caller's own are used.
  const callers = AbortSignal.any([options, ...requests].flatMap((given) => (given as Request).signal ?? []));
  const purchaseId = ulid();
  const attempts: PurchaseAttempt[] = [];
  let losses = 0;

  for (const { endpoint, request, input } of await unlessAborted(
    inBestOrder(core, candidates, payFetch[LABELS]),
    callers,
  )) {
    const timeout = new AbortController();
    const timer = setTimeout(
      () => timeout.abort(new DOMException("attemptTimeoutMs has passed", "TimeoutError")),
      Math.min(attemptTimeoutMs, MAX_DELAY_MS),
    );
    const signal = AbortSignal.any([callers, timeout.signal]);
    const turn: Turn = { purchaseId, signal, timeout: timeout.signal };
    const turnId = ulid();
    const headers = { ...Object.fromEntries(request.headers), [TURN_HEADER]: turnId };
    let response: Response | undefined;
    let copy: Response | undefined;
    let error: unknown;
    // A client may still send its proof after the turn is over, and must then be stopped, so the turn is kept
    // until the client returns.
    core.turns.set(turnId, turn);
    const call = (async () => payFetch(input, { method: request.method, headers, signal }))();
    try {
      response = await unlessAborted(call, signal);
      if (response.status < 400) {
        copy = accept && copyOf(response);
        if (!copy || (await unlessAborted(Promise.resolve(accept?.(copy)), signal)) !== false) return response;
      }
    } catch (thrown) {
      error = turn.denial ?? thrown;
    } finally {
      clearTimeout(timer);
      call.catch(() => {}).then(() => core.turns.delete(turnId));
      if (copy) discardBody(copy);
    }

    if (response) discardBody(response);
    callers.throwIfAborted();
    if (copy) turn.report?.("not_accepted");
    error ??= turn.denial;
    const denial = error instanceof PaymentDeniedError ? error : undefined;
    // Buying elsewhere would go round the person who is asked, or who has said no.
    if (denial && causesOf(denial.advice).some(({ code }) => /^approval_/.test(code))) throw denial;
    // A proof can go round the traced fetch. A receipt shows that, and without any traced request it must be assumed.
    const mayHavePaidUnseen = turn.proofs ? receiptHeaderIn(headerGetter(response?.headers)) : !denial;
    const lost = turn.proofs?.size || (mayHavePaidUnseen ? 1 : 0);
    attempts.push({ endpoint, outcome: lost ? "lost" : denial ? "denied" : "failed", status: response?.status, error });
    losses += lost;
    if (losses > maxLosses) break;
  }
  throw new NothingBoughtError(attempts);
}
