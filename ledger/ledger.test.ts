import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { createRandom } from "../examples/demo/history/random.ts";
import { fold } from "../rules/index.ts";
import { DAY, HOUR, MINUTE } from "../schemas/basics/time-units.ts";
import { createAssets } from "../schemas/money/assets.ts";
import { dayOf, insertPaymentRevisions, localFeed, localJournal, openJournalFile, packsIn } from "../store/index.ts";
import { openStore } from "../test/harness/store.ts";
import { createPlainBooks, dollars } from "../test/ledger/plain-books.ts";
import { openLedger } from "./ledger.ts";

const database = await openStore();
afterEach(() => void vi.useRealTimers());

const signed = { eventId: "e", traceId: "t", eventType: "PAYMENT_SUBMITTED", source: "client", timestamp: 1 };
const BLANK_ENTRY = fold("p", [{ ...signed, metadata: { amount: "1", asset: "USDC" } }], [], createAssets());

/** A ledger on a real store and journal, with the clock in the test's hands. */
async function startLedger(project) {
  vi.useFakeTimers({ toFake: ["Date"], now: Date.UTC(2031, 0, 30, 22, 40) });
  const folder = mkdtempSync(join(tmpdir(), "tollbook-journal-"));
  const world = {
    logged: [],
    sent: [],
    eventSink: { accept: async (shipment) => void world.sent.push(...packsIn(shipment)) },
  };
  async function start() {
    world.feed = localFeed();
    world.journal = await localJournal(await openJournalFile(folder));
    world.ledger = await openLedger({ ...world, database, log: (line) => world.logged.push(line) });
  }
  /** With the journal closed first, nothing is copied to the store, as after kill -9. */
  async function crash() {
    await world.journal.close();
    await world.ledger.close();
  }
  onTestFinished(async () => {
    await crash();
    rmSync(folder, { recursive: true });
  });
  await start();

  return Object.assign(world, {
    restart: () => crash().then(start),
    async store(payment) {
      const { id, version, cents, chargedCents, refundedCents, ...facts } = payment;
      const entry = {
        ...BLANK_ENTRY,
        ...facts,
        id,
        askedUsd: cents === null ? null : dollars(cents),
        usd: cents === null ? null : dollars(chargedCents),
        refundedUsd: dollars(refundedCents),
        exposureUsd: refundedCents > 0 ? dollars(Math.max(cents - refundedCents, 0)) : null,
      };
      const revisions = [{ project, id, version, day: dayOf(payment.startedAt), endpoint: null, entry }];
      await insertPaymentRevisions(database.fold, revisions);
      return { type: "payments", revisions };
    },
    async ask(agentId, holdId, cents, testnet = false, tags = {}) {
      const offer = { usd: dollars(cents), amount: `${cents}`, network: testnet ? "test" : "live", testnet };
      const { decision } = await world.ledger.decide(project, {
        agentId,
        holdId,
        tags,
        call: { endpoint: "https://shop.example.com/", method: null, operation: null, requestHash: null },
        judge(check) {
          const decision = check?.reasonsAgainst(offer).length ? "deny" : "pay";
          return { decision, reasons: [], offers: [{ ...offer, decision }] };
        },
      });
      return decision === "pay";
    },
    setBudget: (limits) => world.ledger.setBudget(project, limits, limits),
    async budgets(targets) {
      const named = await Promise.all((targets ?? []).map((target) => world.ledger.readLimits(project, target)));
      return world.ledger.withSums(project, targets ? named.filter(Boolean) : await world.ledger.listLimits(project));
    },
  });
}

const NO_LIMITS = { perCallUsd: null, perHourUsd: null, perDayUsd: null, perMonthUsd: null, totalUsd: null };
const limitsOf = (agentId, limits) => ({
  ...NO_LIMITS,
  totalSince: null,
  onlyAllowed: false,
  trustSellers: false,
  requireTags: null,
  approveAboveUsd: null,
  agentId,
  ...limits,
});
const PAID = {
  version: 1,
  holdIds: [],
  tags: {},
  testnet: false,
  charged: "yes",
  risk: "no",
  refundedCents: 0,
  voided: false,
  channelId: null,
};

