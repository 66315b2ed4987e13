// Keeps track of a buyer's payment attempts from the challenge until a proof is sent or the payment is declined.

import type { Advice, EventMetadata, Offer } from "../../../schemas/api/api-types.ts";
import { NOT_NEEDED } from "../../../schemas/api/api-types.ts";
import { canonicalJson } from "../../../schemas/basics/json.ts";
import type { Core, EventContext } from "../core.ts";
import { ulid } from "../ulid.ts";
import type { PaymentDeniedError, UnavailableAdvice } from "./denied.ts";

/** A payment that may be made: the offers, the advice on them, and (in `metadata`) the budget hold for one proof. */
export interface PaymentAttempt extends EventContext {
  offers: Offer[];
  /** Every offer that a client could sign in answer to the challenge. Only those in `offers` get advice. */
  signable?: Promise<Offer[]>;
  /** What the seller asked for the same request just before, which shows a price that rises within a call. */
  earlierOffers?: Offer[];
  /** The plain hash of the request. Only questions carry it: `metadata` has the keyed form that advice returns. */
  requestHash?: string;
  advice?: Advice | UnavailableAdvice;
  /** A `payment-identifier` that the seller put in its challenge. A client that only repeats it is not retrying. */
  sellersIdentifier?: string;
  /** The denial of the offers that the client was not shown, or of all if that waits for the proof. */
  pendingDenial?: { error: PaymentDeniedError; reason: string };
  /** The challenge came with the refusal of a proof, so the client has declined nothing if it stops there. */
  followsRefusal?: boolean;
  cancelExpiry?: () => void;
}

/** An attempt is open while it has been advised and waits for its proof. */
export interface Attempts {
  /** Creates an attempt that is not yet open. */
  create(metadata: EventMetadata, offers: Offer[]): PaymentAttempt;
  open(attempt: PaymentAttempt): void;
  /** Lists the open attempts with exactly these tags and this purchase, newest first: those at one endpoint, or all of them. */
  listOpen(request: Pick<EventMetadata, "endpoint" | "tags" | "purchaseId">): PaymentAttempt[];
  /** Removes an attempt from the open ones without recording anything, so that no other proof can use it. */
  claim(attempt: PaymentAttempt): void;
  /** Records that the payment was not made, which also frees its budget hold. */
  decline(attempt: PaymentAttempt, reason: string, message?: string): void;
  /** Frees the budget hold of an attempt that turned out to need no payment. The books show nothing for it. */
  release(attempt: PaymentAttempt): void;
  /**
   * Ends every open attempt: as declined if there is a reason, and otherwise as released. Returns the denial, if it was
   * one that left the client nothing to pay.
   */
  endAll(reason?: string, message?: string): PaymentDeniedError | undefined;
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

  function decline(attempt: PaymentAttempt, reason: string, message?: string): void {
    claim(attempt);
    core.record(attempt, "PAYMENT_ERROR", { ...attempt.offers[0], offers: attempt.offers, reason, message });
    // A declined payment has no payment id and is identified by its trace, so the next attempt needs a new trace.
    traceId = undefined;
  }

  /** Nobody was seen to refuse this attempt, so it is recorded as declined only if a budget hold must be freed. */
  function abandon(attempt: PaymentAttempt, reason = attempt.followsRefusal ? NOT_NEEDED : "not_paid"): void {
    if (attempt.advice?.budget) decline(attempt, reason);
    else claim(attempt);
  }

  return {
    claim,
    decline,
    release: (attempt) => abandon(attempt, NOT_NEEDED),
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
    listOpen: ({ endpoint, tags, purchaseId }) =>
      [...openAttempts]
        .filter(({ metadata }) => endpoint === undefined || metadata.endpoint === endpoint)
        .filter(({ metadata }) => canonicalJson(metadata.tags) === canonicalJson(tags))
        .filter(({ metadata }) => metadata.purchaseId === purchaseId)
        .reverse(),
    endAll(reason, message) {
      let denial: PaymentDeniedError | undefined;
      for (const attempt of openAttempts) {
        const { followsRefusal, pendingDenial } = attempt;
        if (!reason || followsRefusal) abandon(attempt, NOT_NEEDED);
        else if (pendingDenial && reason === "client_declined") {
          decline(attempt, pendingDenial.reason);
          denial = pendingDenial.error;
        } else decline(attempt, reason, message);
      }
      return denial;
    },
  };
}
