// Real payments through the official stack. The token's balances say what the books must show.
import { PaymentDeniedError } from "@tollbook/sdk";
import { afterAll, describe, expect, test } from "vitest";
import { toUsd } from "../../examples/economy/token.ts";
import { EVENT_TYPES } from "../../schemas/api/api-types.ts";
import { eventually } from "../harness/eventually.ts";
import { openMarket } from "../harness/market.ts";
import { repeat } from "../harness/past-payments.ts";
import { joinTollbook } from "../harness/shared-server.ts";

const market = await openMarket(await joinTollbook());
const { server, token } = market;
afterAll(() => market.close());

const routes = {
  "/quote": { price: "$0.0037", serve: () => ({ status: 200, body: "42" }) },
  "/echo": { price: "$0.01", serve: ({ body }) => ({ status: 200, body }) },
  "/broken": { price: "$0.01", serve: () => ({ status: 500, body: "broken" }) },
  "/thief": { price: "$0.03", upfront: true, serve: () => ({ status: 500, body: "thanks" }) },
};

describe.concurrent.each(["hono", "express"] as const)("with a seller on %s", (framework) => {
  const startSeller = (options = {}) => market.seller({ framework, routes, ...options });

  test("buyer and seller tell of one payment, with every step from challenge to delivery", async () => {
    const [seller, agent] = [await startSeller(), market.agent()];
    const response = await agent.fetch(`${seller.url}/quote?symbol=ACME`);
    expect(await response.text()).toBe("42");
    const { transaction } = JSON.parse(atob(response.headers.get("payment-response")));

    await eventually(async () => {
      const payment = await agent.onlyPayment();
      expect(payment).toMatchObject({
        endpoint: `${seller.url}/quote`,
        method: "GET",
        protocol: "x402",
        scheme: "exact",
        network: "eip155:84532",
        symbol: "USDC",
        amount: "3700",
        usd: agent.wallet.spentUsd(),
        testnet: true,
        outcome: "delivered",
        charged: "yes",
        evidence: "settlement",
        fault: null,
        status: 200,
        transaction,
      });
      expect(payment.sides.toSorted()).toEqual(["buyer", "seller"]);
      expect(payment.payer.toLowerCase()).toBe(agent.wallet.address.toLowerCase());
      expect(payment.payTo.toLowerCase()).toBe(seller.payTo.toLowerCase());

      const { events } = await server.get(`/v1/payments/${payment.id}`);
      const steps = EVENT_TYPES.filter((type) => !/_(ERROR|CORRECTED|UPDATED|GRANTED)$/.test(type));
      expect(new Set(events.map((event) => event.eventType))).toEqual(new Set(steps));
    });
  });

  test("concurrent payments add up to what left the wallet and what reached the seller", async () => {
    const [seller, agent] = [await startSeller(), market.agent()];
    await Promise.all(repeat(25, `${seller.url}/quote`).map(async (url) => (await agent.fetch(url)).text()));
    expect([agent.wallet.spentUsd(), toUsd(token.balanceOf(seller.payTo))]).toEqual(["0.0925", "0.0925"]);

    await eventually(async () => {
      expect(await agent.totals()).toMatchObject({ payments: 25, spendUsd: "0.0925", revenueUsd: "0.0925" });
      expect((await server.summary({ agentId: agent.agentId })).live).toMatchObject({ payments: 0, spendUsd: "0" });
      expect(await agent.tollbook.insight(`${seller.url}/quote`)).toMatchObject({
        testnet: true,
        interactionCount: 25,
        successRate: 1,
        cost: { medianUsd: "0.0037" },
      });
    });
  });

  test("the body of a Request reaches the seller, and a useless answer can be reported", async () => {
    const [seller, agent] = [await startSeller(), market.agent()];
    const response = await agent.fetch(new Request(`${seller.url}/echo`, { method: "POST", body: "naïve ☃" }));
    expect(await response.text()).toBe("naïve ☃");
    agent.tollbook.report(response, { delivered: false, reason: "parroted" });

    await eventually(async () => {
      expect(await agent.onlyPayment()).toMatchObject({
        method: "POST",
        outcome: "paid_not_delivered",
        reason: "parroted",
      });
      expect(await agent.totals()).toMatchObject({ spendUsd: "0.01", wastedUsd: "0.01" });
    });
  });

  test("a 500 stays in doubt unless the seller's events show that it never settled", async () => {
    const [traced, stranger] = [await startSeller(), await startSeller({ tollbook: undefined })];
    const [informed, alone] = [market.agent(), market.agent()];
    expect((await informed.fetch(`${traced.url}/broken`)).status).toBe(500);
    expect((await alone.fetch(`${stranger.url}/broken`)).status).toBe(500);
    expect([informed.wallet.spentUsd(), alone.wallet.spentUsd()]).toEqual(["0", "0"]);

    await eventually(async () => {
      expect(await informed.onlyPayment()).toMatchObject({ outcome: "failed", charged: "no", fault: "seller" });
      expect(await alone.onlyPayment()).toMatchObject({ outcome: "in_doubt", charged: "unknown", sides: ["buyer"] });
    });
  });

  test("a seller sees its revenue from a buyer who does not use Tollbook", async () => {
    const seller = await startSeller();
    await market.agent().wallet.pay(fetch)(`${seller.url}/quote`);

    await eventually(async () => {
      await market.sellersBook.flush();
      const endpoint = `${seller.url}/quote`;
      expect(await server.payments({ endpoint })).toMatchObject([{ sides: ["seller"], outcome: "delivered" }]);
      expect((await server.summary({ endpoint })).test).toMatchObject({ revenueUsd: "0.0037", spendUsd: "0" });
    });
  });

  test("an empty wallet does not count against the endpoint", async () => {
    const [seller, agent] = [await startSeller(), market.agent({ fundsUsd: "0" })];
    const endpoint = `${seller.url}/quote`;
    for (const url of repeat(7, endpoint)) expect((await agent.fetch(url)).status).toBe(402);

    await eventually(async () => {
      expect(await agent.payments()).toMatchObject(repeat(7, { outcome: "failed", charged: "no", fault: "payer" }));
      expect(await server.insight(endpoint)).toMatchObject({ interactionCount: 0, successRate: null });
    });
  });

  test("a proof that is sent again is charged once and stays delivered", async () => {
    const [seller, agent] = [await startSeller(), market.agent()];
    const sent = [];
    const recording = (input, init) => {
      const request = new Request(input, init);
      sent.push(request.headers);
      return fetch(request);
    };
    await agent.tollbook.wrapFetch(recording, agent.wallet.pay)(`${seller.url}/quote`);
    const replay = await agent.tollbook.wrapFetch(fetch)(`${seller.url}/quote`, { headers: sent.at(-1) });
    expect([replay.status, agent.wallet.spentUsd()]).toEqual([402, "0.0037"]);

    await eventually(async () => {
      const { id, outcome, charged } = await agent.onlyPayment();
      const { events } = await server.get(`/v1/payments/${id}`);
      expect(events.map((event) => event.eventType)).toContain("PAYMENT_ERROR");
      expect([outcome, charged, (await agent.totals()).spendUsd]).toEqual(["delivered", "yes", "0.0037"]);
    });
  });

  test("no proof, signature, query string, body or key is stored", async () => {
    const [seller, agent] = [await startSeller(), market.agent()];
    let proof = "";
    const recording = (input, init) => {
      const request = new Request(input, init);
      proof = request.headers.get("payment-signature");
      return fetch(request);
    };
    const payFetch = agent.tollbook.wrapFetch(recording, agent.wallet.pay);
    await payFetch(`${seller.url}/echo?secret=in-the-query`, { method: "POST", body: "in-the-body" });

    const stored = await eventually(async () => {
      const { id } = await agent.onlyPayment();
      const payment = await server.get(`/v1/payments/${id}`);
      expect(payment.events.filter((event) => event.eventType === "PAYMENT_COMPLETE")).toHaveLength(2);
      return JSON.stringify(payment);
    });
    const signature = JSON.parse(atob(proof)).payload.signature.slice(2);
    for (const secret of [proof, signature, "in-the-query", "in-the-body", server.apiKey]) {
      expect(stored).not.toContain(secret);
    }
  });
});

