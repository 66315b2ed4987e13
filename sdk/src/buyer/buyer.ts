// The buyer's side of a payment, for any HTTP client. A payment moves through these states:
//
//   challenged ──► advised ──► proof sent ──► answered
//        │            │
//        └────────────┴──► declined
//
//   challenged   A 402 arrived with offers.                      `enterChallenged`
//   advised      The advice allows it, and it awaits a proof.    `enterAdvised`, `authorizeProof`
//   proof sent   The proof is on its way to the seller.          `enterProofSent`
//   answered     The seller answered, or the request failed.     `submitPayment` in payment.ts
//   declined     It was denied, aborted or left unpaid.          `decline` in attempts.ts
//
// A proof that follows no challenge starts at "advised". A proof that is shown again, or whose money has moved already,
// starts at "proof sent".

import type { EventMetadata, Offer } from "../../../schemas/api/api-types.ts";
import type { JsonObject } from "../../../schemas/basics/json.ts";
import { normaliseEndpoint } from "../../../schemas/endpoints/endpoint.ts";
import { setBounded } from "../bounded-map.ts";
import { noteVoucherSent, openStreamOf, voucherIncreaseOf } from "../channels.ts";
import type { Core, EventContext, Labels } from "../core.ts";
import { traceIdIn, traceparentIn } from "../headers.ts";
import type { ChallengeEdit } from "../protocols/challenge-edit.ts";
import { readChallenge, readProof, readSignableOffers } from "../protocols/index.ts";
import type { HeaderGetter, Proof } from "../protocols/protocol.ts";
import { decodeHeader } from "../protocols/protocol.ts";
import { paymentIdentifierIn } from "../protocols/x402-flows.ts";
import { ulid } from "../ulid.ts";
import { createAdviceGate } from "./advice-gate.ts";
import { createAttempts, type PaymentAttempt } from "./attempts.ts";
import type { PaymentDeniedError } from "./denied.ts";
import { denyOnFault } from "./fault-guard.ts";
import { mayBeFree } from "./may-be-free.ts";
import type { OutgoingRequest } from "./outgoing-request.ts";
import { interruptionReason, submitChannelAction, submitPayment, submitStreamVoucher } from "./payment.ts";
import { matchProof, resolveTerms } from "./proof-match.ts";
import { bodyOf, requestHashOf, requestIdOf } from "./request-id.ts";
import type { SentPayment } from "./sent-payment.ts";
import { sentProofsOf, withoutIdentifier } from "./sent-proofs.ts";
import { hidesTerms, matchesTerms, offerIn } from "./terms.ts";

type ChallengeBody = JsonObject | Promise<JsonObject | undefined>;
type RequestMetadata = EventMetadata & { endpoint: string };

/** `challenged` and `proving` reject with a `PaymentDeniedError`, or with the reason of the request's own signal. */
export interface Buyer {
  /**
   * Call when a 402 answers a request that had no proof, or one for which `isChallengeAgain` holds. If `offers` are given,
   * advice does not wait for `body`. The adapter applies the returned edit before the client sees the 402.
   */
  challenged(
    request: OutgoingRequest,
    header: HeaderGetter,
    body?: ChallengeBody,
    offers?: Offer[],
  ): Promise<ChallengeEdit | undefined>;
  /** Call just before a proof is sent. The proof must not be sent if this rejects. */
  proving(request: OutgoingRequest, proof: Proof): Promise<SentPayment>;
  /**
   * Call when the call is over. Give a reason if the client refused to pay, and none if it had no need to pay. It
   * returns the denial to throw if that is why the client could not pay.
   */
  end(refusal?: string, message?: string): PaymentDeniedError | undefined;
}

/** A client that pays before it shows a proof may pay again when that proof is refused, so advice must come first. */
export const isChallengeAgain = (proof: Proof, status: number): boolean =>
  status === 402 && proof.terms.prepaid === true;

function officialChallengeIn(header: HeaderGetter, body: ChallengeBody | undefined): JsonObject | undefined {
  return decodeHeader(header("payment-required")) ?? (body instanceof Promise ? undefined : body);
}

/**
 * Follows one call, whose requests share a trace. A `shared` buyer follows many calls that it cannot tell apart, and
 * gives each proof the newest open attempt that it matches and that has its tags.
 */
