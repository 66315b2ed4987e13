// An MCP client that pays for tool calls, traced and advised.
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import type { RequestOptions } from "@modelcontextprotocol/sdk/shared/protocol.js";
import type { Transport } from "@modelcontextprotocol/sdk/shared/transport.js";
import type { Tollbook } from "@tollbook/sdk";
import { traceMcpClient } from "@tollbook/sdk/mcp";
import type { x402Client } from "@x402/core/client";
import type { PaymentRequired } from "@x402/core/types";

export interface PayingClient {
  client: Client;
  callTool(name: string, args: Record<string, unknown>, options?: RequestOptions): ReturnType<Client["callTool"]>;
}

export async function connectPaying(
  tollbook: Tollbook,
  payer: x402Client,
  transport: Transport,
): Promise<PayingClient> {
  const client = traceMcpClient(tollbook, new Client({ name: "researcher", version: "1.0.0" }));
  await client.connect(transport);
  return {
    client,
    // The part that `wrapMCPClientWithPayment` of `@x402/mcp` plays.
    async callTool(name, args, options) {
      const first = await client.callTool({ name, arguments: args }, undefined, options);
      const required = first.structuredContent as PaymentRequired | undefined;
      if (!first.isError || !required?.accepts) return first;
      const _meta = { "x402/payment": await payer.createPaymentPayload(required) };
      return client.callTool({ name, arguments: args, _meta }, undefined, options);
    },
  };
}
