import type { EventMetadata, EventType } from "../../../schemas/api-types.ts";
import type { JsonObject } from "../../../schemas/json.ts";
import type { Core, EventContext } from "../core.ts";
import { readReceipt } from "../protocols/index.ts";
import type { HeaderGetter } from "../protocols/protocol.ts";

/** A buyer's proof that is on its way to the seller. Call one of the two. */
export interface SentPayment {
  /** Gives the function that reports the answer as useless. */
  answered(status: number, header: HeaderGetter, body?: JsonObject): (reason?: string) => void;
  /** No answer came. */
  failed(error: unknown, signal?: AbortSignal | null): void;
}

/** Why a request ended without an answer, if it was cut short. Never the error's text, which may hold the request. */
export function interruptionReason(error: unknown, signal?: AbortSignal | null): string | undefined {
  const name = (error as Error | undefined)?.name;
  if (name === "TimeoutError") return "timeout";
  return name === "AbortError" || signal?.aborted ? "aborted" : undefined;
}

export function submitPayment(core: Core, subject: EventContext): SentPayment {
  core.record(subject, "PAYMENT_SIGNED");
  const submittedAt = core.record(subject, "PAYMENT_SUBMITTED").timestamp;

  function finish(eventType: EventType, result: EventMetadata): void {
    core.advisor.remember(subject.metadata.endpoint as string, core.record(subject, eventType, result));
  }

  return {
    answered(status, header, body) {
      const receipt = readReceipt(header, status, body);
      // The payer who signed is better known than the one that the seller names.
      const payer = subject.metadata.payer ?? receipt?.payer;
      const result = { ...receipt, payer, status, durationMs: Date.now() - submittedAt };
      finish(status < 400 ? "PAYMENT_COMPLETE" : "PAYMENT_ERROR", result);
      return (reason = result.reason) => finish("PAYMENT_ERROR", { ...result, delivered: false, reason });
    },
    failed(error, signal) {
      const reason = interruptionReason(error, signal) ?? "network_error";
      finish("PAYMENT_ERROR", { reason, durationMs: Date.now() - submittedAt });
    },
  };
}
