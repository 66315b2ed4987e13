// What the buyer's adapters share: the state of a call, and a way to trace it that cannot break it.

import type { Tags } from "../../../schemas/api/api-types.ts";
import type { Core, Labels } from "../core.ts";
import { type Buyer, createBuyer } from "./buyer.ts";
import { PaymentDeniedError } from "./denied.ts";
import type { OutgoingRequest } from "./outgoing-request.ts";
import { createRedirectTrail, type RedirectTrail } from "./redirects.ts";

/** The state of one wrapped call. Apart from its tags, it stays empty until a challenge or a proof is seen. */
export interface CallState {
  /** Kept here by an adapter whose client makes the retry as a request of its own. */
  tags?: Tags;
  buyer?: Buyer;
  /** The denial that stopped the call. It is kept because paying clients wrap errors in their own. */
  denial?: PaymentDeniedError;
  /** Reports the last paid response as not delivered. */
  report?: (reason?: string) => void;
  /** Whether the paying client has sent any request through Tollbook, and any with a proof. */
  hasSent?: boolean;
  hasProved?: boolean;
  trail?: RedirectTrail;
}

export function trailOf(call: CallState): RedirectTrail {
  call.trail ??= createRedirectTrail();
  return call.trail;
}

/**
 * Runs one step of tracing for a call. A denial or the caller's own abort is rethrown, and any other error goes to
 * `onError`.
 */
export type TraceStep = <T>(
  call: CallState,
  request: OutgoingRequest,
  run: (buyer: Buyer) => Promise<T>,
) => Promise<T | undefined>;

export function createTraceStep(core: Core, labels: Labels, shared: boolean): TraceStep {
  return async (call, request, run) => {
    try {
      call.buyer ??= createBuyer(core, labels, shared);
      return await run(call.buyer);
    } catch (error) {
      if (error instanceof PaymentDeniedError) call.denial = error;
      else if (!request.signal?.aborted) return void core.fail(error);
      throw error;
    }
  };
}

/** Resolves a URL against the page, because HTTP clients in a browser accept relative URLs. */
export function absoluteUrl(url: string): string {
  const base = (globalThis as { document?: { baseURI?: string } }).document?.baseURI;
  return base ? new URL(url, base).href : url;
}
