// Remembers a tollbook's latest purchases, so that a retry, a poll or a pass is booked and held only once.

import { isPurchasePerCall } from "../../../schemas/money/schemes.ts";
import { setBounded } from "../bounded-map.ts";
import type { Core, EventContext } from "../core.ts";
import { type ForRequest, identifiedPurchases } from "../protocols/identified-purchases.ts";
import { type Proof, purchaseIdOf, randomPaymentId } from "../protocols/protocol.ts";
import type { PaymentAttempt } from "./attempts.ts";
import { matchesTerms } from "./terms.ts";

interface Purchase {
  context: EventContext;
  /** The different proofs that were sent for it. Only a payment identifier makes that more than one. */
  proofIds: Set<string>;
  /** The different transactions in its receipts. Two show that the seller charged a retry again. */
  transactions: Set<string>;
}

/** A seller could cash each fresh proof whatever its receipt says, so only this many go without advice. */
const MAX_PROOFS_PER_IDENTIFIER = 4;

export interface SentProofs {
  forRequest: ForRequest;
  /** Each endpoint's last challenge in any call. A client may keep its terms, and sign for them unasked later. */
  challenges: Map<string, PaymentAttempt>;
  /** Says whether a proof repeats an earlier purchase, and otherwise which id its new purchase gets. */
  recognise(proof: Proof, answersFreshChallenge: boolean): { repeats?: EventContext; paymentId: string };
  remember(proof: Proof, context: EventContext): void;
  noteTransaction(paymentId: string, transaction: string): void;
  /** Whether a challenge at this endpoint may be answered with the retry of an identified payment. */
  mayRetryAt(endpoint: string): boolean;
  /** Whether this tollbook's client has been seen to pay before it shows its proof. */
  hasPrepaid: boolean;
}

function createSentProofs(): SentProofs {
  const purchases = new Map<string, Purchase>();
  const identifiedEndpoints = new Map<string, true>();

  const sent: SentProofs = {
    hasPrepaid: false,
    mayRetryAt: (endpoint) => identifiedEndpoints.has(endpoint),

    challenges: new Map(),

    forRequest: identifiedPurchases((paymentId) => purchases.has(paymentId)),

    recognise(proof, answersFreshChallenge) {
      const paymentId = purchaseIdOf(proof);
      const earlier = purchases.get(paymentId);
      if (!earlier) return { paymentId };
      const { proofId = paymentId, prepaid } = proof.terms;
      if (!earlier.proofIds.has(proofId)) {
        const isHonoured = earlier.transactions.size <= 1 && earlier.proofIds.size < MAX_PROOFS_PER_IDENTIFIER;
        return isHonoured ? { paymentId, repeats: earlier.context } : sent.recognise(withoutIdentifier(proof), true);
      }
      if (prepaid) return { paymentId, repeats: earlier.context };
      // A payload that is not known to be single-use may pay again each time that the seller asks for it.
      const hasSameTerms = matchesTerms(earlier.context.metadata, proof.terms);
      if (hasSameTerms && (proof.singleUse || !answersFreshChallenge)) return { paymentId, repeats: earlier.context };
      return { paymentId: proof.singleUse ? paymentId : randomPaymentId() };
    },

    remember({ terms, identifier }, context) {
      sent.hasPrepaid ||= terms.prepaid === true;
      if (isPurchasePerCall(terms)) return;
      const paymentId = context.paymentId as string;
      const purchase = purchases.get(paymentId) ?? { context, proofIds: new Set(), transactions: new Set() };
      purchase.proofIds.add(terms.proofId ?? paymentId);
      setBounded(purchases, paymentId, purchase);
      if (identifier) setBounded(identifiedEndpoints, context.metadata.endpoint as string, true);
    },

    noteTransaction(paymentId, transaction) {
      const transactions = purchases.get(paymentId)?.transactions;
      if (transactions && transactions.size < 2) transactions.add(transaction);
    },
  };
  return sent;
}

/** The same proof as a purchase of its own. */
export function withoutIdentifier(proof: Proof): Proof {
  const { proofId = proof.paymentId, ...terms } = proof.terms;
  return { ...proof, paymentId: proofId, identifier: undefined, terms };
}

const sentByCore = new WeakMap<Core, SentProofs>();

/** They outlive the call that sent them, because a client may show the same proof again in a later call. */
export function sentProofsOf(core: Core): SentProofs {
  const sent = sentByCore.get(core) ?? createSentProofs();
  sentByCore.set(core, sent);
  return sent;
}
