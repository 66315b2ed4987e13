// One project's balances, kept up to date from its holds and payments in whatever order those arrive.
import { type Scope, tagOfScope } from "../../schemas/budgets/budget.ts";
import {
  type BudgetPayment,
  HOLD_REACH_MS,
  type HoldRecord,
  RECENT,
  type Spending,
} from "../../schemas/budgets/ledger.ts";
import { hasTags } from "../../schemas/payments/tags.ts";
import { type Accounts, createAccounts } from "./accounts.ts";
import { type ApprovalBook, createApprovalBook } from "./approval-book.ts";
import { type HoldState, withRecord } from "./holds.ts";
import {
  findHold,
  type Posting,
  postingsOfHold,
  postingsOfPayment,
  postingsOfSpending,
  replacesHold,
} from "./postings.ts";
import { fallbackOf } from "./scopes.ts";

interface Posted {
  postings: Posting[];
}

interface TrackedHold extends HoldRecord, Posted {
  /** How many payments stand in for it. */
  replacements: number;
}

interface TrackedPayment extends Posted {
  id: string;
  version: number;
  /** `undefined` once the payment is gone from the books. */
  payment: BudgetPayment | undefined;
  replaced: TrackedHold[];
  /** The later of its own time and its hold's. */
  time: number;
}

export interface Balances extends Pick<Accounts, "exposure" | "scopes" | "takeChangedScopes" | "periodsAt"> {
  /** Adds payments that are too old to be tracked one by one. */
  addSpending(spending: Spending): void;
  /** Replaces what the payment added before, unless that came from a later version. */
  putPayment(id: string, version: number, payment: BudgetPayment | undefined): void;
  tracks(paymentId: string): boolean;
  /** Whether a payment with this time may be in the sums without being tracked, so that a revision would count twice. */
  isOld(startedAt: number): boolean;
  /** Returns a function that takes the record back. */
  putHold(record: HoldRecord): () => void;
  /** The agent's holds with this id, in any state. */
  holdsOf(agentId: string, holdId: string): HoldRecord[];
  /** Those of them that are still held. */
  openHoldsOf(agentId: string, holdId: string): HoldRecord[];
  /** The recent payments of an agent's hold. */
  paymentsOf(agentId: string, holdId: string): BudgetPayment[];
  approvals: Pick<ApprovalBook, "get" | "ofAgent" | "all">;
  /** Every hold that is held, and may count in some account. */
  openHolds(now: number): HoldRecord[];
  /** The payments that have come to lack a tag of their hold since the last call, by id, each with that hold. */
  takeMistagged(): Map<string, HoldRecord>;
  /** Whether the scope's accounts are whole. Only a tag's may not be. */
  counts(scope: Scope): boolean;
  setTotal(scope: Scope, since: number | undefined): void;
  /** Whether these balances have the sums for this time. If not, they must be read again. */
  covers(now: number): boolean;
  /** Lets go of the periods that are over, and of the payments that are no longer recent. */
  tidy(now: number): void;
}

interface CountedTags {
  /** The keys that had a budget when the balances were read. Only their values have accounts. */
  tagKeys: readonly string[];
  /** Whether a value's earlier money has yet to be added. */
  isDormant(scope: Scope): boolean;
}

const stateOf = ({ freed, replacements }: TrackedHold): HoldState =>
  replacements > 0 ? "replaced" : freed ? "freed" : "held";

