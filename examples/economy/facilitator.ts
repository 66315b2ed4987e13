// The official facilitator, with its real signature checks, served on loopback over the in-memory token.
import { getRequestListener } from "@hono/node-server";
import { x402Facilitator } from "@x402/core/facilitator";
import { ExactEvmScheme } from "@x402/evm/exact/facilitator";
import { Hono } from "hono";
import { type Listener, listen } from "./loopback.ts";
import { NETWORK, type Token } from "./token.ts";

/** Stands between a request and the facilitator's work on it, to make that slow or make it fail. */
export type Interference = (step: "verify" | "settle", work: () => Promise<object>) => Promise<object>;

export function startFacilitator(
  token: Pick<Token, "signer">,
  interfere: Interference = (_, work) => work(),
): Promise<Listener> {
  const facilitator = new x402Facilitator().register(NETWORK, new ExactEvmScheme(token.signer));
  const app = new Hono().get("/supported", (c) => c.json(facilitator.getSupported()));
  for (const step of ["verify", "settle"] as const) {
    app.post(`/${step}`, async (c) => {
      const { paymentPayload, paymentRequirements } = await c.req.json();
      return c.json(await interfere(step, () => facilitator[step](paymentPayload, paymentRequirements)));
    });
  }
  return listen(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
}
