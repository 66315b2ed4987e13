// A payment identifier names one purchase only on one request. The buyer and the seller apply the same rule, so that
// their reports of a purchase have the same id.

import { setBounded } from "../bounded-map.ts";
import type { Proof } from "./protocol.ts";

/** Gives a proof that has an identifier the id of its own request's purchase. */
export type ForRequest = (proof: Proof, requestId: string) => Proof;

/** The first request keeps the identifier's id, and each other one takes that of its first proof. */
export function identifiedPurchases(isInUse?: (paymentId: string) => boolean): ForRequest {
  // The purchase of each identifier, of each identifier on one request, and of each proof that had an identifier.
  const purchaseIds = new Map<string, string>();
  return (proof, requestId) => {
    const { paymentId: identifierId, terms } = proof;
    const proofId = terms.proofId as string;
    let paymentId = purchaseIds.get(proofId);
    if (!paymentId) {
      const retryKey = `${identifierId} ${terms.scheme} ${requestId}`;
      const isTaken = purchaseIds.has(identifierId) || isInUse?.(identifierId);
      paymentId = purchaseIds.get(retryKey) ?? (isTaken ? proofId : identifierId);
      for (const key of [identifierId, retryKey, proofId]) setBounded(purchaseIds, key, paymentId);
    }
    return { ...proof, paymentId };
  };
}
