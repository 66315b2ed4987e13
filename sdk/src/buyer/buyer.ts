// The buyer's side of a payment, for any HTTP client: challenge, advice, proof, answer.

import type { Advice, EventMetadata, Offer } from "../../../schemas/api-types.ts";
import { normaliseEndpoint } from "../../../schemas/endpoint.ts";
import type { JsonObject } from "../../../schemas/json.ts";
import { setBounded } from "../bounded-map.ts";
import type { Core, EventContext, Labels } from "../core.ts";
import { traceIdIn } from "../headers.ts";
import { readChallenge, readSignableOffers } from "../protocols/index.ts";
import { type HeaderGetter, offerSecrets, type Proof } from "../protocols/protocol.ts";
import { unlessAborted } from "../timers.ts";
import { ulid } from "../ulid.ts";
import { PaymentDeniedError, type UnavailableAdvice } from "./denied.ts";
import { guardAgainstFaults } from "./fault-guard.ts";
import { interruptionReason, type SentPayment, submitPayment } from "./payment.ts";
import { completeHiddenTerms, completeTerms, hidesTerms, matchesTerms, offerIn } from "./terms.ts";

export interface OutgoingRequest {
  url: string;
  method: string;
  header: HeaderGetter;
  signal?: AbortSignal | null;
}

/** `challenged` and `proving` reject with a `PaymentDeniedError`, or with the reason of the request's own signal. */
export interface Buyer {
  /** A 402 answered a request that had no proof. `offers` spares a second reading, and the wait for `body`. */
  challenged(
    request: OutgoingRequest,
    header: HeaderGetter,
    body?: JsonObject | Promise<JsonObject | undefined>,
    offers?: Offer[],
  ): Promise<void>;
  /** A proof is about to be sent, and must not be if this rejects. */
  proving(request: OutgoingRequest, proof: Proof): Promise<SentPayment>;
  /** The call is over. With a reason, the client refused what it left unpaid; without, it got by without paying. */
  end(refusal?: string): void;
}

/** A chance to pay: offers, the hold for one proof, and the advice on them. */
interface OpenChallenge extends EventContext {
  offers: Offer[];
  /** All that a client could sign in answer, of which only `offers` got advice. */
  signable?: Promise<Offer[]>;
  advice?: Advice | UnavailableAdvice;
  cancelExpiry?: () => void;
}

const TRACEPARENT = /^[\da-f]{2}-[\da-f]{32}-[\da-f]{16}-[\da-f]{2}$/;
const MAX_OPEN = 1000;
const OPEN_MS = 120_000;

// For each tollbook, the latest payments whose proof can be shown again. They outlive the call that made them.
const prepaidOf = new WeakMap<Core, Map<string, EventContext>>();

/**
 * Follows one call, whose requests share a trace. A `shared` buyer follows many calls that it cannot tell apart, and
 * gives each proof the newest open challenge that it fits.
 */
