import {
  createMnemoPayAgent,
  recallEndpointInsight,
  rememberPaymentOutcome,
  withMnemoPay,
  withMnemoPayAgent,
} from "@tollbook/sdk/mnemopay";
import { afterAll, afterEach, describe, expect, test, vi } from "vitest";
import { mnemoPayBuyer } from "../../examples/integrations/mnemopay.ts";
import { eventually } from "../harness/eventually.ts";
import { openMarket } from "../harness/market.ts";

const market = await openMarket();
afterAll(() => market.close());
afterEach(() => vi.restoreAllMocks());

const URL = "https://api.example.com/errors";
const SUBJECT = `x402 payment to ${URL}`;

/** Like `@mnemopay/sdk`, it recalls whatever it has, whatever is asked. */
function notebook(...contents) {
  return {
    contents,
    remember: vi.fn(async (content) => void contents.push(content)),
    recall: vi.fn(async (_query, limit) => contents.slice(0, limit).map((content) => ({ content }))),
    charge: vi.fn(async () => "tx-1"),
    settle: vi.fn(async () => {}),
    refund: vi.fn(async () => {}),
    balance: () => ({ wallet: 0, reputation: 1 }),
  };
}
const answering = (status, receipt?, body?) => async () =>
  new Response(JSON.stringify(body), {
    status,
    headers: receipt && { "payment-response": btoa(JSON.stringify(receipt)) },
  });
const usdc = (amount) => ({ network: "base", asset: "USDC", maxAmountRequired: amount });

describe("with any agent", () => {
  test.each([
    ["a free answer", answering(200), "success"],
    ["a receipt in dollars", answering(200, { amount: 0.05 }), "success, cost: $0.05"],
    ["units of an unnamed asset", answering(200, { amount: "10000", network: "base" }), "success"],
    ["units of USDC", answering(200, { amount: "3700", network: "base", asset: "USDC" }), "success, cost: $0.0037"],
    ["an unknown asset", answering(200, { amount: "0.5", network: "base", asset: "WETH" }), "success"],
    ["a charged error", answering(500, { amount: "$2" }), "failure, cost: $2"],
    ["a refusal", answering(402, undefined, { accepts: [usdc("10000")] }), "failure, cost: $0.01"],
    ["offers that differ", answering(402, undefined, { accepts: [usdc("1"), usdc("2")] }), "failure"],
  ])("%s is remembered in dollars or without a cost", async (_, fetch, outcome) => {
    const agent = notebook();
    await (await withMnemoPayAgent(fetch, agent)(`${URL}?key=secret`)).text();
    expect(agent.recall.mock.calls).toEqual([[SUBJECT, 5]]);
    expect(agent.contents).toEqual([`${SUBJECT}: ${outcome}`]);
    const cost = outcome.split("$")[1];
    expect(agent.charge.mock.calls).toEqual(cost ? [[Number(cost), SUBJECT]] : []);
    const [settled, refunded] = ["success", "failure"].map((word) =>
      cost && outcome.includes(word) ? [["tx-1"]] : [],
    );
    expect([agent.settle.mock.calls, agent.refund.mock.calls]).toEqual([settled, refunded]);
  });

  test("extractCost is given the 402's terms, and may throw", async () => {
    const agent = notebook();
    const fetch = answering(402, undefined, { cents: 7 });
    await withMnemoPay(fetch, { agent, extractCost: ({ cents }) => cents / 100 })(URL);
    await withMnemoPay(fetch, { agent, extractCost: ({ no }) => no.such })(URL);
    expect(agent.contents).toEqual([`${SUBJECT}: failure, cost: $0.07`, `${SUBJECT}: failure`]);
  });

  test("a request's error is remembered and thrown as it is", async () => {
    const [agent, error] = [notebook(), new Error("offline")];
    await expect(withMnemoPayAgent(() => Promise.reject(error), agent)(new Request(URL))).rejects.toBe(error);
    expect(agent.remember).toHaveBeenCalledWith(`${SUBJECT}: failure`, { importance: 0.9, tags: ["x402", "failure"] });
  });

  test.each(["recall", "remember", "charge", "settle"])("a %s that throws or hangs breaks nothing", async (method) => {
    const throwing = () => {
      throw new Error("broken");
    };
    for (const fault of [throwing, () => new Promise(() => {})]) {
      const agent = { ...notebook(), [method]: fault };
      const response = await withMnemoPay(answering(200, { amount: 0.05 }), { agent, memoryTimeoutMs: 20 })(URL);
      expect(response.status).toBe(200);
      expect(agent.contents).toHaveLength(method === "remember" ? 0 : 1);
    }
  });

  test("a charge that gives an object is settled by its id", async () => {
    const agent = { ...notebook(), charge: async () => ({ id: "7" }) };
    await withMnemoPayAgent(answering(200, { amount: 0.05 }), agent)(URL);
    expect(agent.settle).toHaveBeenCalledWith("7");
  });

  test("an insight leaves out other endpoints, and reads no outcome from a URL", async () => {
    const agent = notebook(`${SUBJECT}/2: failure, cost: $9`, "likes tea", `Paid ${URL}, settled, cost 0.2.`);
    await rememberPaymentOutcome(agent, { success: true, endpoint: URL, cost: 0.1, transactionId: "tx-9" });
    expect(agent.remember.mock.calls[0][1]).toEqual({ importance: 0.7, tags: ["x402", "success", "cost-tracked"] });
    expect(agent.settle).toHaveBeenCalledWith("tx-9");
    const expected = { endpoint: URL, interactionCount: 2, successRate: 1, averageCost: 0.15 };
    expect(await recallEndpointInsight(agent, URL)).toMatchObject(expected);
    expect(await recallEndpointInsight(agent, "https://other.example.com")).toBeUndefined();
  });

  test("debug tells what was recalled, and warns below the threshold", async () => {
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    const agent = notebook(`${SUBJECT}: success, cost: $0.04`, `${SUBJECT}: failure`, `${SUBJECT}: failure`);
    await withMnemoPay(answering(200, { amount: 0.05 }), { agent, debug: true, reliabilityThreshold: 0.5 })(URL);
    await withMnemoPay(answering(200), { agent, reliabilityThreshold: 1 })(URL);
    expect(log.mock.calls.flat()).toEqual([
      `[mnemopay] recalled 3 memories for ${URL}, success rate: 33%, avg cost: $0.04`,
      `[mnemopay] WARNING: ${URL} has low reliability (33%). Consider alternatives.`,
      `[mnemopay] settled tx tx-1 for ${URL}`,
    ]);
  });
});

