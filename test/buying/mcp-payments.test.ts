// Real payments for tool calls, between the official MCP SDK's client and server.
import { InMemoryTransport } from "@modelcontextprotocol/sdk/inMemory.js";
import { PaymentDeniedError } from "@tollbook/sdk";
import { traceMcpClient } from "@tollbook/sdk/mcp";
import { afterAll, expect, test, vi } from "vitest";
import { connectPaying } from "../../examples/integrations/mcp-client.ts";
import { createWeatherServer } from "../../examples/integrations/mcp-server.ts";
import { eventually } from "../harness/eventually.ts";
import { createGate } from "../harness/gate.ts";
import { openMarket } from "../harness/market.ts";
import { newId } from "../harness/past-payments.ts";
import { payerOf } from "../harness/payer.ts";
import { joinTollbook } from "../harness/shared-server.ts";

const market = await openMarket(await joinTollbook());
afterAll(() => market.close());

const content = [{ type: "text", text: "Sunny" }];

async function connect(forecast = () => ({ content }), agentOptions = {}) {
  const [agent, name, signing] = [market.agent(agentOptions), `weather-${newId()}`, vi.fn()];
  const [near, far] = InMemoryTransport.createLinkedPair();
  const options = { name, facilitatorUrl: market.facilitatorUrl, forecast };
  await market.own(await createWeatherServer(market.sellersBook, options)).connect(far);
  const { client, callTool } = await connectPaying(agent.tollbook, payerOf(agent.wallet, signing), near);
  return {
    agent,
    client,
    signing,
    endpoint: `mcp://${name.toLowerCase()}/tool:forecast`,
    call: (requestOptions) => callTool("forecast", { city: "Oslo" }, requestOptions),
    paid: (facts) => eventually(async () => expect(await agent.onlyPayment()).toMatchObject(facts)),
  };
}

test("buyer, seller and facilitator tell of one payment, which can be reported", async () => {
  const { agent, client, endpoint, call, paid } = await connect();
  traceMcpClient(agent.tollbook, client);
  const result = await call();
  expect(result.content).toEqual(content);
  const { transaction } = result._meta["x402/payment-response"];
  const sides = expect.arrayContaining(["buyer", "seller"]);
  await paid({ endpoint, sides, transaction, outcome: "delivered", evidence: "settlement", usd: "0.01" });
  expect([agent.wallet.spentUsd(), agent.tollbook.stats().sent]).toEqual(["0.01", 4]);
  await market.server.caughtUp();
  expect(await market.server.insight(endpoint)).toMatchObject({ endpoint, interactionCount: 1 });
  expect(agent.tollbook.report(result.content, { delivered: false, reason: "wrong" })).toBe(true);
  await paid({ outcome: "paid_not_delivered" });
});

test("a denial rejects before anything is signed", async () => {
  const { agent, signing, call, paid } = await connect();
  await market.server.request("PUT", `/v1/budgets/${agent.agentId}`, { body: { perCallUsd: "0.001" } });
  await expect(call()).rejects.toThrow(PaymentDeniedError);
  expect(signing).not.toHaveBeenCalled();
  await paid({ outcome: "declined", reason: "over_call_limit" });
});

test("a refused proof is the payer's fault, and no new challenge", async () => {
  const { agent, call, paid } = await connect(undefined, { fundsUsd: "0" });
  expect((await call()).isError).toBe(true);
  await paid({ outcome: "failed", charged: "no", fault: "payer" });
  expect(agent.tollbook.stats().sent).toBe(4);
});

test.each([
  ["answers with an error", () => ({ content, isError: true })],
  ["throws", () => Promise.reject(new Error("no data"))],
])("a tool that %s before settling charges nothing", async (_, forecast) => {
  const { agent, call, paid } = await connect(forecast);
  expect((await call()).isError).toBe(true);
  await paid({ outcome: "failed", charged: "no", status: 500 });
  expect(agent.wallet.spentUsd()).toBe("0");
});

test("a buyer that gives up is in doubt until the seller settles", async () => {
  const [gate, stop] = [createGate(), new AbortController()];
  const { call, paid } = await connect(() => gate.pass().then(() => ({ content })));
  gate.reached.then(() => stop.abort());
  await expect(call({ signal: stop.signal })).rejects.toThrow();
  await paid({ outcome: "in_doubt", reason: "aborted" });
  gate.open();
  await paid({ outcome: "paid_not_delivered", charged: "yes" });
});

test("concurrent calls add up to what left the wallet", async () => {
  const { agent, call } = await connect();
  await Promise.all(Array.from({ length: 10 }, () => call()));
  await eventually(async () => expect(await agent.totals()).toMatchObject({ payments: 10, spendUsd: "0.1" }));
  expect(agent.wallet.spentUsd()).toBe("0.1");
});
