import { afterAll, expect, test } from "vitest";
import { runCommand } from "../harness/filled-store.ts";
import { CENT, pastPayment } from "../harness/past-payments.ts";
import { joinTollbook } from "../harness/shared-server.ts";
import { openParty } from "../schemes/party.ts";

const server = await joinTollbook();
afterAll(() => server.stop());
const endpoint = "https://api.example.com/data";

async function booked(...endings) {
  const party = await openParty(server, { budget: { perDayUsd: "1" } });
  const payments = endings.map((ending) => pastPayment({ endpoint, ending, at: Date.now() }));
  await server.send(
    payments.flatMap(({ events }) => events),
    { key: party.key },
  );
  await party.totals();
  const correct = (index, body) => party.request("POST", `/v1/payments/${payments[index].id}/corrections`, body);
  return { ...party, past: payments, correct };
}

test("a refund comes off spend, waste and the budget, once for each transaction and never beyond the charge", async () => {
  const { correct, totals, budget } = await booked("paid_not_delivered", "declined");
  const refund = { type: "refund", usd: "0.004", transaction: "0xAB" };
  expect(await correct(0, refund)).toMatchObject({ status: 201, body: { usd: "0.01", refundedUsd: "0.004" } });
  await totals();
  expect(await correct(0, { ...refund, transaction: "0xab" })).toMatchObject({
    status: 201,
    body: { refundedUsd: "0.004" },
  });
  expect((await correct(0, { ...refund, usd: "0.005" })).body.error.message).toMatch("as a refund of $0.004");
  expect((await correct(0, { type: "refund", usd: "0.007" })).body.error.message).toBe(
    "usd: only $0.006 of this payment is left to refund",
  );
  expect((await correct(1, refund)).body.error.message).toMatch("declined");
  for (const usd of ["0", "-1", "a cent", undefined])
    expect((await correct(0, { type: "refund", usd })).status).toBe(400);
  expect(await totals()).toMatchObject({ spendUsd: "0.006", wastedUsd: "0.006", refundedUsd: "0.004" });
  expect(await budget()).toMatchObject({ spentTodayUsd: "0.006", atRiskUsd: "0" });
});

test("a voided payment stays in the list, and leaves every sum, budget and score", async () => {
  const { correct, totals, budget, payments, read } = await booked("in_doubt");
  expect((await read("/v1/insights", { endpoint })).interactionCount).toBe(1);
  expect((await correct(0, { type: "void", note: "a trial" })).status).toBe(201);
  expect(await payments()).toMatchObject([{ voided: true, outcome: "in_doubt" }]);
  expect(await totals()).toMatchObject({ payments: 0, inDoubtUsd: "0" });
  expect(await budget()).toMatchObject({ remainingUsd: "1" });
  expect((await read("/v1/insights", { endpoint })).interactionCount).toBe(0);
  expect((await read("/v1/agents/agent")).reputation.level).toBe("unknown");
});

test("only an admin corrects, and an export carries the corrections to another project", async () => {
  const { correct, request, past, totals } = await booked("delivered");
  const { key } = (await request("POST", "/v1/keys", { role: "agent", agentId: "agent" })).body;
  const path = `/v1/payments/${past[0].id}/corrections`;
  expect((await server.request("POST", path, { key, body: { type: "void" } })).status).toBe(403);
  const forged = {
    ...past[0].events[1],
    eventId: "forged",
    eventType: "PAYMENT_CORRECTED",
    source: "admin",
    metadata: { type: "void" },
  };
  expect((await request("POST", "/v1/events", [forged])).status).toBe(400);
  const ownRefund = {
    ...forged,
    eventType: "PAYMENT_COMPLETE",
    source: "client",
    metadata: { ...CENT, action: "refund", success: true, settledAmount: "10000" },
  };
  await server.send([ownRefund], { key });
  await correct(0, { type: "refund", usd: "0.003" });
  expect(await totals()).toMatchObject({ spendUsd: "0.007" });

  const other = await openParty(server);
  const lines = (await request("GET", "/v1/export")).body;
  await server.request("POST", "/v1/events?import=true", {
    key: other.key,
    body: lines,
    headers: { "content-type": "application/x-ndjson" },
  });
  expect(await other.totals()).toMatchObject({ spendUsd: "0.007", refundedUsd: "0.003" });
});

test("the terminal marks a refunded and a voided payment", async () => {
  const { key, past, totals } = await booked("paid_not_delivered", "delivered");
  const run = async (...args) => (await runCommand(args, { TOLLBOOK_URL: server.url, TOLLBOOK_API_KEY: key })).stdout;
  expect(await run("refund", past[0].id, "0.004", "--note", "by mail")).toContain("$0.004 of $0.01 is refunded");
  await run("void", past[1].id);
  await totals();
  expect(await run("payments")).toMatch(/delivered \(void\)/);
  expect(await run("payments")).toContain("paid_not_delivered ($0.004 refunded)");
  expect(await run("payments", past[0].id)).toMatch(/Refunded +\$0.004.*PAYMENT_CORRECTED .*refund.*by mail/s);
});

test("of refunds that come at once, only those that fit the charge are booked", async () => {
  const { correct, totals } = await booked("delivered");
  const answers = await Promise.all([1, 2, 3, 4].map(() => correct(0, { type: "refund", usd: "0.004" })));
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 201, 400, 400]);
  expect(await totals()).toMatchObject({ spendUsd: "0.002", refundedUsd: "0.008" });
});

test("a transaction confirms the refund that was booked without one, and only once", async () => {
  const { correct, totals } = await booked("paid_not_delivered");
  const refund = async (usd, transaction) => (await correct(0, { type: "refund", usd, transaction })).body.refundedUsd;
  expect(await refund("0.002")).toBe("0.002");
  expect(await refund("0.002", "0xa1")).toBe("0.002");
  expect(await refund("0.002", "0xa2")).toBe("0.004");
  expect(await refund("0.006")).toBe("0.01");
  expect(await refund("0.006", "0xa3")).toBe("0.01");
  expect(await refund("0.006", "0xa4")).toBeUndefined();
  expect(await totals()).toMatchObject({ spendUsd: "0", refundedUsd: "0.01" });
});
