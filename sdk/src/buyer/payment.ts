// Records a payment from the moment that its proof is sent until the seller answers or the request fails.

import type { EventMetadata, EventType } from "../../../schemas/api-types.ts";
import type { JsonObject } from "../../../schemas/json.ts";
import type { Core, EventContext } from "../core.ts";
import { readReceipt } from "../protocols/index.ts";
import type { HeaderGetter } from "../protocols/protocol.ts";

/** A payment whose proof is on its way to the seller. Call exactly one of its methods. */
export interface SentPayment {
  /** Records the seller's answer, and returns the function that reports it as not delivered. */
  answered(status: number, header: HeaderGetter, body?: JsonObject): (reason?: string) => void;
  /** Records that the request ended without an answer. */
  failed(error: unknown, signal?: AbortSignal | null): void;
}

/**
 * Returns `timeout` or `aborted` if a request was cut short. The error's own text is never used, because it may contain
 * the request.
 */
export function interruptionReason(error: unknown, signal?: AbortSignal | null): string | undefined {
  const name = (error as Error | undefined)?.name;
  if (name === "TimeoutError") return "timeout";
  return name === "AbortError" || signal?.aborted ? "aborted" : undefined;
}

export function submitPayment(core: Core, context: EventContext): SentPayment {
  core.record(context, "PAYMENT_SIGNED");
  const submittedAt = core.record(context, "PAYMENT_SUBMITTED").timestamp;

  function finish(eventType: EventType, result: EventMetadata): void {
    core.advisor.remember(context.metadata.endpoint as string, core.record(context, eventType, result));
  }

  return {
    answered(status, header, body) {
      const receipt = readReceipt(header, status, body);
      // The payer in the signed proof is more trustworthy than the one that the seller names.
      const payer = context.metadata.payer ?? receipt?.payer;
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
