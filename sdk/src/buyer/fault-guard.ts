import type { AdviceClient } from "./advice-client.ts";
import type { Buyer } from "./buyer.ts";
import { PaymentDeniedError } from "./denied.ts";

/**
 * Adapters send a proof even if tracing it fails. A seller who could provoke such a fault would be paid past any
 * budget, so the fault is decided like an outage: denied if a budget is known to apply, and otherwise reported.
 */
export function guardAgainstFaults(buyer: Buyer, advisor: AdviceClient): Buyer {
  return {
    ...buyer,
    async proving(request, proof) {
      try {
        return await buyer.proving(request, proof);
      } catch (error) {
        // A prepaid proof's money has moved already, so withholding it would save nothing.
        if (error instanceof PaymentDeniedError || request.signal?.aborted || proof.terms.prepaid) throw error;
        const denial = advisor.skip(error);
        throw denial ? new PaymentDeniedError(denial, denial.reasons) : error;
      }
    },
  };
}
