// When each open payment on one network is next looked at. It is bounded: what does not fit is left to the sweep.
import { MINUTE, SECOND } from "../../schemas/books.ts";
import type { Filed } from "../../store/index.ts";
import type { AuthorizationQuery } from "./authorization-query.ts";
import { newSearchProgress, type SearchProgress } from "./find-transaction.ts";

export const SWEEP_MS = 5 * MINUTE;
export const MAX_SCHEDULED = 10_000;
const BACKOFF = 1.5;

export interface ScheduledCheck extends Filed {
  question: AuthorizationQuery;
  search: SearchProgress;
  /** `Infinity` while it is being looked at. */
  dueAt: number;
  backoffMs: number;
}

export interface CheckSchedule {
  size(): number;
  /** A payment's latest form, which replaces any other. A `null` question ends the matter. */
  revise(filed: Filed, question: AuthorizationQuery | null, now: number): void;
  /** A payment that a sweep found. With `once` it gets one look, and a second only at its expiry. */
  adopt(filed: Filed, question: AuthorizationQuery, now: number, once: boolean): void;
  /** Hands out the items that have been due longest. Each must come back through `putOff`. */
  takeDue(most: number, now: number): ScheduledCheck[];
  isCurrent(item: ScheduledCheck): boolean;
  reschedule(item: ScheduledCheck, now: number): void;
  nextDueAt(): number;
}

const keyOf = ({ project, entry }: Filed): string => `${project}\n${entry.id}`;

export function createCheckSchedule(): CheckSchedule {
  const items = new Map<string, ScheduledCheck>();
  const isCurrent = (item: ScheduledCheck): boolean => items.get(keyOf(item)) === item;

  function add({ project, entry }: Filed, question: AuthorizationQuery, dueAt: number, backoffMs: number): void {
    const item = { project, entry, question, search: newSearchProgress(), dueAt, backoffMs };
    if (items.size < MAX_SCHEDULED) items.set(keyOf(item), item);
  }

  return {
    size: () => items.size,
    isCurrent,
    revise(filed, question, now) {
      if (items.size > 0) items.delete(keyOf(filed));
      // A second's wait lets the facilitator's answer come in, which makes the question needless.
      if (question) add(filed, question, now + SECOND, SECOND);
    },
    adopt(filed, question, now, once) {
      if (!items.has(keyOf(filed))) add(filed, question, now, once ? SWEEP_MS : SECOND);
    },
    takeDue(most, now) {
      const due = [...items.values()].filter(({ dueAt }) => dueAt <= now);
      const taken = due.sort((a, b) => a.dueAt - b.dueAt).slice(0, most);
      for (const item of taken) item.dueAt = Infinity;
      return taken;
    },
    reschedule(item, now) {
      if (!isCurrent(item)) return;
      // Our clock only says when to look. Whether it has expired is for the chain's to say.
      const expiry = (item.question.validBefore + 1) * SECOND;
      if (now < expiry && expiry <= now + item.backoffMs) Object.assign(item, { dueAt: expiry, backoffMs: SECOND });
      else if (item.backoffMs >= SWEEP_MS) items.delete(keyOf(item));
      else
        Object.assign(item, { dueAt: now + item.backoffMs, backoffMs: Math.min(item.backoffMs * BACKOFF, SWEEP_MS) });
    },
    nextDueAt() {
      let next = Infinity;
      for (const { dueAt } of items.values()) next = Math.min(next, dueAt);
      return next;
    },
  };
}
