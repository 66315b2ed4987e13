// One project's period in memory: a snapshot of the store, with the holds taken since laid over it. A snapshot that is
// behind still counts the holds that newer payments have replaced, so it errs towards denying.

import { createBatcher } from "../../async/index.ts";
import { type Exposure, type LiveAndTest, largerUsd, NO_EXPOSURE, NO_HOLD, uncharged } from "../../rules/index.ts";
import { WHOLE_PROJECT } from "../../schemas/budget.ts";
import { addUsd, subtractUsd } from "../../schemas/money.ts";
import { DAY } from "../../schemas/time-units.ts";
import {
  type Connection,
  dayOf,
  type Hold,
  lastHoldSerial,
  likelyPaymentDays,
  type ProjectPeriod,
  readBudgetPeriod,
  readHoldsAfter,
  readPaymentDays,
  type SpendGroup,
} from "../../store/index.ts";

/** If the last snapshot took less than this to read, every answer after a change waits for a new one. */
const FAST_READ_MS = 100;
/** A slower snapshot is read in the background, with a pause of this many times its duration between reads. */
const IDLE_FACTOR = 4;
/** The snapshot is read again at this age, which limits the harm of a lost notice. */
const REREAD_MS = 30_000;

export interface PeriodSpend extends ProjectPeriod {
  /** The agents that it has sums for, beside the whole project. */
  agents: ReadonlySet<string>;
  /** The serial of the newest holds that are known to be stored. */
  serial: number;
  /** A payment that is dated `day` has changed in the store. */
  markChanged(day: number, hasHold: boolean): void;
  /** Any payment may have changed. */
  reset(): void;
  /** Brings the sums up to date. With `exact`, it waits for the store however long that takes. */
  update(exact?: boolean): Promise<void>;
  exposure(agentId: string): LiveAndTest<Exposure>;
  holdOf(agentId: string, holdId: string): LiveAndTest<string>;
  add(hold: Hold): void;
}

/** `shared` says that other processes also take holds, which must then be read before each answer. */
export function createPeriodSpend(
  connection: Connection,
  period: ProjectPeriod,
  agents: Set<string>,
  shared: boolean,
): PeriodSpend {
  let sums = new Map<string, LiveAndTest<Exposure>>();
  let open = new Map<string, LiveAndTest<string>>();
  let holdsSinceSnapshot: Hold[] = [];
  let changeCount = 1;
  let loadedChangeCount = 0;
  let readAt = 0;
  let lastReadMs = 0;
  let isReadingInBackground = false;
  // A buyer's wrong clock can put any date on a payment of this period's holds. Reading all history each time would be slow,
  // so it is searched once, and after that the feed names the further days.
  const paymentDays = new Set(likelyPaymentDays(period, Date.now()));
  let resets = 1;
  let searchedResets = 0;

  // A hold's id cannot contain a line break.
  const keyOf = (agentId: string, holdId: string): string => `${holdId}\n${agentId}`;
  const holdOf = (agentId: string, holdId: string): LiveAndTest<string> => open.get(keyOf(agentId, holdId)) ?? NO_HOLD;

  function exposure(agentId: string): LiveAndTest<Exposure> {
    const found = sums.get(agentId) ?? { live: { ...NO_EXPOSURE }, test: { ...NO_EXPOSURE } };
    sums.set(agentId, found);
    return found;
  }

  function addToSums(agentId: string, kind: "live" | "test", sum: keyof Exposure, usd: string): void {
    for (const owner of agents.has(agentId) ? [agentId, WHOLE_PROJECT] : [WHOLE_PROJECT]) {
      const money = exposure(owner)[kind];
      money[sum] = addUsd(money[sum], usd);
    }
  }

  function raiseHold(hold: Hold): void {
    const earlier = holdOf(hold.agentId, hold.holdId);
    const raised = { live: largerUsd(earlier.live, hold.live), test: largerUsd(earlier.test, hold.test) };
    open.set(keyOf(hold.agentId, hold.holdId), raised);
    for (const kind of ["live", "test"] as const) {
      if (raised[kind] !== earlier[kind])
        addToSums(hold.agentId, kind, "held", subtractUsd(raised[kind], earlier[kind]));
    }
  }

  function addPayment({ agentId, testnet, risk, spent, asked }: SpendGroup): void {
    const kind = testnet ? "test" : "live";
    addToSums(agentId, kind, "spent", spent);
    if (risk === "no") return;
    addToSums(agentId, kind, risk === "yes" ? "atRisk" : "disclaimed", uncharged(asked, spent));
  }

  const readSnapshot = createBatcher<void, void>(async () => {
    if (loadedChangeCount === changeCount) return;
    const changesAtStart = changeCount;
    const startedAt = Date.now();
    // A period that is longer than a day grows while it is in use.
    for (const day of likelyPaymentDays(period, startedAt)) paymentDays.add(day);
    const serial = readAt === 0 ? await lastHoldSerial(connection, period) : spend.serial;
    if (searchedResets < resets) {
      const resetsAtStart = resets;
      for (const day of serial > 0 ? await readPaymentDays(connection, period) : []) paymentDays.add(day);
      searchedResets = resetsAtStart;
    }
    const stored = await readBudgetPeriod(connection, period, {
      serial,
      agents: [...agents],
      paymentDays: [...paymentDays],
    });
    sums = new Map();
    open = new Map();
    holdsSinceSnapshot = holdsSinceSnapshot.filter((hold) => hold.serial > serial);
    for (const paid of stored.paid) addPayment(paid);
    for (const hold of stored.open.concat(holdsSinceSnapshot)) raiseHold(hold);
    spend.serial = Math.max(spend.serial, serial);
    loadedChangeCount = changesAtStart;
    readAt = Date.now();
    lastReadMs = readAt - startedAt;
  });

  const readOthersHolds = createBatcher<void, void>(async () => {
    for (const hold of await readHoldsAfter(connection, period, spend.serial)) {
      spend.add(hold);
      spend.serial = Math.max(spend.serial, hold.serial);
      changeCount++;
    }
  });

  function readInBackground(): void {
    if (isReadingInBackground || Date.now() - readAt < IDLE_FACTOR * lastReadMs) return;
    isReadingInBackground = true;
    const done = (): void => {
      isReadingInBackground = false;
    };
    readSnapshot().then(done, done);
  }

  const spend: PeriodSpend = {
    ...period,
    agents,
    serial: 0,
    exposure,
    holdOf,
    markChanged(day, hasHold) {
      if (hasHold || (day >= dayOf(period.from) && day * DAY < period.to)) paymentDays.add(day);
      if (paymentDays.has(day)) changeCount++;
    },
    reset() {
      resets++;
      changeCount++;
    },
    add(hold) {
      holdsSinceSnapshot.push(hold);
      raiseHold(hold);
    },
    async update(exact = false) {
      if (readAt === 0) await readSnapshot();
      if (shared) await readOthersHolds();
      const age = Date.now() - readAt;
      if (age > REREAD_MS) changeCount++;
      if (loadedChangeCount === changeCount) return;
      // After a quiet spell the snapshot is too old to answer from, however slow the next read may be.
      if (exact || lastReadMs < FAST_READ_MS || age > 2 * IDLE_FACTOR * lastReadMs) await readSnapshot();
      else readInBackground();
    },
  };
  return spend;
}
