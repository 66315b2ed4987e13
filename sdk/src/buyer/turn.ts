// Links the requests that a paying client sends to the `buyOne` that they belong to.
//
// The traced fetch may be inside the paying client, which rebuilds each request, and browsers have no
// `AsyncLocalStorage`. Only a header gets through everywhere. The traced fetch takes it off again.

import type { PaymentDeniedError } from "./denied.ts";
import type { Report } from "./sent-payment.ts";

export const TURN_HEADER = "tollbook-turn";

/** One seller's turn in a purchase. The traced fetch fills in what it sees. */
export interface Turn {
  purchaseId: string;
  /** Aborted by the caller or by `timeout`. */
  signal: AbortSignal;
  /** Aborted once `attemptTimeoutMs` has passed. */
  timeout: AbortSignal;
  /** The ids of the proofs that were sent. It is missing if no request came through a traced fetch. */
  proofs?: Set<string>;
  isChallenged?: boolean;
  /** The denial of the last request. It is kept because paying clients wrap errors in their own. */
  denial?: PaymentDeniedError;
  report?: Report;
}

/** The request as the seller is to get it. A client's copy of a `Request` may lose its signal, so that is set anew. */
export function initInTurn(turn: Turn, input: string | URL | Request, init?: RequestInit): RequestInit {
  const headers = new Headers(init?.headers ?? (input as Request).headers);
  headers.delete(TURN_HEADER);
  const signal = AbortSignal.any([turn.signal, init?.signal ?? (input as Request).signal ?? turn.signal]);
  return { ...init, headers, signal };
}
