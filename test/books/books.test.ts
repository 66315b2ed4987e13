// Each payment is in the books once, whatever order its events come in and however often.
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { DAY, HOUR, MINUTE } from "../../schemas/basics/time-units.ts";
import { eventually } from "../harness/eventually.ts";
import { eventsOf, newId, pastPayment, pastPayments, repeat } from "../harness/past-payments.ts";
import { joinTollbook } from "../harness/shared-server.ts";

const server = await joinTollbook();
afterAll(() => server.stop());

/** An endpoint and an agent that no other test uses. */
const fresh = () => ({ endpoint: `https://shop-${newId()}.example.com/paid`, agentId: `agent-${newId()}` });
const totals = async (query) => (await server.summary(query)).live;
const shuffled = (items, seed) =>
  fc.sample(fc.shuffledSubarray(items, { minLength: items.length }), { seed, numRuns: 1 })[0];

describe.concurrent("order and repeats", () => {
  test("shuffled events, sent in overlapping batches and then again, count once", async () => {
    const plan = fresh();
    const mix = [...repeat(6, "delivered"), "paid_not_delivered", "in_doubt", "failed", "declined"];
    const events = eventsOf(pastPayments(repeat(30, mix).flat(), plan));
    const disordered = shuffled(events, 402);
    await Promise.all([0, 300, 600, 900].map((start) => server.send(disordered.slice(start, start + 450))));
    await server.caughtUp();
    await server.send(events.toReversed());
    await server.caughtUp();

    const outcomes = { delivered: 180, paid_not_delivered: 30, in_doubt: 30, failed: 30, declined: 30, pending: 0 };
    await eventually(async () => {
      expect(await totals(plan)).toMatchObject({
        payments: 300,
        outcomes,
        spendUsd: "2.1",
        wastedUsd: "0.3",
        inDoubtUsd: "0.3",
      });
      expect(await server.insight(plan.endpoint)).toMatchObject({ outcomes, interactionCount: 240, successRate: 0.75 });
    });
  });

  test("a payment that is folded after each event, last one first, ends like one that came whole", async () => {
    const plan = { ...fresh(), at: Date.now() - MINUTE, result: { transaction: "0xfeed" } };
    const [whole, piecemeal] = [pastPayment(plan), pastPayment(plan)];
    await server.send(whole.events);
    for (const event of piecemeal.events.toReversed()) {
      await server.send([event]);
      await server.caughtUp();
    }
    await eventually(async () => {
      const payments = await server.payments({ agentId: plan.agentId });
      const [first, second] = payments.map(({ id, traceIds, ...facts }) => facts);
      expect(payments).toHaveLength(2);
      expect(first).toEqual(second);
    });
  });

  test("an event without an id is known again by its content", async () => {
    const { id, events } = pastPayment(fresh());
    const anonymous = events.map(({ eventId, ...event }) => event);
    await server.send(anonymous);
    await server.send(anonymous);
    await server.caughtUp();
    expect((await server.get(`/v1/payments/${id}`)).events).toHaveLength(4);
  });

  test("a challenge alone is no payment", async () => {
    const plan = fresh();
    await server.send(pastPayment(plan).events.slice(0, 1));
    await server.caughtUp();
    expect(await server.payments(plan)).toEqual([]);
  });
});