export function createBuyer(core: Core, { capability, variant }: Labels, shared = false): Buyer {
  const { agentId, consult = true, denyOn = ["unreliable"] } = core.settings;
  const open = new Set<OpenChallenge>();
  // Each endpoint's last challenge, for a proof that comes after it was used.
  const latest = new Map<string, OpenChallenge>();
  const prepaid = prepaidOf.get(core) ?? new Map<string, EventContext>();
  prepaidOf.set(core, prepaid);
  let traceId: string | undefined;

  function describe({ url, method, header }: OutgoingRequest): EventMetadata & { endpoint: string } {
    const traceparent = TRACEPARENT.exec(header("traceparent") ?? "")?.[0];
    return {
      endpoint: normaliseEndpoint(url),
      method: method.toUpperCase(),
      agentId,
      capability,
      variant,
      traceparent,
    };
  }

  function begin(metadata: EventMetadata, offers: Offer[]): OpenChallenge {
    if (shared || !traceId) traceId = ulid();
    return { source: "client", traceId, metadata, offers };
  }

  function openAt(endpoint: string): OpenChallenge[] {
    return [...open].filter((chance) => chance.metadata.endpoint === endpoint).reverse();
  }

  function take(chance: OpenChallenge): void {
    open.delete(chance);
    chance.cancelExpiry?.();
  }

  function decline(chance: OpenChallenge, reason: string): void {
    take(chance);
    core.record(chance, "PAYMENT_ERROR", { ...chance.offers[0], offers: chance.offers, reason });
    // A declined payment goes by its trace, so a second one needs another.
    traceId = undefined;
  }

  /** Nobody was seen to refuse this challenge, so it becomes a declined payment only to free a budget's hold. */
  function release(chance: OpenChallenge): void {
    if (chance.advice?.budget) decline(chance, "not_paid");
    else take(chance);
  }

  async function advise(chance: OpenChallenge, offers: Offer[], signal?: AbortSignal | null): Promise<void> {
    if (!consult) return;
    const { metadata } = chance;
    metadata.holdId ??= ulid();
    const asked = core.advisor.consult({
      endpoint: metadata.endpoint as string,
      offers,
      holdId: metadata.holdId,
      capability,
    });
    try {
      chance.advice = await unlessAborted(asked, signal);
    } catch (error) {
      decline(chance, interruptionReason(error, signal) as string);
      throw error;
    }
    metadata.adviceCodes = chance.advice?.reasons.map(({ code }) => code);
  }

  /** Throws if the advice denies the whole, or any of the offers that `chosen` picks by position. */
  function enforce(chance: OpenChallenge, chosen: (index: number) => boolean): void {
    const { advice } = chance;
    const offer = advice?.offers.find(({ decision }, index) => decision === "deny" && chosen(index));
    if (!advice || (!offer && advice.decision !== "deny")) return;
    const reasons: { code: string; message: string }[] = offer?.reasons?.length ? offer.reasons : advice.reasons;
    const codes = reasons.map(({ code }) => code);
    const denying = ["over_call_limit", "over_budget", ...denyOn, "unpriced"].find((code) => codes.includes(code));
    decline(chance, denying ?? codes[0] ?? "denied");
    throw new PaymentDeniedError(advice, reasons);
  }

  function submit(subject: EventContext, endpoint: string): SentPayment {
    const payment = submitPayment(core, subject);
    if (!subject.metadata.prepaid) return payment;
    setBounded(prepaid, subject.paymentId as string, subject);
    return {
      ...payment,
      answered(status, header, body) {
        // A spent credential is answered with the invoice for the next one.
        const offers = status === 402 ? readChallenge(header, body) : [];
        if (offers.length) setBounded(latest, endpoint, { ...subject, offers });
        return payment.answered(status, header, body);
      },
    };
  }

  const buyer: Buyer = {
    async challenged(request, header, body, known) {
      const offers = known ?? readChallenge(header, await body);
      const metadata = { ...describe(request), sellerTraceId: traceIdIn(header) };
      const chance = begin(metadata, offers);
      core.record(chance, "402_RECEIVED", { status: 402, offers });
      if (!offers.length) {
        // The client may have read terms that could not be read here, and older offers must not stand in for them.
        latest.delete(metadata.endpoint);
        return;
      }
      const signable = Promise.resolve(body).then((read) => readSignableOffers(header, read));
      chance.signable = signable.catch(() => []);
      setBounded(latest, metadata.endpoint, chance);

      // A client that tries again without a proof is still deciding on one payment, under one hold.
      const [earlier] = shared ? [] : openAt(metadata.endpoint);
      if (earlier) {
        take(earlier);
        chance.advice = earlier.advice;
        chance.metadata = { ...earlier.metadata, ...metadata };
      }
      if (JSON.stringify(earlier?.offers) !== JSON.stringify(offers)) await advise(chance, offers, request.signal);
      enforce(chance, () => false);
      open.add(chance);
      if (shared) chance.cancelExpiry = core.later(() => release(chance), OPEN_MS);
      if (open.size > MAX_OPEN) release(open.values().next().value as OpenChallenge);
    },

    async proving(request, proof) {
      const metadata = describe(request);
      const paid = prepaid.get(proof.paymentId);
      // Showing it again costs nothing: it keeps its trace, terms and hold.
      if (paid) return submit({ ...paid, metadata: { ...paid.metadata, ...metadata } }, metadata.endpoint);
      const candidates = openAt(metadata.endpoint);
      const fitting = candidates.find(({ offers }) => offers.some((offer) => matchesTerms(offer, proof.terms)));
      // Within one call, a proof that goes elsewhere (after a redirect) still answers the call's challenge.
      const challenge = fitting ?? (shared ? undefined : (candidates[0] ?? [...open].pop()));
      const known = fitting ?? latest.get(metadata.endpoint) ?? challenge;
      // It is taken before any wait, so that two proofs cannot share one hold.
      if (challenge) take(challenge);
      const expected = completeTerms(proof.terms, known?.offers);
      const signable = hidesTerms(proof.terms) ? await known?.signable : undefined;
      const terms = signable ? completeHiddenTerms(proof.terms, signable) : expected;
      // The advice does not cover a proof that may be for a token or a recipient of which it was not told.
      const advised = fitting && terms.asset === expected.asset && terms.payTo === expected.payTo;
      const signed = [offerIn(terms)];
      const chance = challenge ?? begin({ sellerTraceId: shared ? undefined : known?.metadata.sellerTraceId }, signed);
      Object.assign(chance.metadata, metadata, { traceparent: metadata.traceparent ?? chance.metadata.traceparent });

      // Money that is gone, in a sum that nobody stated, leaves nothing to ask: a credential from an earlier run, say.
      const spent = !advised && terms.prepaid && !terms.amount && (challenge || offerSecrets.has(proof.terms));
      if (!advised && !spent) await advise(chance, signed, request.signal);
      enforce(chance, (index) => (advised ? matchesTerms(chance.offers[index] ?? {}, proof.terms) : !spent));
      if (request.signal?.aborted && !terms.prepaid) {
        // It never leaves the process, so there is no doubt about the money.
        decline(chance, interruptionReason(request.signal.reason, request.signal) as string);
        throw request.signal.reason;
      }
      const { source, traceId } = chance;
      const subject = { source, traceId, paymentId: proof.paymentId, metadata: { ...chance.metadata, ...terms } };
      return submit(subject, metadata.endpoint);
    },

    end(refusal) {
      for (const chance of open) {
        if (refusal) decline(chance, refusal);
        else release(chance);
      }
    },
  };
  return consult ? guardAgainstFaults(buyer, core.advisor) : buyer;
}