/** Payments from `trackedFrom` on must be put one by one, and earlier ones may be added as sums. */
export function createBalances(
  now: number,
  trackedFrom: number,
  totals: Map<Scope, number>,
  { tagKeys, isDormant }: CountedTags,
): Balances {
  const accounts = createAccounts(now, totals);
  const approvals = createApprovalBook();
  const holdsById = new Map<string, TrackedHold[]>();
  const payments = new Map<string, TrackedPayment>();
  const paymentsByHoldId = new Map<string, Set<TrackedPayment>>();
  let mistagged = new Map<string, HoldRecord>();
  let latestPostingAt = 0;
  let lacksTotal = false;

  function repost(item: Posted, postings: Posting[]): void {
    accounts.post(item.postings, -1);
    accounts.post(postings, 1);
    item.postings = postings;
    latestPostingAt = Math.max(latestPostingAt, postings[0]?.at ?? 0);
  }

  const repostHold = (hold: TrackedHold): void =>
    repost(hold, stateOf(hold) === "held" ? postingsOfHold(hold, tagKeys) : []);

  function repostPayment(tracked: TrackedPayment): void {
    const { payment, replaced: before } = tracked;
    const holds = payment?.holdIds.map((holdId) => findHold(payment, holdsById.get(holdId) ?? [])) ?? [];
    const latestHold = holds.at(-1);
    tracked.replaced = payment && replacesHold(payment) ? holds.filter((hold) => hold !== undefined) : [];
    tracked.time = Math.max(payment?.startedAt ?? tracked.time, latestHold?.at ?? 0);
    for (const hold of tracked.replaced) if (hold.replacements++ === 0) repostHold(hold);
    for (const hold of before) if (--hold.replacements === 0) repostHold(hold);
    repost(tracked, payment ? postingsOfPayment(payment, latestHold, tagKeys) : []);
    if (payment && latestHold && !hasTags(payment.tags, latestHold.tags)) mistagged.set(tracked.id, latestHold);
    else mistagged.delete(tracked.id);
  }

  function repostPaymentsOf({ holdId, agentId }: HoldRecord): void {
    for (const tracked of paymentsByHoldId.get(holdId) ?? []) {
      if ((tracked.payment?.agentId ?? agentId) === agentId) repostPayment(tracked);
    }
  }

  const holdsOf = (agentId: string, holdId: string): TrackedHold[] =>
    holdsById.get(holdId)?.filter((hold) => hold.agentId === agentId) ?? [];

  function setHolds(holdId: string, holds: TrackedHold[]): void {
    if (holds.length > 0) holdsById.set(holdId, holds);
    else holdsById.delete(holdId);
  }

  function changeHold(hold: TrackedHold, { serial, at, live, test, freed }: HoldRecord): void {
    Object.assign(hold, { serial, at, live, test, freed });
    repostHold(hold);
    repostPaymentsOf(hold);
  }

  function unlink(tracked: TrackedPayment): void {
    for (const holdId of tracked.payment?.holdIds ?? []) {
      const linked = paymentsByHoldId.get(holdId);
      if (linked?.delete(tracked) && linked.size === 0) paymentsByHoldId.delete(holdId);
    }
  }

  function forgetOldPayments(now: number): void {
    trackedFrom = Math.max(trackedFrom, now - RECENT.ms);
    let excess = payments.size - RECENT.payments;
    // Payments arrive roughly in the order of their times, so the first ones in the map are the oldest.
    for (const { time } of payments.values()) {
      if (excess-- <= 0) break;
      if (time < now) trackedFrom = Math.max(trackedFrom, time + 1);
    }
    for (const [id, tracked] of payments) {
      if (tracked.time >= trackedFrom) continue;
      unlink(tracked);
      payments.delete(id);
    }
  }

  function forgetOldHolds(now: number): void {
    const reachesFrom = accounts.earliestTime(now) - HOLD_REACH_MS;
    const isNeeded = (hold: TrackedHold): boolean =>
      hold.at >= (stateOf(hold) === "replaced" ? trackedFrom : reachesFrom) || paymentsByHoldId.has(hold.holdId);
    for (const [holdId, holds] of holdsById) if (!holds.every(isNeeded)) setHolds(holdId, holds.filter(isNeeded));
  }

  return {
    exposure: accounts.exposure,
    scopes: accounts.scopes,
    takeChangedScopes: accounts.takeChangedScopes,
    periodsAt: accounts.periodsAt,
    addSpending: (spending) => accounts.post(postingsOfSpending(spending), 1),
    tracks: (paymentId) => payments.has(paymentId),
    isOld: (startedAt) => startedAt < trackedFrom,
    counts(scope) {
      const tag = tagOfScope(scope);
      return !tag || (tagKeys.includes(tag.key) && !isDormant(scope));
    },
    takeMistagged() {
      const taken = mistagged;
      mistagged = new Map();
      return taken;
    },
    covers: (now) => !lacksTotal && accounts.covers(now),

    putPayment(id, version, payment) {
      const tracked = payments.get(id) ?? { id, version: -1, payment: undefined, postings: [], replaced: [], time: 0 };
      if (version <= tracked.version) return;
      unlink(tracked);
      tracked.version = version;
      tracked.payment = payment;
      payments.set(id, tracked);
      for (const holdId of payment?.holdIds ?? []) {
        paymentsByHoldId.set(holdId, (paymentsByHoldId.get(holdId) ?? new Set<TrackedPayment>()).add(tracked));
      }
      repostPayment(tracked);
    },

    putHold(record) {
      const { holdId, agentId, day, approval } = record;
      if (approval) return approvals.put({ ...record, approval });
      const others = holdsById.get(holdId) ?? [];
      const known = others.find((hold) => hold.agentId === agentId && hold.day === day);
      if (known) {
        const before = { ...known };
        changeHold(known, withRecord(before, record));
        return () => changeHold(known, before);
      }
      const hold: TrackedHold = { ...record, postings: [], replacements: 0 };
      setHolds(holdId, others.concat(hold));
      changeHold(hold, record);
      return () => {
        setHolds(holdId, others);
        changeHold(hold, { ...record, freed: true });
      };
    },

    approvals,
    paymentsOf: (agentId, holdId) =>
      [...(paymentsByHoldId.get(holdId) ?? [])].flatMap(({ payment }) =>
        payment && (payment.agentId ?? agentId) === agentId ? payment : [],
      ),
    holdsOf,
    openHoldsOf: (agentId, holdId) => holdsOf(agentId, holdId).filter((hold) => stateOf(hold) === "held"),

    openHolds(now) {
      const from = accounts.earliestTime(now);
      return [...holdsById.values()].flat().filter((hold) => hold.at >= from && stateOf(hold) === "held");
    },

    setTotal(scope, since) {
      if (since === totals.get(scope)) return;
      const fallback = fallbackOf(scope);
      const start = since ?? (fallback === undefined ? undefined : accounts.totalSince(fallback));
      const from = start === undefined || start === accounts.totalSince(scope) ? Number.POSITIVE_INFINITY : start;
      lacksTotal ||= from < trackedFrom;
      const items: Posted[] = from > latestPostingAt ? [] : [...payments.values(), ...[...holdsById.values()].flat()];
      const later = items.flatMap(({ postings }) => postings.filter(({ at }) => at >= from));
      accounts.post(later, -1);
      accounts.setTotal(scope, since);
      accounts.post(later, 1);
    },

    tidy(now) {
      accounts.closePeriodsBefore(now);
      forgetOldPayments(now);
      forgetOldHolds(now);
      approvals.forgetEnded(now);
    },
  };
}
