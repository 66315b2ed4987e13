// Sends the plan through two of the SDK's emitters: the buyers' and the sellers'.
import { setImmediate as breathe } from "node:timers/promises";
import type { LifecycleEvent } from "../../schemas/api/api-types.ts";
import { OWNER_KEY } from "../harness/tollbook.ts";
import { addToBooks, type Books } from "./books.ts";
import { openEmitters } from "./emitters.ts";
import { createRandom, planPayment } from "./plan.ts";

/** Well under what an emitter holds before it drops. */
const MAX_QUEUED = 5000;

export interface Sender {
  books: Books;
  /** Plans at least this many more events, and resolves once all that are not held back are acknowledged. */
  send(events: number): Promise<void>;
  /** Sends what was held back too. */
  finish(): Promise<{ events: number; payments: number }>;
  close(): Promise<void>;
}

/** `mixing`: how many events are held back at a time, to be let go in a random order. */
export function createSender(urls: [string, string], seed: number, mixing: number): Sender {
  const [dice, now, books] = [createRandom(seed), Date.now(), new Map()];
  let [events, payments] = [0, 0];
  const { each, drainTo, close } = openEmitters(urls, OWNER_KEY);
  const [buyers, sellers] = each;
  const emit = (event: LifecycleEvent): void => (event.source === "client" ? buyers : sellers).emit(event);
  const [soon, later]: [LifecycleEvent[], LifecycleEvent[]] = [[], []];

  function holdBack(held: LifecycleEvent[], event: LifecycleEvent): void {
    events++;
    if (held.length < mixing) return void held.push(event);
    const slot = dice(mixing);
    emit(held[slot] as LifecycleEvent);
    held[slot] = event;
  }

  return {
    books,
    async send(count) {
      for (const goal = events + count; events < goal; ) {
        const { buyer, seller, late, line } = planPayment(dice, payments++, now);
        addToBooks(books, line);
        for (const event of [...buyer, ...seller]) holdBack(soon, event);
        // These are few, so each stays much longer in a pool of the same size.
        for (const event of late) holdBack(later, event);
        if (payments % 100 === 0) await breathe().then(() => drainTo(MAX_QUEUED));
      }
      await drainTo(0);
    },
    async finish() {
      for (const held of [soon, later]) {
        for (const event of held.splice(0)) emit(event);
        await drainTo(0);
      }
      return { events: buyers.stats().sent + sellers.stats().sent, payments };
    },
    close,
  };
}
