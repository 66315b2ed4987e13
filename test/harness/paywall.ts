import { type FacilitatorClient, x402HTTPResourceServer, x402ResourceServer } from "@x402/core/server";
import { ExactEvmScheme } from "@x402/evm/exact/server";
import { NETWORK, newAddress } from "../../examples/economy/token.ts";

/** The official resource server, asking a cent for `/weather`. */
export async function openPaywall(facilitator: FacilitatorClient): Promise<x402HTTPResourceServer> {
  const server = new x402ResourceServer(facilitator).register(NETWORK, new ExactEvmScheme());
  const accepts = { scheme: "exact", network: NETWORK, payTo: newAddress(), price: "$0.01" } as const;
  const paywall = new x402HTTPResourceServer(server, { "/weather": { accepts } });
  await paywall.initialize();
  return paywall;
}
