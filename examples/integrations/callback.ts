// The official facilitator client, asking the facilitator to tell Tollbook of each step.
import type { Tollbook } from "@tollbook/sdk";
import { callbackUrl } from "@tollbook/sdk/server";
import { type FacilitatorClient, HTTPFacilitatorClient } from "@x402/core/server";

export function reportingFacilitator(tollbook: Tollbook, url: string): FacilitatorClient {
  // The client's headers cannot depend on the payment, so each call gets a client of its own.
  function clientFor(paymentPayload: object): FacilitatorClient {
    const headers = { "X-Event-Callback": callbackUrl(tollbook, paymentPayload) };
    const createAuthHeaders = async () => ({ verify: headers, settle: headers, supported: {} });
    return new HTTPFacilitatorClient({ url, createAuthHeaders });
  }
  return {
    verify: (payload, requirements) => clientFor(payload).verify(payload, requirements),
    settle: (payload, requirements) => clientFor(payload).settle(payload, requirements),
    getSupported: () => new HTTPFacilitatorClient({ url }).getSupported(),
  };
}
