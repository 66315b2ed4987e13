// Gets advice for a payment attempt, and declines the attempt if the advice denies it.

import type { Advice, Offer, Tags } from "../../../schemas/api/api-types.ts";
import type { JsonObject } from "../../../schemas/basics/json.ts";
import type { Core } from "../core.ts";
import { type ChallengeEdit, editChallenge, headersAfter } from "../protocols/challenge-edit.ts";
import { isSignedFirst, readChallenge } from "../protocols/index.ts";
import type { HeaderGetter } from "../protocols/protocol.ts";
import { unlessAborted } from "../timers.ts";
import { ulid } from "../ulid.ts";
import type { Attempts, PaymentAttempt } from "./attempts.ts";
import { causesOf, PaymentDeniedError } from "./denied.ts";
import { interruptionReason } from "./payment.ts";

/** A smaller difference between the two clocks may be only the time that the answer took. */
const MAX_CLOCK_NOISE_MS = 2000;

export interface AdviceGate {
  /** Asks about these offers and keeps the advice on the attempt. An abort declines the attempt and rejects. */
  advise(attempt: PaymentAttempt, offers: Offer[], signal?: AbortSignal | null): Promise<void>;
  /**
   * Declines the attempt and throws a `PaymentDeniedError` if its advice denies the payment as a whole, or denies an
   * offer that `isChosen` picks by its position in the question.
   */
  enforce(attempt: PaymentAttempt, isChosen?: (offerIndex: number) => boolean): void;
  /**
   * Enforces the advice on a challenge, before the client has chosen an offer. Returns the edit that takes the denied
   * offers out. With `mayBeFree`, a denial waits for the proof, because the client may not be about to buy anything.
   */
  enforceOnChallenge(
    attempt: PaymentAttempt,
    challenge: { header: HeaderGetter; body?: JsonObject },
    mayBeFree: (denyingCode: string) => boolean,
  ): ChallengeEdit | undefined;
}

export function createAdviceGate(core: Core, attempts: Attempts, capability: string | undefined): AdviceGate {
  const { consult = true } = core.settings;

  function denialOf(
    { advice }: PaymentAttempt,
    isChosen?: (offerIndex: number) => boolean,
  ): PaymentAttempt["pendingDenial"] {
    if (!advice) return undefined;
    const denied = advice.offers.filter(({ decision }, index) => decision === "deny" && isChosen?.(index));
    if (denied.length === 0 && advice.decision !== "deny") return undefined;
    // While every offer is in question, the advice as a whole has the most useful reason.
    const offer = denied.length < advice.offers.length ? denied[0] : undefined;
    const causes = causesOf(offer?.reasons?.length ? offer : advice);
    return { error: new PaymentDeniedError(advice, causes), reason: causes[0]?.code ?? "denied" };
  }

  const enforce: AdviceGate["enforce"] = (attempt, isChosen) => {
    const denial = denialOf(attempt, isChosen);
    if (!denial) return;
    attempts.decline(attempt, denial.reason);
    throw denial.error;
  };

  return {
    enforce,

    async advise(attempt, offers, signal) {
      if (!consult) return;
      const { metadata, earlierOffers, requestHash } = attempt;
      metadata.holdId ??= ulid();
      const endpoint = metadata.endpoint as string;
      const { holdId, method, operation } = metadata;
      const pendingAdvice = core.advisor.consult({
        endpoint,
        method,
        operation,
        offers,
        earlierOffers,
        holdId,
        requestHash,
        capability,
        tags: metadata.tags as Tags | undefined,
      });
      try {
        attempt.advice = await unlessAborted(pendingAdvice, signal);
      } catch (error) {
        attempts.decline(attempt, interruptionReason(error, signal) as string);
        throw error;
      }
      metadata.adviceCodes = attempt.advice?.reasons.map(({ code }) => code);
      const { serverTime, requestHash: keyedHash } = (attempt.advice ?? {}) as Partial<Advice>;
      metadata.requestHash = keyedHash;
      const clockOffsetMs = serverTime ? serverTime - Date.now() : 0;
      if (Math.abs(clockOffsetMs) > MAX_CLOCK_NOISE_MS) metadata.clockOffsetMs = clockOffsetMs;
    },

    enforceOnChallenge(attempt, { header, body }, mayBeFree) {
      const { advice, offers } = attempt;
      const denial = denialOf(attempt, () => true);
      attempt.pendingDenial = denial;
      if (!advice || !denial) return undefined;
      if (advice.decision === "deny") {
        if (!mayBeFree(denial.reason)) enforce(attempt);
        return undefined;
      }

      const allowed = offers.filter((_offer, index) => advice.offers[index]?.decision !== "deny");
      const allowedTexts = new Set(allowed.map((offer) => JSON.stringify(offer)));
      const isKept = (offer: Offer): boolean => allowedTexts.has(JSON.stringify(offer));
      const edit = editChallenge(header, body, isKept);
      // A denied offer that is still there is stopped at its proof, which is too late if the client pays first.
      const remaining = readChallenge(headersAfter(header, edit), edit.body ?? body);
      if (remaining.some((offer) => !isKept(offer) && !isSignedFirst(offer))) enforce(attempt, () => true);
      return edit;
    },
  };
}
