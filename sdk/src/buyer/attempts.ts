// Keeps track of a buyer's payment attempts from the challenge until a proof is sent or the payment is declined.

import type { Advice, EventMetadata, Offer } from "../../../schemas/api-types.ts";
import type { Core, EventContext } from "../core.ts";
import { ulid } from "../ulid.ts";
import type { UnavailableAdvice } from "./denied.ts";

/** A payment that may be made: the offers, the advice on them, and (in `metadata`) the budget hold for one proof. */
export interface PaymentAttempt extends EventContext {
  offers: Offer[];
  /** Every offer that a client could sign in answer to the challenge. Only those in `offers` get advice. */
  signable?: Promise<Offer[]>;
  advice?: Advice | UnavailableAdvice;
  cancelExpiry?: () => void;
}

/** An attempt is open while it has been advised and waits for its proof. */
export interface Attempts {
  /** Creates an attempt that is not yet open. */
  create(metadata: EventMetadata, offers: Offer[]): PaymentAttempt;
  open(attempt: PaymentAttempt): void;
  /** Lists the open attempts, newest first: those at one endpoint, or all of them. */
  listOpen(endpoint?: string): PaymentAttempt[];
  /** Removes an attempt from the open ones without recording anything, so that no other proof can use it. */
  claim(attempt: PaymentAttempt): void;
  /** Records that the payment was not made, which also frees its budget hold. */
  decline(attempt: PaymentAttempt, reason: string): void;
  /** Ends every open attempt: as declined if there is a reason, and otherwise as abandoned. */
  endAll(reason?: string): void;
}

const MAX_OPEN_ATTEMPTS = 1000;
// A shared buyer never learns that a call is over, so its attempts expire instead.
const SHARED_EXPIRY_MS = 120_000;

export function createAttempts(core: Core, shared: boolean): Attempts {
  const openAttempts = new Set<PaymentAttempt>();
  let traceId: string | undefined;

  function claim(attempt: PaymentAttempt): void {
    openAttempts.delete(attempt);
    attempt.cancelExpiry?.();
  }

  function decline(attempt: PaymentAttempt, reason: string): void {
    claim(attempt);
    core.record(attempt, "PAYMENT_ERROR", { ...attempt.offers[0], offers: attempt.offers, reason });
    // A declined payment has no payment id and is identified by its trace, so the next attempt needs a new trace.
    traceId = undefined;
  }

  /** Nobody was seen to refuse this attempt, so it is recorded as declined only if a budget hold must be freed. */
  function abandon(attempt: PaymentAttempt): void {
    if (attempt.advice?.budget) decline(attempt, "not_paid");
    else claim(attempt);
  }

  return {
    claim,
    decline,
    create(metadata, offers) {
      if (shared || !traceId) traceId = ulid();
      return { source: "client", traceId, metadata, offers };
    },
    open(attempt) {
      openAttempts.add(attempt);
      if (shared) attempt.cancelExpiry = core.later(() => abandon(attempt), SHARED_EXPIRY_MS);
      if (openAttempts.size > MAX_OPEN_ATTEMPTS) {
        const [oldest] = openAttempts;
        abandon(oldest as PaymentAttempt);
      }
    },
    listOpen: (endpoint) =>
      [...openAttempts].filter(({ metadata }) => endpoint === undefined || metadata.endpoint === endpoint).reverse(),
    endAll(reason) {
      for (const attempt of openAttempts) {
        if (reason) decline(attempt, reason);
        else abandon(attempt);
      }
    },
  };
}
