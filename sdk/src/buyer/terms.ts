// Compares the terms of a proof with the offers of a challenge, and fills in what the proof leaves out.

import type { Offer } from "../../../schemas/api/api-types.ts";
import { comparable } from "../protocols/members.ts";
import { offerSecrets, type Terms } from "../protocols/protocol.ts";

type Field = keyof Offer;
const FIELDS: Field[] = ["protocol", "scheme", "network", "asset", "amount", "payTo"];

const agreesOn = (offer: Offer, terms: Terms, field: Field): boolean =>
  terms[field] === undefined || comparable(terms[field]) === comparable(offer[field]);

/** Whether an offer agrees with all that a proof states. */
export function matchesTerms(offer: Offer, terms: Terms, fields = FIELDS): boolean {
  const proofSecret = offerSecrets.get(terms);
  const offerSecret = offerSecrets.get(offer);
  if (proofSecret && offerSecret && proofSecret !== offerSecret) return false;
  // Only a proof in one of x402's headers leaves its protocol unsaid.
  if (!terms.protocol && /^(l402|mpp|pay-)/.test(`${offer.protocol}`)) return false;
  return fields.every((field) => agreesOn(offer, terms, field));
}

/** Whether a proof signs a sum without showing its token (EIP-3009) or its recipient (Solana), as in x402 version 1. */
export function hidesTerms({ amount, asset, payTo, prepaid, protocol }: Terms): boolean {
  const isIncomplete = asset === undefined || payTo === undefined;
  return amount !== undefined && isIncomplete && !prepaid && /^[xt]402/.test(protocol ?? "x402");
}

/** Completes a proof that hides terms, from every offer that its client could have signed. */
export function completeHiddenTerms(terms: Terms, signable: Offer[]): Terms {
  // A client signs the nearest double of a long number, so such an offer competes with one that states the sum exactly.
  const mayRoundToSigned = ({ amount }: Offer): boolean => amount == null || Number(amount) === Number(terms.amount);
  const asSigned = signable.map((offer) => (mayRoundToSigned(offer) ? { ...offer, amount: terms.amount } : offer));
  return completeTerms(terms, asSigned);
}

/** The offer within a proof's terms, without who signed it. */
export function offerIn(terms: Terms): Offer {
  return Object.fromEntries(FIELDS.map((field) => [field, terms[field]]));
}

/** Fills in what a proof leaves out (in x402 v1, the asset), as far as the offers that it could be for agree. */
export function completeTerms(terms: Terms, offers: Offer[] = []): Terms {
  // A client may round an odd amount, or know the network by another name.
  const looserMatches: Field[][] = terms.payTo
    ? [
        ["network", "payTo"],
        ["amount", "payTo"],
      ]
    : [];
  // A client that pays in advance may have paid more than was asked.
  if (terms.prepaid && terms.amount) looserMatches.push(["protocol", "network", "asset"]);
  for (const fields of [FIELDS, ...looserMatches]) {
    const [first, ...others] = offers.filter((offer) => matchesTerms(offer, terms, fields));
    if (!first) continue;
    const agreed = FIELDS.filter((field) => field in first && others.every((other) => agreesOn(other, first, field)));
    return { ...Object.fromEntries(agreed.map((field) => [field, first[field]])), ...terms };
  }
  return terms;
}
