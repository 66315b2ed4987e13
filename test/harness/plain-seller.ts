// A seller on node:http with a paywall of its own. The official middleware buffers its answers; this one can stream.
import type { IncomingMessage, ServerResponse } from "node:http";
import { traceExpress, traceFacilitator } from "@tollbook/sdk/server";
import {
  decodePaymentSignatureHeader,
  encodePaymentRequiredHeader,
  encodePaymentResponseHeader,
} from "@x402/core/http";
import { HTTPFacilitatorClient } from "@x402/core/server";
import type { PaymentRequirements } from "@x402/core/types";
import { type Listener, listen } from "../../examples/economy/loopback.ts";
import { NETWORK, newAddress, USDC } from "../../examples/economy/token.ts";
import type { Market } from "./market.ts";

/** Charges one cent, then leaves the body to `serve`. */
export async function startPlainSeller(
  market: Market,
  serve: (response: ServerResponse) => unknown,
): Promise<Listener> {
  const trace = traceExpress(market.sellersBook);
  const facilitator = traceFacilitator(market.sellersBook, new HTTPFacilitatorClient({ url: market.facilitatorUrl }));
  const terms: PaymentRequirements = {
    scheme: "exact",
    network: NETWORK,
    asset: USDC,
    amount: "10000",
    payTo: newAddress(),
    maxTimeoutSeconds: 60,
    extra: { name: "USDC", version: "2" },
  };

  async function paywall(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const challenge = (error?: string): void => {
      const resource = { url: `http://${request.headers.host}${request.url}` };
      const header = encodePaymentRequiredHeader({ x402Version: 2, error, resource, accepts: [terms] });
      response.writeHead(402, { "payment-required": header }).end();
    };
    const header = request.headers["payment-signature"];
    if (typeof header !== "string") return challenge();
    const proof = decodePaymentSignatureHeader(header);
    const verdict = await facilitator.verify(proof, terms);
    if (!verdict.isValid) return challenge(verdict.invalidReason);
    const receipt = await facilitator.settle(proof, terms);
    response.writeHead(receipt.success ? 200 : 402, { "payment-response": encodePaymentResponseHeader(receipt) });
    if (receipt.success) await serve(response);
    else response.end();
  }

  return market.own(await listen((request, response) => trace(request, response, () => paywall(request, response))));
}
