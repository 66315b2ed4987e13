import { PaymentDeniedError } from "@tollbook/sdk";
import { encodePaymentResponseHeader } from "@x402/core/http";
import { afterAll, describe, expect, test } from "vitest";
import { listen } from "../../examples/economy/loopback.ts";
import { DAY } from "../../schemas/basics/time-units.ts";
import { eventually } from "../harness/eventually.ts";
import { createGate } from "../harness/gate.ts";
import { openMarket } from "../harness/market.ts";
import { CENT, newId, pastPayment, repeat } from "../harness/past-payments.ts";
import { spawnScript } from "../harness/scripts.ts";

const market = await openMarket();
const { server } = market;
afterAll(() => market.close());

const endpoint = "https://budgeted.example.com/a";
const TEST_CENT = { network: "eip155:84532", asset: "USDC" };
const put = (agentId, body) => server.request("PUT", `/v1/budgets/${encodeURIComponent(agentId)}`, { body });
const budget = (agentId) => server.get(`/v1/budgets/${encodeURIComponent(agentId)}`);
const ask = (agentId, holdId, ...offers) =>
  server.advise({ endpoint, agentId, holdId, offers: (offers.length ? offers : [{}]).map((o) => ({ ...CENT, ...o })) });
const sums = ({ heldUsd, spentTodayUsd, atRiskUsd }) => [heldUsd, spentTodayUsd, atRiskUsd];
const expectSums = (agentId, expected) => eventually(async () => expect(sums(await budget(agentId))).toEqual(expected));
const paid = (agentId, holdId, plan = {}) =>
  pastPayment({ endpoint, agentId, at: Date.now(), metadata: { holdId }, ...plan });

async function budgeted(limits) {
  const agentId = `agent/${newId()}`;
  expect((await put(agentId, limits)).status).toBe(200);
  return agentId;
}

describe("with real payments", () => {
  const ok = () => ({ status: 200, body: "ok" });
  const outcomesOf = (calls) => Promise.all(calls.map((call) => call.then(({ status }) => status).catch((e) => e)));
  const denials = (outcomes) => outcomes.filter((outcome) => outcome instanceof PaymentDeniedError).length;

  test("agents that race for one budget spend it to the cent, and no more after kill -9", async () => {
    const seller = await market.seller({ routes: { "/a": { price: "$0.01", serve: ok } } });
    const agentId = await budgeted({ perDayUsd: "0.1" });
    const agents = [0, 1, 2].map(() => market.agent({ agentId }));
    const race = () =>
      outcomesOf(agents.flatMap((agent) => repeat(10, agent).map(() => agent.fetch(`${seller.url}/a`))));

    expect(denials(await race())).toBe(20);
    await server.restart();
    expect(denials(await race())).toBe(30);
    expect(market.token.balanceOf(seller.payTo)).toBe(100_000n);
    await eventually(async () => {
      await Promise.all(agents.map(({ tollbook }) => tollbook.flush()));
      expect(sums((await budget(agentId)).test)).toEqual(["0", "0.1", "0"]);
    });
  });

  test("a buyer that dies before it reports still counts", async () => {
    const gate = createGate();
    const serve = () => gate.pass().then(ok);
    const seller = await market.seller({
      tollbook: undefined,
      routes: { "/a": { price: "$0.01", upfront: true, serve } },
    });
    const agentId = await budgeted({ perDayUsd: "0.015" });
    const agent = market.agent({ agentId });
    const buyer = spawnScript(["test/harness/pay-once.ts"], {
      TOLLBOOK_URL: server.url,
      TOLLBOOK_API_KEY: server.apiKey,
      AGENT_ID: agentId,
      PAID_URL: `${seller.url}/a`,
      PRIVATE_KEY: agent.wallet.privateKey,
    });
    await gate.reached;
    await buyer.kill("SIGKILL");
    gate.open();

    await expect(agent.fetch(`${seller.url}/a`)).rejects.toBeInstanceOf(PaymentDeniedError);
    expect([agent.wallet.spentUsd(), (await budget(agentId)).test.remainingUsd]).toEqual(["0.01", "0.005"]);
  });

  test("a seller that takes the money and says it did not gets no more than the budget", async () => {
    const honest = await market.seller({ tollbook: undefined, routes: { "/a": { price: "$0.01", serve: ok } } });
    const liar = market.own(
      await listen(async (request, response) => {
        const proof = request.headers["payment-signature"];
        const answer = await fetch(`${honest.url}/a`, { headers: proof ? { "payment-signature": proof } : {} });
        const refusal = { success: false, errorReason: "insufficient_funds", transaction: "", network: "eip155:84532" };
        const headers = proof
          ? { "payment-response": encodePaymentResponseHeader(refusal) }
          : { "payment-required": answer.headers.get("payment-required") };
        response.writeHead(402, headers).end();
      }),
    );
    const agent = market.agent({ agentId: await budgeted({ perDayUsd: "0.03" }) });
    for (let call = 0; call < 8; call++) {
      await outcomesOf([agent.fetch(`${liar.url}/a`)]);
      await eventually(async () => expect(await agent.payments()).toHaveLength(call + 1));
    }
    expect(agent.wallet.spentUsd()).toBe("0.03");
    expect(sums((await budget(agent.agentId)).test)).toEqual(["0", "0", "0.03"]);
  });
});

