// Records a payment from the moment that its proof is sent until the seller answers or the request fails.

import type { EventMetadata, EventType } from "../../../schemas/api/api-types.ts";
import { objectOf } from "../../../schemas/basics/json.ts";
import { safeReason } from "../../../schemas/basics/safe-reason.ts";
import {
  addStreamVoucher,
  type ChannelPurchase,
  chargeLastPurchase,
  openStream,
  recordChannelAction,
  withOwnCharge,
} from "../channels.ts";
import type { Core, EventContext } from "../core.ts";
import { ownReceipt } from "../own-receipt.ts";
import { readReceipt } from "../protocols/index.ts";
import { integerOf } from "../protocols/members.ts";
import { type Proof, parseObject } from "../protocols/protocol.ts";
import type { SentPayment } from "./sent-payment.ts";
import { sentProofsOf } from "./sent-proofs.ts";

/** A body that ends this soon after its headers is not worth an event of its own. */
const PROMPT_BODY_MS = 50;
/** An MPP stream ends with a receipt for all that it cost. */
const STREAM_RECEIPT = /event: ?payment-receipt\r?\ndata: ?(.+)\s*$/;

/**
 * Returns `timeout` or `aborted` if a request was cut short.
 */
export function interruptionReason(error: unknown, signal?: AbortSignal | null): string | undefined {
  const name = (error as Error | undefined)?.name;
  if (name === "TimeoutError") return "timeout";
  return name === "AbortError" || signal?.aborted ? "aborted" : undefined;
}

/** A network error's own words. `fetch` says only that it failed, and keeps the cause apart. */
export const messageOfFailure = (error: unknown): string | undefined => safeReason(objectOf(error).cause ?? error);

export function submitPayment(core: Core, context: EventContext, proof: Proof): SentPayment {
  core.record(context, "PAYMENT_SIGNED");
  const submittedAt = core.record(context, "PAYMENT_SUBMITTED").timestamp;

  function finish(eventType: EventType, result: EventMetadata): void {
    core.advisor.remember(context.metadata.endpoint as string, core.record(context, eventType, result));
  }

  return {
    answered(status, header, { body, redirected, message } = {}) {
      const receipt = withOwnCharge(
        core,
        context,
        proof,
        status,
        ownReceipt(core, context, header, readReceipt(header, status, body) ?? {}),
      );
      if (receipt.transaction) sentProofsOf(core).noteTransaction(context.paymentId as string, receipt.transaction);
      const result = {
        message,
        ...receipt,
        // The payer in the signed proof is more trustworthy than the one that the seller names.
        payer: context.metadata.payer ?? receipt.payer,
        status,
        redirected: redirected || undefined,
        durationMs: Date.now() - submittedAt,
      };
      finish(status < 400 ? "PAYMENT_COMPLETE" : "PAYMENT_ERROR", result);
      const isSession = status < 400 && proof.terms.scheme === "session" && proof.terms.channelId;
      const isStream = isSession && /^text\/event-stream/i.test(header("content-type") ?? "");
      const endStream = isStream ? openStream(core, context, proof) : undefined;

      return {
        report: (reason = result.reason, words = result.message) =>
          finish("PAYMENT_ERROR", {
            ...result,
            delivered: false,
            reason,
            message: words,
            claimableAmount: endStream?.(),
          }),
        bodyEnded(readMs, tail) {
          endStream?.();
          const durationMs = result.durationMs + readMs;
          if (readMs >= PROMPT_BODY_MS)
            core.record(context, "PAYMENT_COMPLETE", { ...result, durationMs, followUp: true });
          const spent = integerOf(parseObject(STREAM_RECEIPT.exec(tail)?.[1] ?? "")?.spent);
          if (spent !== undefined && proof.terms.channelId) chargeLastPurchase(core, "client", proof, spent);
        },
      };
    },

    failed(error, signal) {
      const interruption = interruptionReason(error, signal);
      const message = interruption ? undefined : messageOfFailure(error);
      finish("PAYMENT_ERROR", {
        reason: interruption ?? "network_error",
        message,
        durationMs: Date.now() - submittedAt,
      });
    },
  };
}

/** A voucher that keeps a stream going is part of that purchase, and its own answer delivers nothing. */
export function submitStreamVoucher(core: Core, stream: ChannelPurchase, proof: Proof, holdId?: string): SentPayment {
  addStreamVoucher(core, stream, proof, holdId);
  return {
    answered(status, header) {
      const spent = readReceipt(header, status)?.channelSpent;
      return void (spent && chargeLastPurchase(core, "client", proof, spent));
    },
    failed() {},
  };
}

export function submitChannelAction(core: Core, metadata: EventMetadata, proof: Proof): SentPayment {
  return {
    answered: (status, header, details) =>
      void recordChannelAction(core, "client", metadata, proof, readReceipt(header, status, details?.body)),
    failed: () => recordChannelAction(core, "client", metadata, proof),
  };
}
