import { expect, onTestFinished, test } from "vitest";
import { toUsd } from "../../examples/economy/token.ts";
import { eventually } from "../harness/eventually.ts";
import { CENT, eventsOf, pastPayments, repeat } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";

const endpoint = "https://busy.example.com/paid";

test("kill -9 under load loses no acknowledged payment, and resending the rest doubles none", async () => {
  const server = await startTollbook();
  onTestFinished(() => server.stop());
  const acknowledged = [];
  const unanswered = [];

  async function sendUntilTheCrash() {
    for (;;) {
      const batch = pastPayments(repeat(20, "delivered"), { endpoint });
      const answer = await server.request("POST", "/v1/events", { body: eventsOf(batch) }).catch(() => null);
      (answer?.status === 202 ? acknowledged : unanswered).push(...batch);
      if (!answer) return;
    }
  }
  const senders = repeat(6, sendUntilTheCrash).map((send) => send());
  await eventually(() => expect(acknowledged.length).toBeGreaterThan(600));
  await server.kill("SIGKILL");
  await Promise.all(senders);
  await server.restart();

  await eventually(async () => {
    const delivered = new Set((await server.payments({ outcome: "delivered" })).map(({ id }) => id));
    expect(acknowledged.filter(({ id }) => !delivered.has(id))).toHaveLength(0);
  }, 30_000);

  await server.send(eventsOf(unanswered));
  const payments = acknowledged.length + unanswered.length;
  await eventually(async () => {
    expect((await server.summary()).live).toMatchObject({ payments, spendUsd: toUsd(BigInt(payments) * 10_000n) });
    expect((await server.insight(endpoint)).interactionCount).toBe(payments);
  }, 30_000);
});

test("what advice has learned survives kill -9", async () => {
  const server = await startTollbook();
  onTestFinished(() => server.stop());
  await server.send(eventsOf(pastPayments(repeat(8, "paid_not_delivered"), { endpoint, at: Date.now() }, 20_000)));
  await server.restart();

  await eventually(async () => {
    const { decision, insight } = await server.advise({ endpoint, offers: [CENT] });
    expect([decision, insight.interactionCount]).toEqual(["deny", 8]);
  });
});