export function createBuyer(core: Core, { capability, variant }: Labels, shared = false): Buyer {
  const { agentId, consult = true, hashRequests = true } = core.settings;
  const attempts = createAttempts(core, shared);
  const gate = createAdviceGate(core, attempts, capability);
  const sentProofs = sentProofsOf(core);
  // Each endpoint's last challenge supplies the terms of a proof that comes after that challenge was used.
  const lastChallenges = new Map<string, PaymentAttempt>();
  // The offers for each URL whose call is still going on.
  const quotes = new Map<string, Offer[]>();

  function describeRequest({ url, method, header, operation, tags, turn }: OutgoingRequest): RequestMetadata {
    const endpoint = normaliseEndpoint(url);
    const labels = { agentId, capability, variant, operation, tags, purchaseId: turn?.purchaseId };
    return { endpoint, method: method.toUpperCase(), ...labels, traceparent: traceparentIn(header) };
  }

  const hashOf = (request: OutgoingRequest): Promise<string | undefined> | undefined =>
    // A body that cannot be hashed must not keep a payment from being judged.
    consult && hashRequests ? requestHashOf(request).catch(() => undefined) : undefined;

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
      sentProofs.challenges.delete(metadata.endpoint);
      return undefined;
    }
    const signable = Promise.resolve(body).then((parsedBody) => readSignableOffers(header, parsedBody));
    attempt.signable = signable.catch(() => []);
    attempt.followsRefusal = readProof(request.header) !== undefined;
    attempt.sellersIdentifier = paymentIdentifierIn(officialChallengeIn(header, body));
    attempt.earlierOffers = quotes.get(request.url);
    setBounded(quotes, request.url, offers);
    setBounded(lastChallenges, metadata.endpoint, attempt);
    setBounded(sentProofs.challenges, metadata.endpoint, attempt);
    return attempt;
  }

  /** Gets advice on a challenge's offers and leaves the attempt open for its proof, or declines it and rejects. */
  async function enterAdvised(
    attempt: PaymentAttempt,
    request: OutgoingRequest,
    header: HeaderGetter,
    pendingBody: ChallengeBody | undefined,
  ): Promise<ChallengeEdit | undefined> {
    attempt.requestHash = await hashOf(request);
    // A client that tries again without a proof is still deciding on the same payment, so it keeps the same hold.
    const earlier = shared ? undefined : attempts.listOpen(attempt.metadata)[0];
    if (earlier) {
      attempts.claim(earlier);
      attempt.advice = earlier.advice;
      attempt.metadata = { ...earlier.metadata, ...attempt.metadata };
    }
    const hasNewOffers = JSON.stringify(earlier?.offers) !== JSON.stringify(attempt.offers);
    if (hasNewOffers) await gate.advise(attempt, attempt.offers, request.signal);
    const body = pendingBody instanceof Promise ? undefined : pendingBody;
    const edit = gate.enforceOnChallenge(attempt, { header, body }, (code) =>
      mayBeFree(sentProofs, attempt, officialChallengeIn(header, body), code),
    );
    attempts.open(attempt);
    return edit;
  }

  /** Checks what a proof really pays against the advice, asking again if need be. It rejects if that declines it. */
  async function authorizeProof(
    proof: Proof,
    paymentId: string,
    metadata: RequestMetadata,
    request: OutgoingRequest,
  ): Promise<EventContext> {
    // Among shared calls, the hash leads a proof to the attempt, and so to the approval, of its own request.
    const requestHash = shared ? await hashOf(request) : undefined;
    const match = matchProof(proof, metadata, attempts, lastChallenges.get(metadata.endpoint), shared, requestHash);
    // The attempt is claimed before any wait, so that two proofs cannot share one hold.
    if (match.attempt) attempts.claim(match.attempt);
    const sellerTraceId = shared ? undefined : match.termsSource?.metadata.sellerTraceId;
    if (hidesTerms(proof.terms)) match.termsSource ??= sentProofs.challenges.get(metadata.endpoint);
    const signable = hidesTerms(proof.terms) ? await match.termsSource?.signable : undefined;
    const { terms, coverage } = resolveTerms(proof, match, signable);

    // A budget counts what a voucher adds to its channel's total, which in a metered session is all that is known.
    const { voucherIncrease } = terms;
    terms.amount ??= voucherIncrease;
    const signedOffers = [{ ...offerIn(terms), amount: voucherIncrease ?? terms.amount }];
    const attempt = match.attempt ?? attempts.create({ sellerTraceId }, signedOffers);
    Object.assign(attempt.metadata, metadata, { traceparent: metadata.traceparent ?? attempt.metadata.traceparent });

    switch (coverage) {
      case "advised":
        gate.enforce(attempt, (index) => matchesTerms(attempt.offers[index] ?? {}, proof.terms));
        break;
      case "unadvised":
        attempt.earlierOffers = quotes.get(request.url);
        attempt.requestHash ??= requestHash ?? (await hashOf(request));
        await gate.advise(attempt, signedOffers, request.signal);
        gate.enforce(attempt, () => true);
        break;
      case "already-spent":
        break;
    }

    const { signal } = request;
    if (signal?.aborted && !terms.prepaid) {
      // The proof will never leave this process, so it is certain that no money moved.
      attempts.decline(attempt, interruptionReason(signal.reason, signal) as string);
      throw signal.reason;
    }
    // A credential that was paid for at some other time stays out of this trace, whose invoices are not its price.
    const isPaidElsewhere = terms.prepaid && !match.matchesOffer && (!match.attempt || terms.protocol === "l402");
    const traceId = isPaidElsewhere && terms.amount == null ? ulid() : attempt.traceId;
    return { source: attempt.source, traceId, paymentId, metadata: { ...attempt.metadata, ...terms } };
  }

  /** Records that the proof is being sent. The adapter reports the answer to the returned payment. */
  function enterProofSent(proof: Proof, context: EventContext): SentPayment {
    sentProofs.remember(proof, context);
    noteVoucherSent(core, proof);
    return submitPayment(core, context, proof);
  }

  async function proving(request: OutgoingRequest, sent: Proof): Promise<SentPayment> {
    const metadata = describeRequest(request);
    const [open] = attempts.listOpen(metadata);
    if (sent.channelAction) {
      if (open) attempts.release(open);
      noteVoucherSent(core, sent);
      return submitChannelAction(core, metadata, sent);
    }

    const isSellersIdentifier = sent.identifier === lastChallenges.get(metadata.endpoint)?.sellersIdentifier;
    let own = sent;
    if (sent.identifier)
      own = isSellersIdentifier ? withoutIdentifier(sent) : sentProofs.forRequest(sent, await requestIdOf(request));
    const voucherIncrease = voucherIncreaseOf(core, own);
    const proof = voucherIncrease ? { ...own, terms: { ...own.terms, voucherIncrease } } : own;
    // A stream's client posts each further voucher by itself: unchallenged, and with no body that could order anything.
    const stream = !open && metadata.method !== "GET" && openStreamOf(core, proof);
    if (stream && (await bodyOf(request))?.size === 0) {
      // The voucher adds to the stream's payment, so it is held in that payment's budgets.
      const { tags } = stream.context.metadata;
      const advised = await authorizeProof(proof, proof.paymentId, { ...metadata, tags }, request);
      return submitStreamVoucher(core, stream, proof, advised.metadata.holdId);
    }

    const { repeats, paymentId } = sentProofs.recognise(proof, open !== undefined);
    if (!repeats) return enterProofSent(proof, await authorizeProof(proof, paymentId, metadata, request));

    // A repeat costs nothing more, so it keeps its trace, terms, tags and hold, and needs no advice. Among shared calls,
    // the open attempt may be another call's, which is about to prepay under that hold.
    if (open && !(shared && proof.terms.prepaid)) attempts.release(open);
    const { proofId, nonce } = proof.terms;
    const { tags } = repeats.metadata;
    return enterProofSent(proof, { ...repeats, metadata: { ...repeats.metadata, ...metadata, tags, proofId, nonce } });
  }

  return {
    async challenged(request, header, body, knownOffers) {
      const readBody = knownOffers ? body : await body;
      const offers = knownOffers ?? readChallenge(header, await body);
      const attempt = enterChallenged(request, header, readBody, offers);
      return attempt && enterAdvised(attempt, request, header, readBody);
    },

    proving: (request, proof) =>
      proving(request, proof).then(
        (payment): SentPayment => ({
          ...payment,
          answered(status, ...rest) {
            // Only another 402 keeps the call going, and the next call may fairly have another price.
            if (status !== 402) quotes.delete(request.url);
            return payment.answered(status, ...rest);
          },
        }),
        (error: unknown) => {
          throw consult ? denyOnFault(error, proof, request.signal, core.advisor) : error;
        },
      ),

    end: attempts.endAll,
  };
}