describe("with Tollbook as the memory", () => {
  const routes = { "/data": { price: "$0.002", serve: () => ({ status: 200, body: "data" }) } };
  const fresh = () => createMnemoPayAgent(market.agent().tollbook);

  test("the example remembers what the official client paid, as test money and not as spend", async () => {
    const url = `${(await market.seller({ routes, tollbook: undefined })).url}/data`;
    const { tollbook, wallet, totals } = market.agent();
    const { buy, recall } = mnemoPayBuyer(tollbook, wallet.pay);
    expect(await (await buy(url)).text()).toBe("data");
    expect(await recall(url)).toMatchObject({ interactionCount: 1, successRate: 1, averageCost: 0.002 });
    await eventually(async () =>
      expect(await tollbook.insight(url)).toMatchObject({ testnet: true, averageCost: 0.002 }),
    );
    expect(await totals()).toMatchObject({ payments: 0, spendUsd: "0" });
  });

  test("a payment that is traced too counts once", async () => {
    const url = `${(await market.seller({ routes })).url}/data`;
    const { tollbook, fetch, payments } = market.agent();
    const agent = createMnemoPayAgent(tollbook);
    const remember = vi.spyOn(agent, "remember");
    await withMnemoPayAgent(fetch, agent)(url);
    await withMnemoPayAgent((...call) => fetch(...call), agent)(url);
    await eventually(async () => expect(await payments()).toHaveLength(2));
    await eventually(async () => expect((await recallEndpointInsight(agent, url)).interactionCount).toBe(2));
    expect(remember).not.toHaveBeenCalled();
  });

  test("each recall sees the remember before it, another client sees them too, and no budget does", async () => {
    const { tollbook, agentId } = market.agent();
    await market.server.request("PUT", `/v1/budgets/${agentId}`, { body: { perDayUsd: "1" } });
    const [agent, endpoint] = [createMnemoPayAgent(tollbook), "https://shared.example.com/a"];
    for (let count = 1; count <= 8; count++) {
      await rememberPaymentOutcome(agent, { success: count > 2, endpoint, cost: count / 100 });
      expect((await recallEndpointInsight(agent, endpoint)).interactionCount).toBe(count);
    }
    await eventually(async () => {
      const insight = await recallEndpointInsight(fresh(), endpoint, 4);
      expect(insight).toMatchObject({ interactionCount: 8, successRate: 0.75, averageCost: 0.045 });
      expect(insight.memories.map(({ tags }) => tags[1])).toEqual(["success", "success", "success", "failure"]);
    });
    expect(await market.server.get(`/v1/budgets/${agentId}`)).toMatchObject({ spentTodayUsd: "0", atRiskUsd: "0" });
  });

  test("a burst is recalled whole", async () => {
    const [agent, endpoint] = [fresh(), "https://burst.example.com/a"];
    await agent.recall(endpoint);
    await Promise.all(Array.from({ length: 300 }, () => rememberPaymentOutcome(agent, { success: true, endpoint })));
    expect(await recallEndpointInsight(agent, endpoint)).toMatchObject({
      interactionCount: 300,
      averageCost: undefined,
    });
  });

  test("other memories stay with the agent, and settling raises its reputation", async () => {
    const agent = fresh();
    await agent.remember("prefers metric units", { tags: ["note"] });
    expect(await agent.recall("units")).toEqual([{ content: "prefers metric units", tags: ["note"] }]);
    await agent.settle(await agent.charge(0.001, "a call"));
    expect(agent.balance()).toEqual({ wallet: 0, reputation: 2 / 3 });
  });
});
