import type { Proof } from "../protocols/protocol.ts";
import type { AdviceClient } from "./advice-client.ts";
import { PaymentDeniedError } from "./denied.ts";

/**
 * Returns the error to throw when checking a proof has thrown `error`.
 *
 * Adapters send a proof even if tracing it fails. A seller who could provoke such a fault would be paid past any
 * budget, so the fault is decided like an outage: denied if a budget is known to apply, and otherwise reported.
 */
export function denyOnFault(
  error: unknown,
  proof: Proof,
  signal: AbortSignal | null | undefined,
  advisor: AdviceClient,
): unknown {
  // A prepaid proof's money has moved already, so withholding the proof would save nothing.
  if (error instanceof PaymentDeniedError || signal?.aborted || proof.terms.prepaid || proof.channelAction)
    return error;
  const denial = advisor.skip(error);
  return denial ? new PaymentDeniedError(denial) : error;
}