describe("the sums", () => {
  test("a hold is the dearest allowed offer, and asking again can only raise it", async () => {
    const agentId = await budgeted({ perDayUsd: "0.05", perCallUsd: 0.04 });
    const first = await ask(agentId, "h", {}, { amount: "30000" }, { amount: "45000" });
    expect(first.offers.map(({ decision }) => decision)).toEqual(["pay", "pay", "deny"]);
    expect(first.budget).toMatchObject({ heldUsd: "0.03", remainingUsd: "0.02" });
    expect((await ask(agentId, "h", {})).budget?.heldUsd).toBe("0.03");
    expect((await ask(agentId, "h", { amount: "40000" })).budget?.heldUsd).toBe("0.04");
    expect((await ask(agentId, undefined, {})).budget?.heldUsd).toBe("0.04");
    expect((await ask(agentId, "other", { amount: "10001" })).reasons).toContainEqual(
      expect.objectContaining({ code: "over_budget" }),
    );
    await server.restart();
    expect(sums(await budget(agentId))).toEqual(["0.04", "0", "0"]);
  });

  test("test money is counted apart, against the same limit", async () => {
    const agentId = await budgeted({ perDayUsd: "0.01" });
    const decisions = [];
    for (const terms of [TEST_CENT, TEST_CENT, {}, {}]) decisions.push((await ask(agentId, newId(), terms)).decision);
    expect(decisions).toEqual(["pay", "deny", "pay", "deny"]);
  });

  test("a refusal stays at risk until the project's own seller says so, or sellers are trusted", async () => {
    const agentId = await budgeted({ perDayUsd: "1" });
    const [cleared, refused, doubtful] = ["failed", "failed", "in_doubt"].map((ending) =>
      paid(agentId, newId(), { ending }),
    );
    await server.send([...cleared.events, ...refused.events, ...doubtful.events]);
    await expectSums(agentId, ["0", "0", "0.03"]);
    await server.send([cleared.sellerEvent("VERIFY_RESULT", { success: false, reason: "insufficient_funds" })]);
    await expectSums(agentId, ["0", "0", "0.02"]);
    expect((await put(agentId, { ...(await budget(agentId)), trustSellers: true })).body.atRiskUsd).toBe("0.01");
  });

  test("the part of a ceiling that only the seller says it left is at risk", async () => {
    const agentId = await budgeted({ perDayUsd: "1" });
    await server.send(paid(agentId, "h", { terms: { scheme: "upto" }, result: { settledAmount: "2500" } }).events);
    await expectSums(agentId, ["0", "0.0025", "0.0075"]);
  });

  test("yesterday's payments do not count, unless they carry today's hold", async () => {
    const agentId = await budgeted({ perDayUsd: "1" });
    await ask(agentId, "today");
    const at = Date.now() - DAY;
    await server.send([...paid(agentId, "old", { at }).events, ...paid(agentId, "today", { at }).events]);
    await expectSums(agentId, ["0", "0.01", "0"]);
  });

  test("a hold is replaced by a payment that names no agent, but not by another agent's or an unpriced one", async () => {
    const agentId = await budgeted({ perDayUsd: "1" });
    const [unnamed, stolen, unpriced] = [newId(), newId(), newId()];
    for (const holdId of [unnamed, stolen, unpriced]) await ask(agentId, holdId);
    await server.send([
      ...paid("", unnamed).events,
      ...paid("somebody else", stolen, { ending: "declined" }).events,
      ...paid(agentId, unpriced, { terms: { asset: "0xdead" } }).events,
    ]);
    await expectSums(agentId, ["0.02", "0.01", "0"]);
  });

  test("the project's budget binds all agents together, named or not", async () => {
    const { heldUsd, spentTodayUsd, atRiskUsd } = (await put("*", { perDayUsd: "0" })).body;
    const used = [heldUsd, spentTodayUsd, atRiskUsd].reduce((sum, usd) => sum + Math.round(usd * 1e4), 0);
    await put("*", { perDayUsd: `${used + 300}e-4` });
    const generous = await budgeted({ perDayUsd: "100" });
    const answers = await Promise.all(
      [generous, "b", undefined].flatMap((agent) => [0, 1, 2].map(() => ask(agent, newId()))),
    );
    expect(answers.filter(({ decision }) => decision !== "deny")).toHaveLength(3);
    expect((await server.request("DELETE", "/v1/budgets/*")).status).toBe(204);
    expect((await server.request("GET", "/v1/budgets/*")).status).toBe(404);
    expect(await ask("b", newId())).not.toHaveProperty("budget");
  });
});

test.each([
  [{ perDayUSD: "1" }, /perDayUSD/],
  [{ perDayUsd: "-1" }, /perDayUsd: must be dollars/],
  [{ perCallUsd: "ten" }, /perCallUsd: must be dollars/],
  [{}, /needs perCallUsd, perDayUsd/],
])("the budget %j is refused with its cause", async (body, cause) => {
  const { status, body: answer } = await put("careless", body);
  expect([status, answer.error.message]).toEqual([400, expect.stringMatching(cause)]);
});

test("a probe goes to one hold at a time, and not to one that its budget denies", async () => {
  const failing = "https://probed.example.com/a";
  const losses = [0, 1, 2, 3, 4, 5].map((second) =>
    pastPayment({ endpoint: failing, ending: "paid_not_delivered", at: Date.now() - 600_000 + second * 1000 }),
  );
  await server.send(losses.flatMap(({ events }) => events));
  await eventually(async () => expect((await server.insight(failing)).interactionCount).toBe(6));
  const decide = async (agentId, holdId) =>
    (await server.advise({ endpoint: failing, agentId, holdId, offers: [CENT] })).decision;
  const broke = await budgeted({ perDayUsd: "0" });
  const decisions = [];
  for (const asker of [
    ["a", undefined],
    [broke, "h0"],
    ["a", "h1"],
    ["a", "h2"],
    ["a", "h1"],
  ]) {
    decisions.push(await decide(...asker));
  }
  expect(decisions).toEqual(["warn", "deny", "warn", "deny", "warn"]);
});
