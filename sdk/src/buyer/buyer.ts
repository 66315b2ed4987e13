// The buyer's side of a payment, for any HTTP client. A payment moves through these states:
//
//   challenged ──► advised ──► proof sent ──► answered
//        │            │
//        └────────────┴──► declined
//
//   challenged   A 402 arrived with offers.                      `enterChallenged`
//   advised      The advice allows it, and it awaits a proof.    `enterAdvised`, `authorizeProof`
//   proof sent   The proof is on its way to the seller.          `enterProofSent`
//   answered     The seller answered, or the request failed.     `SentPayment` in payment.ts
//   declined     It was denied, aborted or left unpaid.          `decline` in attempts.ts
//
// A proof that follows no challenge starts at "advised". A prepaid proof that is shown again starts at "proof sent".

import type { EventMetadata, Offer } from "../../../schemas/api-types.ts";
import { normaliseEndpoint } from "../../../schemas/endpoint.ts";
import type { JsonObject } from "../../../schemas/json.ts";
import { setBounded } from "../bounded-map.ts";
import type { Core, EventContext, Labels } from "../core.ts";
import { traceIdIn } from "../headers.ts";
import { readChallenge, readSignableOffers } from "../protocols/index.ts";
import type { HeaderGetter, Proof } from "../protocols/protocol.ts";
import { createAdviceGate } from "./advice-gate.ts";
import { createAttempts, type PaymentAttempt } from "./attempts.ts";
import { denyOnFault } from "./fault-guard.ts";
import { interruptionReason, type SentPayment, submitPayment } from "./payment.ts";
import { prepaidPaymentsOf } from "./prepaid.ts";
import { matchProof, resolveTerms } from "./proof-match.ts";
import { hidesTerms, matchesTerms, offerIn } from "./terms.ts";

/** What an adapter tells the buyer about a request. */
export interface OutgoingRequest {
  url: string;
  method: string;
  header: HeaderGetter;
  signal?: AbortSignal | null;
}

type ChallengeBody = JsonObject | Promise<JsonObject | undefined>;
type RequestMetadata = EventMetadata & { endpoint: string };

/** `challenged` and `proving` reject with a `PaymentDeniedError`, or with the reason of the request's own signal. */
export interface Buyer {
  /** Call when a 402 answers a request that had no proof. If `offers` are given, advice does not wait for `body`. */
  challenged(request: OutgoingRequest, header: HeaderGetter, body?: ChallengeBody, offers?: Offer[]): Promise<void>;
  /** Call just before a proof is sent. The proof must not be sent if this rejects. */
  proving(request: OutgoingRequest, proof: Proof): Promise<SentPayment>;
  /** Call when the call is over. Give a reason if the client refused to pay, and none if it had no need to pay. */
  end(refusal?: string): void;
}

const TRACEPARENT = /^[\da-f]{2}-[\da-f]{32}-[\da-f]{16}-[\da-f]{2}$/;

/**
 * Follows one call, whose requests share a trace. A `shared` buyer follows many calls that it cannot tell apart, and
 * gives each proof the newest open attempt that it matches.
 */