const onTag = (key, value) => ({ agentId: "*", tag: { key, value } });
const TARGETS = [
  ...["a", "b", "*"].map((agentId) => ({ agentId })),
  ...["acme", "it's=odd", "*"].map((value) => onTag("customer", value)),
  ...["1", "2", "*"].map((value) => onTag("constructor", value)),
];

test.each([1, 2, 3])("after any step, the balances equal a plain sum over the records (seed %i)", async (seed) => {
  const project = `seed-${seed}`;
  const world = await startLedger(project);
  const books = createPlainBooks();
  const { roll, happens } = createRandom(project);
  const pick = (items) => items[Math.floor(roll() * items.length)];
  const cents = () => 1 + Math.floor(roll() * 9);
  const someTags = () => ({
    ...(happens(0.7) && { customer: pick(["acme", "it's=odd"]) }),
    ...(happens(0.7) && { constructor: pick(["1", "2"]) }),
  });
  const [notices, outcomes] = [[], new Set()];
  let count = 0;

  async function report(payment) {
    books.payments.set(payment.id, payment);
    books.approvals.report(payment, Date.now());
    notices.push(await world.store(payment));
    await world.feed.publish(notices.at(-1));
  }

  function ending(signedCents) {
    const [charged, risk] = pick([
      ["yes", "no"],
      ["yes", "seller_says_no"],
      ["no", "no"],
      ["no", "seller_says_no"],
      ["unknown", "yes"],
    ]);
    return {
      charged,
      risk,
      outcome: charged === "no" && risk === "no" ? "declined" : "delivered",
      chargedCents: risk === "no" || charged !== "yes" ? signedCents : Math.ceil(roll() * signedCents),
    };
  }

  async function ask(agentId, holdId, tags, price = cents(), testnet = happens(0.2)) {
    const fits = books.ask(agentId, holdId, price, testnet, tags, Date.now());
    outcomes.add(fits);
    expect(await world.ask(agentId || undefined, holdId, price, testnet, tags)).toBe(fits);
  }

  async function revise(change) {
    const payment = pick([...books.payments.values()].slice(happens(0.5) ? -3 : 0));
    if (payment) await report({ ...payment, ...change(payment), version: payment.version + 1 });
  }

  const approvals = () => world.ledger.approvals(project);
  const approvalsThatAre = (...statuses) =>
    books.approvals.all.filter((each) => statuses.includes(books.approvals.statusOf(each, Date.now())));

  const steps = {
    decide: [
      4,
      async () => {
        const [plain, approved] = [
          pick(happens(0.8) ? approvalsThatAre("pending") : books.approvals.all),
          happens(0.8),
        ];
        if (!plain) return;
        const isPending = approvalsThatAre("pending").includes(plain);
        const listed = await approvals().list({ limit: 1000 });
        const { id } = listed.find(({ requestedAt }) => Date.parse(requestedAt) === plain.askedAt);
        const decided = await approvals().decide(id, { approved, note: null, keyId: "key", keyName: null });
        expect(decided !== undefined).toBe(isPending);
        if (isPending) Object.assign(plain, { decidedAt: Date.now(), approved });
      },
    ],
    askAsApproved: [
      5,
      () => {
        const plain = pick(approvalsThatAre("approved")) ?? pick(books.approvals.all.slice(-4));
        if (!plain) return;
        const { agentId, tags, testnet } = plain.payment;
        return ask(agentId, `hold-${count++}`, tags, plain.cents + pick([0, 0, 0, -1, 1]), testnet);
      },
    ],
    declineApproved: [
      2,
      () => {
        const { usedBy, payment } = pick(approvalsThatAre("used").filter((each) => !books.isPaid(each.usedBy))) ?? {};
        const declined = { ...PAID, charged: "no", outcome: "declined", cents: 9, chargedCents: 9, holdIds: [usedBy] };
        const [id, startedAt] = [`payment-${count++}`, Date.now()];
        return usedBy && report({ ...declined, ...payment, agentId: payment.agentId || null, id, startedAt });
      },
    ],
    hold: [6, () => ask(pick(["a", "b", "c", ""]), `hold-${count++}`, someTags())],
    askAgain: [
      2,
      () => {
        const hold = pick(books.openHolds().filter(({ holdId }) => !books.isPaid(holdId)));
        return hold && ask(hold.agentId, hold.holdId, hold.tags);
      },
    ],
    pay: [
      6,
      () => {
        const hold = happens(0.75)
          ? pick(books.holds.slice(-6).filter(({ holdId }) => !books.isPaid(holdId)))
          : undefined;
        const price = happens(0.1) ? null : cents();
        const channelId = happens(0.2) ? "channel" : null;
        return report({
          ...PAID,
          ...ending(price),
          // A voucher may be charged more than it adds, because an earlier one paid ahead.
          ...(channelId && { chargedCents: cents() }),
          channelId,
          id: `payment-${count++}`,
          cents: price,
          agentId: (hold && happens(0.8) ? hold.agentId : pick(["a", "b", ""])) || null,
          holdIds: hold ? [hold.holdId] : [],
          tags: hold && happens(0.7) ? hold.tags : someTags(),
          testnet: happens(0.2),
          startedAt: Date.now() + pick([0, 0, 0, -5 * MINUTE, -2 * HOUR, -40 * DAY, 3 * HOUR]),
        });
      },
    ],
    settle: [3, () => revise((payment) => ({ ...ending(payment.cents), refundedCents: 0 }))],
    refund: [
      1,
      () =>
        revise(({ cents, chargedCents }) => ({
          refundedCents: cents === null ? 0 : Math.ceil(roll() * Math.min(cents, chargedCents)),
        })),
    ],
    void: [1, () => revise(() => ({ voided: true }))],
    repeat: [2, () => notices.length > 0 && world.feed.publish(pick(notices))],
    free: [
      1,
      async () => {
        const listed = pick(await world.ledger.listHolds(project, { limit: 1000 }));
        if (!listed) return;
        expect(await world.ledger.freeHold(project, listed.id)).toBeDefined();
        expect(await world.ledger.freeHold(project, listed.id)).toBeUndefined();
        books.holds.find(({ at }) => at === Date.parse(listed.takenAt)).freed = true;
      },
    ],
    budget: [
      4,
      async () => {
        const target = pick(TARGETS);
        const limit = (share, most) => (happens(share) ? dollars(Math.ceil(roll() * most)) : null);
        const totalUsd = limit(0.6, 120);
        const since = (happens(0.7) && books.budgetOf(target)?.totalSince) || new Date().toISOString();
        const limits = {
          perHourUsd: limit(0.4, 50),
          perDayUsd: limit(0.6, 90),
          perMonthUsd: limit(0.5, 200),
          totalUsd,
        };
        const budget = happens(0.1)
          ? null
          : limitsOf(target.agentId, {
              ...target,
              ...limits,
              totalSince: totalUsd && since,
              trustSellers: happens(0.3),
              approveAboveUsd: happens(0.4) ? "0.05" : null,
            });
        await world.ledger.setBudget(project, target, budget);
        books.setBudget(target, budget);
      },
    ],
    wait: [2, () => vi.setSystemTime(Date.now() + pick([MINUTE, 10 * MINUTE, 20 * MINUTE, HOUR, 9 * HOUR, 9 * DAY]))],
    tidy: [2, () => world.ledger.tidy()],
    restart: [1, world.restart],
  };
  const names = Object.entries(steps).flatMap(([name, [weight]]) => Array(weight).fill(name));

  for (let step = 0; step < 130; step++) {
    const name = step < 5 ? "budget" : pick(names);
    vi.setSystemTime(Date.now() + 1);
    await steps[name][1]();
    expect(await world.budgets(TARGETS), `step ${step}: ${name}`).toEqual(books.expectedBudgets(TARGETS, Date.now()));
    const listed = await world.ledger.listHolds(project, { limit: 1000 });
    expect(listed.map(({ usd }) => usd).sort(), `step ${step}: ${name}`).toEqual(books.expectedHolds(Date.now()));
    // The upkeep does this every second, and the test's clock runs much faster.
    await approvals().recordPayments();
    const statuses = (await approvals().list({ limit: 1000 })).map(({ status }) => status).reverse();
    expect(statuses, `step ${step}: ${name}`).toEqual(
      books.approvals.all.map((each) => books.approvals.statusOf(each, Date.now())),
    );
    for (const status of statuses) outcomes.add(status);
  }
  expect([...outcomes]).toEqual(expect.arrayContaining([true, false, "pending", "approved", "used"]));
  await world.ledger.audit();
  expect(world.ledger.auditDifferences()).toBe(0);
});