describe.concurrent("late events", () => {
  test.each([
    ["a settlement", { success: true, transaction: "0xbeef" }, "paid_not_delivered", "0.01"],
    ["a refused settlement", { success: false, reason: "insufficient_funds" }, "failed", "0"],
  ])("%s resolves a doubt of two days ago in every figure", async (_, answer, outcome, wastedUsd) => {
    const plan = fresh();
    const payment = pastPayment({ ...plan, ending: "in_doubt", at: Date.now() - 2 * DAY });
    await server.send(payment.events);
    await eventually(async () => expect((await server.insight(plan.endpoint)).outcomes.in_doubt).toBe(1));

    await server.send([payment.sellerEvent("SETTLE_RESULT", answer)]);
    await eventually(async () => {
      expect(await server.payments(plan)).toMatchObject([{ id: payment.id, outcome }]);
      expect(await totals(plan)).toMatchObject({ payments: 1, inDoubtUsd: "0", wastedUsd });
      expect((await server.insight(plan.endpoint)).outcomes).toMatchObject({ in_doubt: 0, [outcome]: 1 });
      expect(await server.payments({ ...plan, outcome: "in_doubt" })).toEqual([]);
    });
  });

  test("the buyer's events move a payment to its endpoint, agent and day, and leave no second row", async () => {
    const [buyers, sellers] = [fresh(), fresh()];
    const midnight = Math.floor(Date.now() / DAY) * DAY - DAY;
    const payment = pastPayment({ ...buyers, at: midnight - 100 });
    const { offers } = payment.events[0].metadata;
    const sellersView = { ...sellers, ...offers[0], status: 200, settled: true };
    await server.send([payment.sellerEvent("PAYMENT_COMPLETE", sellersView, midnight + 100)]);
    await eventually(async () => {
      expect(await server.payments(sellers)).toMatchObject([{ id: payment.id }]);
      expect((await server.insight(sellers.endpoint)).interactionCount).toBe(1);
    });

    await server.send(payment.events);
    await eventually(async () => {
      const startedAt = new Date(payment.at).toISOString();
      const sameId = (await server.payments()).filter(({ id }) => id === payment.id);
      expect(sameId).toMatchObject([{ ...buyers, startedAt }]);
      expect(await server.payments({ endpoint: sellers.endpoint })).toEqual([]);
      expect(await server.payments({ agentId: sellers.agentId })).toEqual([]);
      const [from, to] = [midnight, midnight + HOUR].map((time) => new Date(time).toISOString());
      expect((await totals({ from, to, traceId: payment.traceId })).payments).toBe(0);
      expect((await server.payments({ from, to })).map(({ id }) => id)).not.toContain(payment.id);
      expect((await server.insight(sellers.endpoint)).interactionCount).toBe(0);
      expect((await server.insight(buyers.endpoint)).interactionCount).toBe(1);
    });
  });

  test("a challenge that comes last lends its endpoint and terms to a payment that named none", async () => {
    const plan = fresh();
    const payment = pastPayment(plan);
    const [challenge, , , answer] = payment.events;
    await server.send([{ ...answer, metadata: { agentId: plan.agentId, status: 200 } }]);
    await eventually(async () => {
      expect(await server.payments({ agentId: plan.agentId })).toMatchObject([{ endpoint: null, usd: null }]);
    });

    await server.send([challenge]);
    await eventually(async () => {
      const revised = {
        id: payment.id,
        endpoint: plan.endpoint,
        usd: "0.01",
        startedAt: new Date(payment.at).toISOString(),
      };
      expect(await server.payments({ agentId: plan.agentId })).toMatchObject([revised]);
      expect((await server.insight(plan.endpoint)).interactionCount).toBe(1);
    });
  });

  test("a proof with no answer is pending for ten minutes, then in doubt, until the answer comes", async () => {
    const plan = fresh();
    const [young, old] = [9, 11].map((age) => pastPayment({ ...plan, at: Date.now() - age * MINUTE }));
    await server.send([young, old].flatMap(({ events }) => events.slice(0, -1)));
    await eventually(async () => {
      expect(await server.payments(plan)).toMatchObject([{ outcome: "pending" }, { outcome: "in_doubt" }]);
      expect(await server.payments({ ...plan, outcome: "in_doubt" })).toMatchObject([{ id: old.id }]);
      expect((await totals(plan)).outcomes).toMatchObject({ pending: 1, in_doubt: 1 });
    });

    await server.send(eventsOf([young, old]));
    await eventually(async () => expect((await totals(plan)).outcomes).toMatchObject({ delivered: 2, in_doubt: 0 }));
  });
});

describe.concurrent("money and names", () => {
  test("sums keep all 18 decimals of a token that has them", async () => {
    const terms = {
      network: "bsc",
      asset: "0x55d398326f99059fF775485246999027B3197955",
      amount: "1000000000000000001",
    };
    const plan = fresh();
    await server.send(eventsOf(pastPayments(repeat(7, "delivered"), { ...plan, terms })));
    await eventually(async () => expect((await totals(plan)).spendUsd).toBe("7.000000000000000007"));
  });

  test("an unknown token keeps its amount to the last digit, and gets no price", async () => {
    const [plan, amount] = [fresh(), `${2n ** 256n - 1n}`];
    await server.send(pastPayment({ ...plan, terms: { asset: `0x${"ab".repeat(20)}`, amount } }).events);
    await eventually(async () => {
      expect(await server.payments(plan)).toMatchObject([{ amount, usd: null, charged: "yes" }]);
      expect(await totals(plan)).toMatchObject({ spendUsd: "0", unpriced: 1 });
    });
  });

  test("test money is kept apart from live money, and gives way to it in an insight", async () => {
    const plan = fresh();
    const terms = { network: "base-sepolia", asset: "0x036CbD53842c5426634e7929541eC2318f3dCF7e", amount: "5000000" };
    await server.send(eventsOf([pastPayment(plan), pastPayment({ ...plan, terms, ending: "paid_not_delivered" })]));
    await eventually(async () => {
      expect(await server.summary(plan)).toMatchObject({ live: { spendUsd: "0.01" }, test: { spendUsd: "5" } });
      expect(await server.insight(plan.endpoint)).toMatchObject({
        testnet: false,
        interactionCount: 1,
        successRate: 1,
      });
    });
  });

  test("different spellings of an endpoint share its record", async () => {
    const spellings = [
      "HTTPS://Books.Example.com:443/orders/12/",
      "https://ann:secret@books.example.com/orders/345?x=1#y",
    ];
    await server.send(eventsOf(spellings.map((endpoint) => pastPayment({ endpoint }))));
    await eventually(async () => {
      const insight = await server.insight("https://books.example.com/orders/6");
      expect(insight).toMatchObject({ endpoint: "https://books.example.com/orders/:id", interactionCount: 2 });
      expect(await server.payments({ endpoint: spellings[0] })).toHaveLength(2);
    });
  });
});
