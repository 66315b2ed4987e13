// Gets advice for a payment attempt, and declines the attempt if the advice denies it.

import type { Offer } from "../../../schemas/api-types.ts";
import type { Core } from "../core.ts";
import { unlessAborted } from "../timers.ts";
import { ulid } from "../ulid.ts";
import type { Attempts, PaymentAttempt } from "./attempts.ts";
import { PaymentDeniedError } from "./denied.ts";
import { interruptionReason } from "./payment.ts";

export interface AdviceGate {
  /** Asks about these offers and keeps the advice on the attempt. An abort declines the attempt and rejects. */
  advise(attempt: PaymentAttempt, offers: Offer[], signal?: AbortSignal | null): Promise<void>;
  /**
   * Declines the attempt and throws a `PaymentDeniedError` if its advice denies the payment as a whole, or denies an
   * offer that `isChosen` picks by its position in the question.
   */
  enforce(attempt: PaymentAttempt, isChosen?: (offerIndex: number) => boolean): void;
}

export function createAdviceGate(core: Core, attempts: Attempts, capability: string | undefined): AdviceGate {
  const { consult = true, denyOn = ["unreliable"] } = core.settings;

  /** Advice lists warnings beside the cause of a denial, so the codes that can deny are preferred. */
  function declineReason(codes: string[]): string {
    const denyingCodes = ["over_call_limit", "over_budget", ...denyOn, "unpriced"];
    return denyingCodes.find((code) => codes.includes(code)) ?? codes[0] ?? "denied";
  }

  return {
    async advise(attempt, offers, signal) {
      if (!consult) return;
      const { metadata } = attempt;
      metadata.holdId ??= ulid();
      const endpoint = metadata.endpoint as string;
      const pendingAdvice = core.advisor.consult({ endpoint, offers, holdId: metadata.holdId, capability });
      try {
        attempt.advice = await unlessAborted(pendingAdvice, signal);
      } catch (error) {
        attempts.decline(attempt, interruptionReason(error, signal) as string);
        throw error;
      }
      metadata.adviceCodes = attempt.advice?.reasons.map(({ code }) => code);
    },

    enforce(attempt, isChosen) {
      const { advice } = attempt;
      if (!advice) return;
      const deniedOffer = advice.offers.find(({ decision }, index) => decision === "deny" && isChosen?.(index));
      if (!deniedOffer && advice.decision !== "deny") return;
      const offerReasons = deniedOffer?.reasons;
      const reasons: { code: string; message: string }[] = offerReasons?.length ? offerReasons : advice.reasons;
      attempts.decline(attempt, declineReason(reasons.map(({ code }) => code)));
      throw new PaymentDeniedError(advice, reasons);
    },
  };
}
