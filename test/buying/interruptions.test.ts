// Payments that are cut short or drawn out: watching must change nothing, and the books must not claim what nobody saw.
import { json } from "node:stream/consumers";
import { afterAll, describe, expect, test } from "vitest";
import { listen } from "../../examples/economy/loopback.ts";
import { eventually } from "../harness/eventually.ts";
import { createGate } from "../harness/gate.ts";
import { openMarket } from "../harness/market.ts";
import { repeat } from "../harness/past-payments.ts";
import { startPlainSeller } from "../harness/plain-seller.ts";
import { reservePort } from "../harness/ports.ts";
import { spawnScript } from "../harness/scripts.ts";

const market = await openMarket();
const { server } = market;
afterAll(() => market.close());

const routes = { "/paid": { price: "$0.01", serve: () => ({ status: 200, body: "the goods" }) } };

describe.concurrent("with a seller on plain Node", () => {
  async function startStream() {
    const gate = createGate();
    const seller = await startPlainSeller(market, async (response) => {
      response.write("first");
      await gate.pass();
      response.end("last");
    });
    return { gate, url: `${seller.url}/stream` };
  }
  const readerOf = (response) => response.body.pipeThrough(new TextDecoderStream()).getReader();

  test("a paid stream is read while it is still being written, and both sides record it", async () => {
    const [{ gate, url }, agent] = [await startStream(), market.agent()];
    const reader = readerOf(await agent.fetch(url));
    expect((await reader.read()).value).toBe("first");
    gate.open();
    expect((await reader.read()).value).toBe("last");

    await eventually(async () => {
      const payment = await agent.onlyPayment();
      expect(payment).toMatchObject({ endpoint: url, outcome: "delivered", evidence: "settlement", usd: "0.01" });
      const { events } = await server.get(`/v1/payments/${payment.id}`);
      const sellersSteps = events.filter(({ source }) => source === "server").map(({ eventType }) => eventType);
      expect(sellersSteps).toEqual(expect.arrayContaining(["402_ISSUED", "PAYMENT_COMPLETE"]));
    });
  });

  test("an abort signal still ends a paid stream, and the charge is in the books", async () => {
    const [{ url }, agent, controller] = [await startStream(), market.agent(), new AbortController()];
    const reader = readerOf(await agent.fetch(url, { signal: controller.signal }));
    await reader.read();
    controller.abort();
    await expect(reader.read()).rejects.toMatchObject({ name: "AbortError" });
    await eventually(async () => expect(await agent.totals()).toMatchObject({ payments: 1, spendUsd: "0.01" }));
  });
});

describe.concurrent.each(["hono", "express"] as const)("with a seller on %s", (framework) => {
  test("a buyer who hangs up after paying is in doubt until the seller settles, then out of pocket", async () => {
    const [gate, agent, controller] = [createGate(), market.agent(), new AbortController()];
    const serve = () => gate.pass().then(() => ({ status: 200, body: "too late" }));
    const seller = await market.seller({ framework, routes: { "/slow": { price: "$0.01", serve } } });
    const call = agent.fetch(`${seller.url}/slow`, { signal: controller.signal });
    await gate.reached;
    const reason = new Error("lost patience");
    controller.abort(reason);
    await expect(call).rejects.toBe(reason);

    await eventually(async () => {
      const payment = await agent.onlyPayment();
      expect(payment.sides).toContain("seller");
      expect(payment).toMatchObject({ outcome: "in_doubt", charged: "unknown" });
    });
    gate.open();
    await eventually(async () => {
      expect(await agent.onlyPayment()).toMatchObject({ outcome: "paid_not_delivered", evidence: "settlement" });
      expect([(await agent.totals()).wastedUsd, agent.wallet.spentUsd()]).toEqual(["0.01", "0.01"]);
    });
  });

  async function payWhileFacilitatorStalls(stalledStep, doesTheWork) {
    const [gate, agent] = [createGate(), market.agent()];
    const interfere = async (step, work) => {
      if (step !== stalledStep) return work();
      if (doesTheWork) await work();
      return gate.pass();
    };
    const seller = await market.seller({ framework, routes, interfere, facilitatorTimeoutMs: 5000 });
    expect((await agent.fetch(`${seller.url}/paid`)).ok).toBe(false);
    return agent;
  }

  test.each([
    ["moved", true, "0.01"],
    ["did not move", false, "0"],
  ])("a settlement that times out is in doubt when the money %s", async (_, doesTheWork, spent) => {
    const agent = await payWhileFacilitatorStalls("settle", doesTheWork);
    expect(agent.wallet.spentUsd()).toBe(spent);
    await eventually(async () => {
      expect(await agent.onlyPayment()).toMatchObject({
        outcome: "in_doubt",
        charged: "unknown",
        fault: "facilitator",
      });
      expect(await agent.totals()).toMatchObject({ inDoubtUsd: "0.01", spendUsd: "0", revenueUsd: "0" });
    });
  });

  test("a verification that times out is the facilitator's fault, and nobody's spend", async () => {
    const agent = await payWhileFacilitatorStalls("verify", false);
    expect(agent.wallet.spentUsd()).toBe("0");
    await eventually(async () => {
      expect(await agent.onlyPayment()).toMatchObject({ fault: "facilitator", evidence: "none" });
      expect(await agent.totals()).toMatchObject({ spendUsd: "0", revenueUsd: "0" });
    });
  });
});

