// An MCP server with one paid tool, traced together with its facilitator.
import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import type { CallToolResult } from "@modelcontextprotocol/sdk/types.js";
import type { Tollbook } from "@tollbook/sdk";
import { traceMcpTool } from "@tollbook/sdk/mcp";
import { traceFacilitator } from "@tollbook/sdk/server";
import { HTTPFacilitatorClient, x402ResourceServer } from "@x402/core/server";
import type { PaymentPayload, PaymentRequirements } from "@x402/core/types";
import { ExactEvmScheme } from "@x402/evm/exact/server";
import { z } from "zod";
import { NETWORK, newAddress } from "../economy/token.ts";

type Forecast = (args: { city: string }) => CallToolResult | Promise<CallToolResult>;
type PaidForecast = (args: { city: string }, extra: { _meta?: Record<string, unknown> }) => Promise<CallToolResult>;

/** The part that `createPaymentWrapper` of `@x402/mcp` plays: verify, serve, settle. */
function paywall(payments: x402ResourceServer, accepts: PaymentRequirements[], serve: Forecast): PaidForecast {
  async function demand(error?: string): Promise<CallToolResult> {
    const required = await payments.createPaymentRequiredResponse(accepts, { url: "mcp://tool/forecast" }, error);
    const text = JSON.stringify(required);
    return { isError: true, structuredContent: JSON.parse(text), content: [{ type: "text", text }] };
  }

  return async (args, { _meta }) => {
    const proof = _meta?.["x402/payment"] as PaymentPayload | undefined;
    const terms = proof && payments.findMatchingRequirements(accepts, proof);
    if (!proof || !terms) return demand("Payment required");
    const { isValid, invalidReason } = await payments.verifyPayment(proof, terms);
    if (!isValid) return demand(invalidReason);
    const result = await serve(args);
    if (result.isError) return result;
    const receipt = await payments.settlePayment(proof, terms);
    return { ...(receipt.success ? result : await demand("Not settled")), _meta: { "x402/payment-response": receipt } };
  };
}

export async function createWeatherServer(
  tollbook: Tollbook,
  { name, facilitatorUrl, forecast }: { name: string; facilitatorUrl: string; forecast: Forecast },
): Promise<McpServer> {
  const facilitator = traceFacilitator(tollbook, new HTTPFacilitatorClient({ url: facilitatorUrl }));
  const payments = new x402ResourceServer(facilitator).register(NETWORK, new ExactEvmScheme());
  await payments.initialize();
  const price = { scheme: "exact", network: NETWORK, payTo: newAddress(), price: "$0.01" } as const;
  const paid = paywall(payments, await payments.buildPaymentRequirements(price), forecast);

  const server = new McpServer({ name, version: "1.0.0" });
  server.registerTool(
    "forecast",
    { description: "Tomorrow's weather, for $0.01", inputSchema: { city: z.string() } },
    traceMcpTool(tollbook, paid, { server: name, tool: "forecast" }),
  );
  return server;
}
