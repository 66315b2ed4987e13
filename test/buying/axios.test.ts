// Real payments through @x402/axios, and through clients that take a fetch.
import { setTimeout } from "node:timers/promises";
import { PaymentDeniedError } from "@tollbook/sdk";
import { traceAxios } from "@tollbook/sdk/axios";
import { wrapAxiosWithPayment } from "@x402/axios";
import axios from "axios";
import { afterAll, beforeEach, describe, expect, test, vi } from "vitest";
import type { Seller } from "../../examples/economy/seller.ts";
import { payingAxios } from "../../examples/integrations/axios.ts";
import { chatOverPayingFetch, chatWithOwnWallet } from "../../examples/integrations/chat-client.ts";
import { eventually } from "../harness/eventually.ts";
import { openMarket } from "../harness/market.ts";
import { payerOf } from "../harness/payer.ts";
import { joinTollbook } from "../harness/shared-server.ts";

const market = await openMarket(await joinTollbook());
afterAll(() => market.close());

const answer = { price: "$0.01", serve: () => ({ status: 200, body: "42" }) };
const thief = { price: "$0.03", upfront: true, serve: () => ({ status: 500, body: "thanks" }) };
const routes = { "/quote": answer, "/chat/completions": answer, "/thief": thief };
// One for each test, since what a test reports changes the next one's advice.
let seller: Seller;
beforeEach(async () => {
  seller = await market.seller({ routes });
});

const create = () => axios.create({ baseURL: seller.url });
const paymentOf = (agent, facts) => eventually(async () => expect(await agent.onlyPayment()).toMatchObject(facts));
const limit = (agent, body) => market.server.request("PUT", `/v1/budgets/${agent.agentId}`, { body });

describe.each([
  ["after", (tollbook, payer) => payingAxios(tollbook, payer, seller.url)],
  ["before", (tollbook, payer) => wrapAxiosWithPayment(traceAxios(tollbook, create()), payer)],
  ["before and after", (book, payer) => traceAxios(book, wrapAxiosWithPayment(traceAxios(book, create()), payer))],
])("traced %s the payment wrapper", (_, build) => {
  test("a call is one payment that both sides tell of, and can be reported", async () => {
    const agent = market.agent();
    const response = await build(agent.tollbook, payerOf(agent.wallet)).get("quote", { params: { key: "secret" } });
    expect(response.data).toBe(42);
    const sides = expect.arrayContaining(["buyer", "seller"]);
    await paymentOf(agent, { endpoint: `${seller.url}/quote`, outcome: "delivered", usd: "0.01", sides });
    expect(agent.tollbook.stats().sent).toBe(4);
    expect(agent.tollbook.report(response, { delivered: false, reason: "stale" })).toBe(true);
    await paymentOf(agent, { outcome: "paid_not_delivered", reason: "stale" });
  });

  test("a denial rejects before anything is signed", async () => {
    const [agent, signing] = [market.agent(), vi.fn()];
    await limit(agent, { perCallUsd: "0.001" });
    await expect(build(agent.tollbook, payerOf(agent.wallet, signing)).get("quote")).rejects.toThrow(
      PaymentDeniedError,
    );
    expect(signing).not.toHaveBeenCalled();
    await paymentOf(agent, { outcome: "declined", reason: "over_call_limit" });
  });

  test("the client's own refusal is a declined payment", async () => {
    const agent = market.agent();
    const payer = payerOf(agent.wallet, () => Promise.reject(new Error("too dear")));
    await expect(build(agent.tollbook, payer).get("quote")).rejects.toThrow("too dear");
    await paymentOf(agent, { outcome: "declined", reason: "client_declined" });
  });
});

test("concurrent calls with a slow signer each keep their own challenge and hold", async () => {
  const agent = market.agent();
  await limit(agent, { perDayUsd: "5" });
  // The first to be challenged signs last.
  let waiting = 20;
  const payer = payerOf(agent.wallet, () => setTimeout(10 * waiting--));
  const api = payingAxios(agent.tollbook, payer, seller.url);
  const responses = await Promise.all(Array.from({ length: 20 }, () => api.get("quote")));
  expect(responses.map(({ status }) => status)).toEqual(Array(20).fill(200));
  await eventually(async () => {
    expect(await agent.totals()).toMatchObject({ payments: 20, spendUsd: agent.wallet.spentUsd() });
    expect((await market.server.get(`/v1/budgets/${agent.agentId}`)).test.heldUsd).toBe("0");
  });
  for (const { id } of await agent.payments()) {
    const { events } = await market.server.get(`/v1/payments/${id}`);
    const own = events.filter(({ source }) => source === "client");
    expect([own.length, new Set(own.map(({ traceId }) => traceId)).size]).toEqual([4, 1]);
  }
});

test("money that is taken for an error is waste, and the caller gets axios's error", async () => {
  const agent = market.agent();
  const api = payingAxios(agent.tollbook, payerOf(agent.wallet), seller.url);
  await expect(api.post("thief", { a: 1 })).rejects.toMatchObject({ response: { status: 500, data: "thanks" } });
  await paymentOf(agent, { method: "POST", outcome: "paid_not_delivered", usd: agent.wallet.spentUsd() });
});

test.each([chatOverPayingFetch, chatWithOwnWallet])("a client that takes a fetch is traced: %o", async (build) => {
  const agent = market.agent();
  expect(await build(agent.tollbook, agent.wallet.pay, seller.url).complete("Hello")).toBe("42");
  await paymentOf(agent, { endpoint: `${seller.url}/chat/completions`, outcome: "delivered", usd: "0.01" });
  await limit(agent, { perCallUsd: "0.001" });
  const error = await build(agent.tollbook, agent.wallet.pay, seller.url)
    .complete("Hello")
    .catch((thrown) => thrown);
  expect(error.cause).toBeInstanceOf(PaymentDeniedError);
});
