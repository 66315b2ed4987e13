import { afterAll, expect, test } from "vitest";
import { eventually } from "../harness/eventually.ts";
import { CENT, newId, pastPayment, pastPayments, repeat } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { endpoint, openProject } from "../tags/project.ts";

const server = await startTollbook();
afterAll(() => server.stop());

const [cheap, dear] = ["https://cheap.example.com/a", "https://dear.example.com/a"];
const codesOf = ({ reasons }) => reasons.map(({ code }) => code);
const unreachable = (at, timestamp) => ({
  eventId: newId(),
  traceId: newId(),
  eventType: "PAYMENT_ERROR",
  source: "client",
  timestamp,
  metadata: { endpoint: at, agentId: "agent", reason: "seller_unreachable", status: 503 },
});

async function openMarket() {
  const api = await openProject(server);
  const bought = (at, amount) =>
    pastPayments(repeat(30, "delivered"), { endpoint: at, terms: { amount }, metadata: { capability: "weather" } });
  await api.book([...bought(cheap, "1000"), ...bought(dear, "900000")]);
  const choose = async (body) =>
    (await api.request("POST", "/v1/choices", { body: { endpoints: [dear, cheap], agentId: "agent", ...body } })).body;
  return { ...api, choose, order: async (body) => (await choose(body)).items.map((item) => item.endpoint) };
}

test("a choice goes by budgets and policies, and holds nothing", async () => {
  const api = await openMarket();
  await api.setBudget("agent", { perDayUsd: "1000", approveAboveUsd: "0.5" });
  const { items } = await api.choose();
  expect(items).toMatchObject([
    { endpoint: cheap, decision: "pay", expectedUsd: expect.stringMatching(/^0\.0010/) },
    { endpoint: dear, decision: "deny" },
  ]);
  expect([(await api.get("/v1/holds")).items, (await api.get("/v1/approvals")).items]).toEqual([[], []]);
  await api.request("POST", "/v1/policies", { body: { effect: "block", host: "cheap.example.com" } });
  expect(await api.order({ agentId: "other" })).toEqual([dear, cheap]);
  expect((await api.choose({ endpoints: [] })).error.message).toContain("endpoints");
});

test("an unreachable seller goes last until its next challenge, and is in no sum or score", async () => {
  const api = await openMarket();
  const insight = () => api.get("/v1/insights", { endpoint: cheap });
  const [before, summary, since] = [await insight(), await api.summary(), Date.now()];
  const reports = Array.from({ length: 40 }, (_, index) => unreachable(cheap, since + index));
  expect(await api.order({ recent: [unreachable(cheap, since)] })).toEqual([dear, cheap]);
  await api.send(reports);
  const unreachableSince = new Date(since).toISOString();
  await eventually(async () => expect(await insight()).toMatchObject({ unreachableSince }));
  expect(await insight()).toMatchObject({ outcomes: before.outcomes, interactionCount: 30 });
  expect(await api.summary()).toEqual(summary);
  expect(await api.payments()).toHaveLength(60);
  const { alternatives } = await api.ask(undefined, { capability: "weather" });
  expect(alternatives.map((other) => other.endpoint)).toEqual([dear, cheap]);

  await server.kill("SIGKILL");
  await server.restart();
  expect(await insight()).toMatchObject({ unreachableSince });
  await api.book([pastPayment({ endpoint: cheap, at: Date.now(), ending: "declined" })]);
  await eventually(async () => expect(await insight()).toMatchObject({ unreachableSince: null }));
});

test("any agent is warned of the very request that was just served or is in doubt, also after a crash", async () => {
  const api = await openProject(server);
  const ask = (requestHash, changes) => api.ask(undefined, { requestHash, agentId: "other", ...changes });
  const paid = async (plain, plan) =>
    pastPayment({
      endpoint,
      at: Date.now() - 1000,
      ...plan,
      metadata: { requestHash: (await ask(plain)).requestHash },
    });
  const served = await paid("served");
  expect(codesOf(await ask("served", { recent: served.events }))).toContain("repeated_purchase");
  const doubted = await paid("doubted", { ending: "in_doubt", at: Date.now() - 3_600_000 });
  await api.book([served, doubted, await paid("old", { at: Date.now() - 120_000 })]);
  const warnings = async () => {
    const answers = await Promise.all(["served", "doubted", "old", "new"].map((plain) => ask(plain)));
    return answers.map((advice) =>
      codesOf(advice)
        .filter((code) => /_purchase|_request/.test(code))
        .join(),
    );
  };
  await eventually(async () => expect(await warnings()).toEqual(["repeated_purchase", "unresolved_request", "", ""]));
  await server.kill("SIGKILL");
  await server.restart();
  expect(await warnings()).toEqual(["repeated_purchase", "unresolved_request", "", ""]);

  for (const { id } of [served, doubted])
    await api.request("POST", `/v1/payments/${id}/corrections`, { body: { type: "void" } });
  await eventually(async () => expect(await warnings()).toEqual(["", "", "", ""]));
});

test("what was charged under a repeat's warning is summed and can be listed", async () => {
  const api = await openProject(server);
  const metadata = { adviceCodes: ["repeated_purchase"], offers: [CENT] };
  const repeats = pastPayments(["delivered", "paid_not_delivered", "declined"], { endpoint, metadata });
  await api.book([pastPayment({ endpoint }), ...repeats]);
  expect((await api.summary()).live).toMatchObject({ spendUsd: "0.03", repeatedUsd: "0.02" });
  expect(await api.payments({ adviceCode: "repeated_purchase" })).toHaveLength(3);
});
