// One project's day in memory: a snapshot of the store, with the holds taken since laid over it. A snapshot that is
// behind still counts the holds that newer payments have replaced, so it errs towards denying.

import { createBatcher } from "../../async/index.ts";
import { type Apart, type Exposure, larger, NO_EXPOSURE, NO_HOLD } from "../../rules/index.ts";
import { WHOLE_PROJECT } from "../../schemas/budget.ts";
import { addUsd, subtractUsd } from "../../schemas/money.ts";
import {
  type Connection,
  type Hold,
  lastSerial,
  type Paid,
  type ProjectDay,
  readDay,
  readHoldsAfter,
  readPaymentDays,
} from "../../store/index.ts";

/** A day that is read within this time is read before every answer that it may have changed for. */
const QUICK_MS = 100;
/** A slower one is read in the background, and rests this many times as long between reads. */
const REST = 4;
/** Bounds the harm of a notice that was lost. */
const REREAD_MS = 30_000;

export interface DailySpend extends ProjectDay {
  /** The agents that it has sums for, beside the whole project. */
  agents: ReadonlySet<string>;
  /** That of the last holds known to be stored. */
  serial: number;
  /** A payment that is dated `day` has changed in the store. */
  touch(day: number, hasHold: boolean): void;
  /** Any payment may have changed. */
  reset(): void;
  /** Takes in what has changed. `exact` waits for the store however long it takes. */
  update(exact?: boolean): Promise<void>;
  exposure(agentId: string): Apart<Exposure>;
  holdOf(agentId: string, holdId: string): Apart<string>;
  add(hold: Hold): void;
}

/** `shared`: other processes take holds too. */
export function createDailySpend(
  connection: Connection,
  when: ProjectDay,
  agents: Set<string>,
  shared: boolean,
): DailySpend {
  let sums = new Map<string, Apart<Exposure>>();
  let open = new Map<string, Apart<string>>();
  let since: Hold[] = [];
  let [touched, seen, readAt, tookMs] = [1, 0, 0, 0];
  let inBackground = false;
  // A buyer's wrong clock can put any date on a payment of today's hold. Reading all history each time would be slow,
  // so it is searched once, and after that the feed names the further days.
  const paymentDays = new Set([when.day - 1, when.day, when.day + 1]);
  let resets = 1;
  let searchedResets = 0;

  // A hold's id cannot contain a line break.
  const keyOf = (agentId: string, holdId: string): string => `${holdId}\n${agentId}`;
  const holdOf = (agentId: string, holdId: string): Apart<string> => open.get(keyOf(agentId, holdId)) ?? NO_HOLD;

  function exposure(agentId: string): Apart<Exposure> {
    const found = sums.get(agentId) ?? { live: { ...NO_EXPOSURE }, test: { ...NO_EXPOSURE } };
    sums.set(agentId, found);
    return found;
  }

  function credit(agentId: string, kind: "live" | "test", sum: keyof Exposure, usd: string): void {
    for (const whose of agents.has(agentId) ? [agentId, WHOLE_PROJECT] : [WHOLE_PROJECT]) {
      const money = exposure(whose)[kind];
      money[sum] = addUsd(money[sum], usd);
    }
  }

  function raise(hold: Hold): void {
    const earlier = holdOf(hold.agentId, hold.holdId);
    const raised = { live: larger(earlier.live, hold.live), test: larger(earlier.test, hold.test) };
    open.set(keyOf(hold.agentId, hold.holdId), raised);
    for (const kind of ["live", "test"] as const) {
      if (raised[kind] !== earlier[kind]) credit(hold.agentId, kind, "held", subtractUsd(raised[kind], earlier[kind]));
    }
  }

  function count({ agentId, testnet, risk, spent, asked }: Paid): void {
    const kind = testnet ? "test" : "live";
    credit(agentId, kind, "spent", spent);
    if (risk === "no") return;
    credit(agentId, kind, risk === "yes" ? "atRisk" : "disclaimed", larger(subtractUsd(asked, spent), "0"));
  }

  const read = createBatcher<void, void>(async () => {
    if (seen === touched) return;
    const [reached, startedAt] = [touched, Date.now()];
    const serial = readAt === 0 ? await lastSerial(connection, when) : book.serial;
    if (searchedResets < resets) {
      const reachedResets = resets;
      for (const day of serial > 0 ? await readPaymentDays(connection, when) : []) paymentDays.add(day);
      searchedResets = reachedResets;
    }
    const day = await readDay(connection, when, { serial, agents: [...agents], paymentDays: [...paymentDays] });
    [sums, open, since] = [new Map(), new Map(), since.filter((hold) => hold.serial > serial)];
    for (const paid of day.paid) count(paid);
    for (const hold of day.open.concat(since)) raise(hold);
    book.serial = Math.max(book.serial, serial);
    [seen, readAt, tookMs] = [reached, Date.now(), Date.now() - startedAt];
  });

  const catchUp = createBatcher<void, void>(async () => {
    for (const hold of await readHoldsAfter(connection, when, book.serial)) {
      book.add(hold);
      book.serial = Math.max(book.serial, hold.serial);
      touched++;
    }
  });

  function readInBackground(): void {
    if (inBackground || Date.now() - readAt < REST * tookMs) return;
    inBackground = true;
    const done = (): void => {
      inBackground = false;
    };
    read().then(done, done);
  }

  const book: DailySpend = {
    ...when,
    agents,
    serial: 0,
    exposure,
    holdOf,
    touch(day, hasHold) {
      if (hasHold) paymentDays.add(day);
      if (paymentDays.has(day)) touched++;
    },
    reset() {
      resets++;
      touched++;
    },
    add(hold) {
      since.push(hold);
      raise(hold);
    },
    async update(exact = false) {
      if (readAt === 0) await read();
      if (shared) await catchUp();
      const age = Date.now() - readAt;
      if (age > REREAD_MS) touched++;
      if (seen === touched) return;
      // After a quiet spell the snapshot is too old to answer from, however slow the next read may be.
      if (exact || tookMs < QUICK_MS || age > 2 * REST * tookMs) await read();
      else readInBackground();
    },
  };
  return book;
}
