// Schedules the next on-chain check of each open payment on one network. The schedule is bounded, and a payment that
// does not fit is picked up by a later sweep of the store.
import { MINUTE, SECOND } from "../../schemas/basics/time-units.ts";
import type { ProjectPayment } from "../../store/index.ts";
import type { AuthorizationQuery } from "./evm/authorization-query.ts";
import { newSearchProgress, type SearchProgress } from "./evm/search-progress.ts";

export const SWEEP_MS = 5 * MINUTE;
export const MAX_SCHEDULED = 10_000;
const BACKOFF_FACTOR = 1.5;

/** An authorization to look up, or the block of a finding that is not yet final. */
export type ScheduledQuery = AuthorizationQuery | { provisionalBlock: string; validBefore: 0 };

export interface ScheduledCheck extends ProjectPayment {
  query: ScheduledQuery;
  search: SearchProgress;
  /** This is `Infinity` while a check is in progress. */
  dueAt: number;
  backoffMs: number;
}

export interface CheckSchedule {
  size(): number;
  /** Replaces a payment's scheduled check with one for its latest revision. A `null` query cancels the check. */
  revise(payment: ProjectPayment, query: ScheduledQuery | null, now: number): void;
  /** Schedules a payment that a sweep found. With `once` it is checked once, and again only at its expiry. */
  adopt(payment: ProjectPayment, query: ScheduledQuery, now: number, once: boolean): void;
  /** Returns the checks that have been due longest. The caller must pass each one to `reschedule` afterwards. */
  takeDue(limit: number, now: number): ScheduledCheck[];
  /** Returns false once a newer revision has replaced or cancelled this check. */
  isCurrent(item: ScheduledCheck): boolean;
  reschedule(item: ScheduledCheck, now: number): void;
  nextDueAt(): number;
}

const keyOf = ({ project, entry }: ProjectPayment): string => `${project}\n${entry.id}`;

export function createCheckSchedule(): CheckSchedule {
  const items = new Map<string, ScheduledCheck>();
  const isCurrent = (item: ScheduledCheck): boolean => items.get(keyOf(item)) === item;

  function add({ project, entry }: ProjectPayment, query: ScheduledQuery, dueAt: number, backoffMs: number): void {
    const item = { project, entry, query, search: newSearchProgress(), dueAt, backoffMs };
    if (items.size < MAX_SCHEDULED) items.set(keyOf(item), item);
  }

  return {
    size: () => items.size,
    isCurrent,
    revise(payment, query, now) {
      if (items.size > 0) items.delete(keyOf(payment));
      // Waiting a second lets the facilitator's answer arrive, which usually makes the check unnecessary.
      if (query) add(payment, query, now + SECOND, SECOND);
    },
    adopt(payment, query, now, once) {
      if (!items.has(keyOf(payment))) add(payment, query, now, once ? SWEEP_MS : SECOND);
    },
    takeDue(limit, now) {
      const due = [...items.values()].filter(({ dueAt }) => dueAt <= now);
      const taken = due.sort((a, b) => a.dueAt - b.dueAt).slice(0, limit);
      for (const item of taken) item.dueAt = Infinity;
      return taken;
    },
    reschedule(item, now) {
      if (!isCurrent(item)) return;
      // The local clock only decides when to check. The chain's clock decides whether the authorization has expired.
      const expiry = (item.query.validBefore + 1) * SECOND;
      if (now < expiry && expiry <= now + item.backoffMs) Object.assign(item, { dueAt: expiry, backoffMs: SECOND });
      else if (item.backoffMs >= SWEEP_MS) items.delete(keyOf(item));
      else
        Object.assign(item, {
          dueAt: now + item.backoffMs,
          backoffMs: Math.min(item.backoffMs * BACKOFF_FACTOR, SWEEP_MS),
        });
    },
    nextDueAt() {
      let next = Infinity;
      for (const { dueAt } of items.values()) next = Math.min(next, dueAt);
      return next;
    },
  };
}