export function createBuyer(core: Core, { capability, variant }: Labels, shared = false): Buyer {
  const { agentId, consult = true } = core.settings;
  const attempts = createAttempts(core, shared);
  const gate = createAdviceGate(core, attempts, capability);
  const prepaidPayments = prepaidPaymentsOf(core);
  // Each endpoint's last challenge supplies the terms of a proof that comes after that challenge was used.
  const lastChallenges = new Map<string, PaymentAttempt>();

  function describeRequest({ url, method, header }: OutgoingRequest): RequestMetadata {
    const traceparent = TRACEPARENT.exec(header("traceparent") ?? "")?.[0];
    const endpoint = normaliseEndpoint(url);
    return { endpoint, method: method.toUpperCase(), agentId, capability, variant, traceparent };
  }

  /** Records a 402. It returns no attempt if the 402 has no offer that can be read. */
  function enterChallenged(
    request: OutgoingRequest,
    header: HeaderGetter,
    body: ChallengeBody | undefined,
    offers: Offer[],
  ): PaymentAttempt | undefined {
    const metadata = { ...describeRequest(request), sellerTraceId: traceIdIn(header) };
    const attempt = attempts.create(metadata, offers);
    core.record(attempt, "402_RECEIVED", { status: 402, offers });
    if (!offers.length) {
      // The client may have read terms that could not be read here, and older offers must not stand in for them.
      lastChallenges.delete(metadata.endpoint);
      return undefined;
    }
    const signable = Promise.resolve(body).then((parsedBody) => readSignableOffers(header, parsedBody));
    attempt.signable = signable.catch(() => []);
    setBounded(lastChallenges, metadata.endpoint, attempt);
    return attempt;
  }

  /** Gets advice on a challenge's offers and leaves the attempt open for its proof, or declines it and rejects. */
  async function enterAdvised(attempt: PaymentAttempt, signal: OutgoingRequest["signal"]): Promise<void> {
    // A client that tries again without a proof is still deciding on the same payment, so it keeps the same hold.
    const earlier = shared ? undefined : attempts.listOpen(attempt.metadata.endpoint)[0];
    if (earlier) {
      attempts.claim(earlier);
      attempt.advice = earlier.advice;
      attempt.metadata = { ...earlier.metadata, ...attempt.metadata };
    }
    const hasNewOffers = JSON.stringify(earlier?.offers) !== JSON.stringify(attempt.offers);
    if (hasNewOffers) await gate.advise(attempt, attempt.offers, signal);
    gate.enforce(attempt);
    attempts.open(attempt);
  }

  /** Checks what a proof really pays against the advice, asking again if need be. It rejects if that declines it. */
  async function authorizeProof(
    proof: Proof,
    metadata: RequestMetadata,
    request: OutgoingRequest,
  ): Promise<EventContext> {
    const match = matchProof(proof, metadata.endpoint, attempts, lastChallenges.get(metadata.endpoint), shared);
    // The attempt is claimed before any wait, so that two proofs cannot share one hold.
    if (match.attempt) attempts.claim(match.attempt);
    const signable = hidesTerms(proof.terms) ? await match.termsSource?.signable : undefined;
    const { terms, coverage } = resolveTerms(proof, match, signable);

    const signedOffers = [offerIn(terms)];
    const sellerTraceId = shared ? undefined : match.termsSource?.metadata.sellerTraceId;
    const attempt = match.attempt ?? attempts.create({ sellerTraceId }, signedOffers);
    Object.assign(attempt.metadata, metadata, { traceparent: metadata.traceparent ?? attempt.metadata.traceparent });

    switch (coverage) {
      case "advised":
        gate.enforce(attempt, (index) => matchesTerms(attempt.offers[index] ?? {}, proof.terms));
        break;
      case "unadvised":
        await gate.advise(attempt, signedOffers, request.signal);
        gate.enforce(attempt, () => true);
        break;
      case "already-spent":
        gate.enforce(attempt);
        break;
    }

    const { signal } = request;
    if (signal?.aborted && !terms.prepaid) {
      // The proof will never leave this process, so it is certain that no money moved.
      attempts.decline(attempt, interruptionReason(signal.reason, signal) as string);
      throw signal.reason;
    }
    const { source, traceId } = attempt;
    return { source, traceId, paymentId: proof.paymentId, metadata: { ...attempt.metadata, ...terms } };
  }

  /** Records that the proof is being sent. The adapter reports the answer to the returned payment. */
  function enterProofSent(context: EventContext, endpoint: string): SentPayment {
    const payment = submitPayment(core, context);
    if (!context.metadata.prepaid) return payment;
    setBounded(prepaidPayments, context.paymentId as string, context);
    return {
      ...payment,
      answered(status, header, body) {
        // A seller answers a used-up credential with the invoice for the next one.
        const offers = status === 402 ? readChallenge(header, body) : [];
        if (offers.length) setBounded(lastChallenges, endpoint, { ...context, offers });
        return payment.answered(status, header, body);
      },
    };
  }

  return {
    async challenged(request, header, body, knownOffers) {
      const offers = knownOffers ?? readChallenge(header, await body);
      const attempt = enterChallenged(request, header, body, offers);
      if (attempt) await enterAdvised(attempt, request.signal);
    },

    async proving(request, proof) {
      try {
        const metadata = describeRequest(request);
        const alreadyPaid = prepaidPayments.get(proof.paymentId);
        // Showing a prepaid proof again costs nothing, so it keeps its trace, terms and hold, and needs no advice.
        const context = alreadyPaid
          ? { ...alreadyPaid, metadata: { ...alreadyPaid.metadata, ...metadata } }
          : await authorizeProof(proof, metadata, request);
        return enterProofSent(context, metadata.endpoint);
      } catch (error) {
        throw consult ? denyOnFault(error, proof, request.signal, core.advisor) : error;
      }
    },

    end: attempts.endAll,
  };
}
