import { createTollbook } from "@tollbook/sdk";
import { traceFacilitator } from "@tollbook/sdk/server";
import { HTTPFacilitatorClient, x402ResourceServer } from "@x402/core/server";
import { ExactEvmScheme } from "@x402/evm/exact/server";

const network = "eip155:84532";
export const tollbook = createTollbook();
const facilitator = traceFacilitator(tollbook, new HTTPFacilitatorClient({ url: process.env.FACILITATOR_URL }));
export const server = new x402ResourceServer(facilitator).register(network, new ExactEvmScheme());
export const route = { accepts: { scheme: "exact", network, price: "$0.01", payTo: process.env.PAY_TO } };