test("the audit finds a payment whose notice was lost, says so, and corrects the balance", async () => {
  const world = await startLedger("audited");
  await world.setBudget(limitsOf("*", { perDayUsd: "1" }));
  const payment = { ...PAID, agentId: null, cents: 5, chargedCents: 5, startedAt: Date.now() };
  await world.budgets();
  await world.feed.publish(await world.store({ ...payment, id: "told" }));
  await world.store({ ...payment, id: "untold" });
  expect(await world.budgets()).toMatchObject([{ spentTodayUsd: "0.05" }]);
  await world.ledger.audit();
  expect(await world.budgets()).toMatchObject([{ spentTodayUsd: "0.1" }]);
  expect(world.ledger.auditDifferences()).toBe(3);
  expect(world.logged).toEqual([
    expect.stringMatching(/audit corrected 3 account\(s\) of project audited.*"0.05".*"0.1"/),
  ]);
});

test("a clock that is put back finds the sums of the hour that it returns to", async () => {
  const world = await startLedger("clock");
  await world.setBudget(limitsOf("*", { perHourUsd: "0.05" }));
  expect(await world.ask("a", "first", 5)).toBe(true);
  vi.setSystemTime(Date.now() + HOUR);
  world.ledger.tidy();
  vi.setSystemTime(Date.now() - HOUR);
  expect(await world.ask("a", "second", 1)).toBe(false);
});