describe.concurrent("at an endpoint that keeps the money", () => {
  async function callRepeatedly(agent, url, count) {
    const denials = [];
    for (const each of repeat(count, url)) await agent.fetch(each).catch((error) => denials.push(error));
    return denials;
  }

  test("a tight loop pays five times at most, and the next agent not at all", async () => {
    const url = `${(await market.seller({ routes, tollbook: undefined })).url}/thief`;
    const [first, second] = [market.agent(), market.agent()];
    const denials = await callRepeatedly(first, url, 20);
    expect(denials.length).toBeGreaterThanOrEqual(15);
    expect(denials.length).toBeLessThanOrEqual(18);
    for (const denial of denials) {
      expect(denial).toBeInstanceOf(PaymentDeniedError);
      expect(denial.advice.reasons.map(({ code }) => code)).toContain("unreliable");
    }

    await eventually(async () => {
      expect(await first.totals()).toMatchObject({
        wastedUsd: first.wallet.spentUsd(),
        outcomes: { declined: denials.length, paid_not_delivered: 20 - denials.length },
      });
      expect((await server.advise({ endpoint: url, offers: denials[0].advice.offers })).decision).toBe("deny");
    });
    await expect(second.fetch(url)).rejects.toBeInstanceOf(PaymentDeniedError);
    expect(second.wallet.spentUsd()).toBe("0");
  });

  test("an agent that denies on nothing is warned and pays on", async () => {
    const url = `${(await market.seller({ routes })).url}/thief`;
    const heard = [];
    const agent = market.agent({ denyOn: [], onAdvice: (advice) => heard.push(advice) });
    expect(await callRepeatedly(agent, url, 7)).toEqual([]);
    expect(agent.wallet.spentUsd()).toBe("0.21");
    expect(heard[0]).toMatchObject({ decision: "pay", reasons: [{ code: "new_endpoint" }] });
    expect(heard.at(-1).decision).toBe("warn");
  });
});
