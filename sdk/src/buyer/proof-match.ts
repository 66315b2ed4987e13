// Works out which challenge a proof answers, what it pays, and whether the advice so far covers it.

import type { EventMetadata, Offer } from "../../../schemas/api/api-types.ts";
import { integerOf } from "../protocols/members.ts";
import type { Proof, Terms } from "../protocols/protocol.ts";
import type { Attempts, PaymentAttempt } from "./attempts.ts";
import { completeHiddenTerms, completeTerms, matchesTerms } from "./terms.ts";

export interface ProofMatch {
  /** The open attempt that the proof continues, whose trace and budget hold it takes over. */
  attempt?: PaymentAttempt;
  /** Whether one of that attempt's offers agrees with everything that the proof states. */
  matchesOffer: boolean;
  /** The challenge whose offers supply the terms that the proof leaves out. It may no longer be open. */
  termsSource?: PaymentAttempt;
}

/**
 * - `advised`: the proof pays an offer that the attempt's advice has already judged.
 * - `unadvised`: it pays something else, and needs advice of its own.
 * - `already-spent`: it is prepaid. The money has already moved, so withholding the proof would only lose it.
 */
export type AdviceCoverage = "advised" | "unadvised" | "already-spent";

/**
 * Picks the newest open attempt with the request's endpoint and tags that the proof matches, or else the best fallback.
 * One with the same plain `requestHash` comes first.
 */
export function matchProof(
  proof: Proof,
  request: EventMetadata,
  attempts: Attempts,
  lastChallenge: PaymentAttempt | undefined,
  shared: boolean,
  requestHash?: string,
): ProofMatch {
  const candidates = attempts.listOpen(request);
  const withTerms = candidates.filter(({ offers }) => offers.some((offer) => matchesTerms(offer, proof.terms)));
  const matching = withTerms.find((attempt) => requestHash && attempt.requestHash === requestHash) ?? withTerms[0];
  if (matching) return { attempt: matching, matchesOffer: true, termsSource: matching };
  // Within one call, a proof with other terms or another URL (after a redirect) still answers the call's challenge.
  const attempt = shared ? undefined : (candidates[0] ?? attempts.listOpen({ ...request, endpoint: undefined })[0]);
  return { attempt, matchesOffer: false, termsSource: lastChallenge ?? attempt };
}

/** Completes a proof's terms. Pass `signable` for a proof that hides its token or its recipient. */
export function resolveTerms(
  proof: Proof,
  match: ProofMatch,
  signable: Offer[] | undefined,
): { terms: Terms; coverage: AdviceCoverage } {
  const expected = completeTerms(proof.terms, match.termsSource?.offers);
  const terms = signable ? completeHiddenTerms(proof.terms, signable) : expected;
  if (terms.prepaid) return { terms, coverage: "already-spent" };
  // The advice does not cover a proof that may be for a token or a recipient that the question did not name.
  const isSameOffer = match.matchesOffer && terms.asset === expected.asset && terms.payTo === expected.payTo;
  // Nor does it cover a voucher that lets the seller claim more than the price.
  const { voucherIncrease = "0", amount } = terms;
  const exceedsPrice = BigInt(voucherIncrease) > BigInt(integerOf(amount) ?? 0);
  return { terms, coverage: isSameOffer && !exceedsPrice ? "advised" : "unadvised" };
}
