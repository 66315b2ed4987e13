import { createTollbook } from "@tollbook/sdk";
import { traceHandler } from "@tollbook/sdk/server";

export const runtime = "edge";

const offer = { scheme: "exact", network: "eip155:84532", asset: "USDC", amount: "10000" };

export const GET = traceHandler(createTollbook(), async () =>
  Response.json({ x402Version: 2, accepts: [offer] }, { status: 402 }),
);