test("only a limit that is used up has stopped a call, and it has until that call would fit", async () => {
  const world = await startLedger("stops");
  await world.setBudget(limitsOf("a", { perDayUsd: "0.05" }));
  const stopped = async () =>
    (await world.ledger.strainedLimits()).filter((each) => each.project === "stops" && each.hasStopped);
  expect([
    await world.ask("a", "dear", 9),
    await world.ask("a", "first", 3),
    await world.ask("a", "second", 3),
  ]).toEqual([false, true, false]);
  await expect.poll(stopped).toMatchObject([{ usedUsd: "0.03", limitUsd: "0.05" }]);
  const [hold] = await world.ledger.listHolds("stops", { limit: 1 });
  await world.ledger.freeHold("stops", hold.id);
  expect(await stopped()).toEqual([]);
});

test("a hold cannot be asked for with other tags, also where those have no budget", async () => {
  const world = await startLedger("retagged");
  await world.setBudget(limitsOf("*", { ...onTag("customer", "acme"), perDayUsd: "0.05" }));
  expect(await world.ask("a", "hold", 1, false, { customer: "acme" })).toBe(true);
  for (const tags of [{}, { customer: "other" }, { customer: "acme", task: "1" }]) {
    await expect(world.ask("a", "hold", 9, false, tags)).rejects.toThrow(/taken with other tags/);
  }
  expect(await world.ask("a", "hold", 5, false, { customer: "acme" })).toBe(true);
});

test("a task that was last used long ago is out of memory, and returns with its total whole", async () => {
  const world = await startLedger("dormant");
  const totalSince = new Date().toISOString();
  await world.setBudget(limitsOf("*", { ...onTag("task", "*"), totalUsd: "0.05", totalSince }));
  const payment = { ...PAID, agentId: "a", cents: 3, chargedCents: 3, startedAt: Date.now() };
  // The first one's events name no task, and it counts under its hold's.
  expect(await world.ask("a", "early", 3, false, { task: "Söhne" })).toBe(true);
  await world.store({ ...payment, id: "held", holdIds: ["early"] });
  await world.store({ ...payment, id: "other", tags: { task: "2" } });
  vi.setSystemTime(Date.now() + 40 * DAY);
  await world.restart();
  await world.budgets();

  const queries = vi.spyOn(database.advice, "rows");
  expect(await world.ask("a", "new", 5, false, { task: "3" })).toBe(true);
  expect(queries).not.toHaveBeenCalled();
  const racing = ["x", "y", "z"].map((holdId) => world.ask("a", holdId, 1, false, { task: "Söhne" }));
  expect((await Promise.all(racing)).filter(Boolean)).toHaveLength(2);
  expect(queries).toHaveBeenCalledOnce();
  queries.mockRestore();
  expect(await world.budgets([onTag("task", "2")])).toMatchObject([{ remainingTotalUsd: "0.02" }]);
});
