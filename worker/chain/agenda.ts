// When each open payment on one network is next looked at. It is bounded: what does not fit is left to the sweep.
import { MINUTE, SECOND } from "../../schemas/books.ts";
import type { Filed } from "../../store/index.ts";
import type { Question } from "./question.ts";
import { newSearch, type Search } from "./search.ts";

export const SWEEP_MS = 5 * MINUTE;
export const ROOM = 10_000;
const BACKOFF = 1.5;

export interface Item extends Filed {
  question: Question;
  search: Search;
  /** `Infinity` while it is being looked at. */
  dueAt: number;
  pause: number;
}

export interface Agenda {
  size(): number;
  /** A payment's latest form, which replaces any other. A `null` question ends the matter. */
  revise(filed: Filed, question: Question | null, now: number): void;
  /** A payment that a sweep found. With `once` it gets one look, and a second only at its expiry. */
  adopt(filed: Filed, question: Question, now: number, once: boolean): void;
  /** Hands out the items that have been due longest. Each must come back through `putOff`. */
  take(most: number, now: number): Item[];
  isCurrent(item: Item): boolean;
  putOff(item: Item, now: number): void;
  nextDueAt(): number;
}

const keyOf = ({ project, entry }: Filed): string => `${project}\n${entry.id}`;

export function createAgenda(): Agenda {
  const items = new Map<string, Item>();
  const isCurrent = (item: Item): boolean => items.get(keyOf(item)) === item;

  function add({ project, entry }: Filed, question: Question, dueAt: number, pause: number): void {
    const item = { project, entry, question, search: newSearch(), dueAt, pause };
    if (items.size < ROOM) items.set(keyOf(item), item);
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
    take(most, now) {
      const due = [...items.values()].filter(({ dueAt }) => dueAt <= now);
      const taken = due.sort((a, b) => a.dueAt - b.dueAt).slice(0, most);
      for (const item of taken) item.dueAt = Infinity;
      return taken;
    },
    putOff(item, now) {
      if (!isCurrent(item)) return;
      // Our clock only says when to look. Whether it has expired is for the chain's to say.
      const expiry = (item.question.validBefore + 1) * SECOND;
      if (now < expiry && expiry <= now + item.pause) Object.assign(item, { dueAt: expiry, pause: SECOND });
      else if (item.pause >= SWEEP_MS) items.delete(keyOf(item));
      else Object.assign(item, { dueAt: now + item.pause, pause: Math.min(item.pause * BACKOFF, SWEEP_MS) });
    },
    nextDueAt() {
      let next = Infinity;
      for (const { dueAt } of items.values()) next = Math.min(next, dueAt);
      return next;
    },
  };
}
