import { encodeEventTopics, pad, toHex } from "viem";
import { describe, expect, test } from "vitest";
import { fold } from "../../rules/payments/fold.ts";
import { createAssets } from "../../schemas/money/assets.ts";
import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import { dayOf, insertPaymentRevisions } from "../../store/payments/rows.ts";
import { readUnsettledPayments } from "../../store/payments/unsettled.ts";
import { openStore } from "../../test/harness/store.ts";
import { createCheckSchedule, MAX_SCHEDULED, SWEEP_MS } from "./check-schedule.ts";
import { type AuthorizationQuery, createQueryBuilder } from "./evm/authorization-query.ts";
import { readUse } from "./evm/check-authorization.ts";
import { findSpendingTransaction } from "./evm/find-transaction.ts";
import { EIP_3009, type Rpc } from "./evm/rpc.ts";
import { newSearchProgress } from "./evm/search-progress.ts";

const network = "eip155:8453";
const address = (number) => toHex(number, { size: 20 });
const [token, payer, payTo, nonce] = [address(1), address(2), address(3), pad("0x7")];
const metadata = { network, asset: token, payer, payTo, amount: "10", nonce, validBefore: 100 };
const sent: StoredEvent = {
  eventId: "e",
  traceId: "t",
  eventType: "PAYMENT_SUBMITTED",
  source: "client",
  timestamp: 0,
  metadata,
};
const entry = fold("t", [sent], [], createAssets()) as PaymentEntry;
const query = createQueryBuilder(network, [])(entry) as AuthorizationQuery;
const database = await openStore();

test("nothing is asked about what is untrusted, remembered, malformed or of an uncertain token", () => {
  expect(query).toMatchObject({ token, payer, payTo, nonce, amount: 10n, validBefore: 100 });
  const buildQuery = createQueryBuilder(network, [
    { network: "base", asset: token, symbol: "usdc", decimals: 6, usdPegged: true },
  ]);
  const changes = [
    { trusted: false },
    { memory: true },
    { payer: "0x12" },
    { asset: "USDC" },
    { asset: `eip155:1/erc20:${token}` },
  ];
  expect(changes.map((change) => buildQuery({ ...entry, ...change }))).toEqual(changes.map(() => null));
});

describe("a transaction that settles several authorizations", () => {
  const log = (eventName, args, data = "0x", from = token) => ({
    address: from,
    topics: encodeEventTopics({ abi: EIP_3009, eventName, args }),
    data,
  });
  const [own, other] = [nonce, pad("0x8")].map((nonce) => log("AuthorizationUsed", { authorizer: payer, nonce }));
  const moved = (value, of = token) => log("Transfer", { from: payer, to: payTo }, toHex(value, { size: 32 }), of);
  const read = (...logs) => readUse(logs, query);

  test("pairs each use with its own transfer, whichever is logged first", () => {
    expect(read(other, moved(5), own, moved(10))).toEqual({ kind: "paid", transfers: 1 });
    expect(read(moved(10), own, moved(10), other)).toEqual({ kind: "paid", transfers: 2 });
    expect(read(own, moved(5), other, moved(10))).toEqual({ kind: "superseded" });
    expect(read(moved(5), own, moved(10), other)).toEqual({ kind: "superseded" });
    expect(read(other, moved(10))).toBeNull();
  });

  test("is left open where the transfer is split, or is another token's", () => {
    expect(() => read(own, moved(9), moved(1))).toThrow("no transfer is clearly its own");
    expect(() => read(own, moved(10, address(9)))).toThrow("no transfer is clearly its own");
  });
});

test.each([
  ["long before the payment's time", 12_345n, false],
  ["long after it, on a node that keeps no old state", 900_600n, true],
])("a nonce is found when it was spent %s", async (_, spentAt, pruned) => {
  const block = async (number) => ({ number, time: Number(number) });
  const rpc = {
    block,
    isSpent: async (_, number) => (pruned ? Promise.reject(new Error("pruned")) : number >= spentAt),
    async spentIn(_, from, to) {
      if (to - from >= 10n) throw new Error("too wide");
      return from <= spentAt && spentAt <= to ? "0xabc" : null;
    },
  } as Rpc;
  const [head, search] = [await block(1_000_000n), newSearchProgress()];
  const look = () => findSpendingTransaction(rpc, { ...query, sentAt: 900_000_000 }, head, search).catch(() => null);
  expect((await look()) ?? (await look()) ?? (await look())).toBe("0xabc");
});

test("a payment is looked at ever more rarely, again just after its expiry, and is then left to the sweep", () => {
  const schedule = createCheckSchedule();
  schedule.revise({ project: "p", entry }, query, 0);
  const looks: number[] = [];
  while (schedule.size() > 0) {
    const now = schedule.nextDueAt();
    looks.push(now);
    for (const item of schedule.takeDue(1, now)) schedule.reschedule(item, now);
  }
  expect(looks.slice(0, 3)).toEqual([1000, 2000, 3500]);
  expect(looks).toEqual(expect.arrayContaining([101_000, 102_000]));
  expect(looks.length).toBeLessThan(30);
  expect(looks.at(-1)).toBeGreaterThan(SWEEP_MS);
});

test("the schedule is bounded", () => {
  const schedule = createCheckSchedule();
  for (let id = 0; id <= MAX_SCHEDULED; id++) schedule.revise({ project: `${id}`, entry }, query, 0);
  expect(schedule.size()).toBe(MAX_SCHEDULED);
});

test("the sweep pages through every project's payments that are still open", async () => {
  const row = (project, id, change = {}, version = 1) => ({
    project,
    id,
    version,
    day: dayOf(0),
    endpoint: null,
    entry: { ...entry, id, ...change },
  });
  const closed = [
    row("a", "3", { awaitsChain: false }, 3),
    row("a", "4", { trusted: false }),
    row("a", "5", { network: "eip155:1" }),
  ];
  await insertPaymentRevisions(database.write, [row("b", "1"), row("a", "2"), row("a", "3"), row("a", "1")]);
  await insertPaymentRevisions(database.write, closed);
  const first = await readUnsettledPayments(database.query, { network, since: 0, limit: 2 });
  const second = await readUnsettledPayments(database.query, { network, since: 0, limit: 2, after: first[1] });
  expect([first, second].map((page) => page.map(({ project, entry }) => project + entry.id))).toEqual([
    ["a1", "a2"],
    ["b1"],
  ]);
});