describe.concurrent("when the collector cannot be reached", () => {
  test("payments go on, unless the buyer chose not to pay without advice", async () => {
    const [seller, url] = [await market.seller({ routes }), `http://127.0.0.1:${await reservePort()}`];
    const [bold, careful] = [market.agent({ url }), market.agent({ url, onUnavailable: "deny" })];
    expect(await (await bold.fetch(`${seller.url}/paid`)).text()).toBe("the goods");
    await expect(careful.fetch(`${seller.url}/paid`)).rejects.toMatchObject({ name: "PaymentDeniedError" });
    expect([bold.wallet.spentUsd(), careful.wallet.spentUsd()]).toEqual(["0.01", "0"]);
  });

  test("one that hangs holds up the first payment only", async () => {
    const questions = [];
    const hanging = market.own(
      await listen((request) => request.url === "/v1/advice" && questions.push(json(request))),
    );
    const [seller, agent] = [
      await market.seller({ routes }),
      market.agent({ url: hanging.url, adviceTimeoutMs: undefined }),
    ];
    for (const url of repeat(6, `${seller.url}/paid`)) expect((await agent.fetch(url)).status).toBe(200);
    // The SDK also retests the collector in the background. Only a question that a payment waits for has a hold.
    expect((await Promise.all(questions)).filter(({ holdId }) => holdId)).toHaveLength(1);
  });
});

describe.concurrent("a script that pays once and never flushes", () => {
  async function payOnce(collectorUrl) {
    const [seller, agent] = [await market.seller({ routes, tollbook: undefined }), market.agent()];
    const script = spawnScript(["test/harness/pay-once.ts"], {
      TOLLBOOK_URL: collectorUrl,
      TOLLBOOK_API_KEY: server.apiKey,
      AGENT_ID: agent.agentId,
      PRIVATE_KEY: agent.wallet.privateKey,
      PAID_URL: `${seller.url}/paid`,
    });
    expect(await script.exited, script.output()).toEqual({ code: 0, signal: null });
    expect(script.stdout()).toBe("the goods\n");
    return agent;
  }

  test("ends by itself, and its payment is in the books", async () => {
    const agent = await payOnce(server.url);
    await eventually(async () => {
      expect(await agent.onlyPayment()).toMatchObject({ outcome: "delivered", evidence: "receipt", usd: "0.01" });
    });
  });

  // It ends once its question and a batch that was under way have timed out, which takes most of the usual limit.
  test("ends by itself even when the collector hangs", { timeout: 120_000 }, async () => {
    const agent = await payOnce(market.own(await listen()).url);
    expect(agent.wallet.spentUsd()).toBe("0.01");
  });
});
