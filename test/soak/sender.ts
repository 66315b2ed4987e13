// Sends the plan through two of the SDK's emitters: the buyers' and the sellers'.
import { setImmediate as breathe } from "node:timers/promises";
import type { LifecycleEvent } from "../../schemas/api-types.ts";
import { createTollbook, type Tollbook } from "../../sdk/src/index.ts";
import { OWNER_KEY } from "../harness/tollbook.ts";
import { addToBooks, type Books } from "./books.ts";
import { createRandom, planPayment } from "./plan.ts";

/** Well under what an emitter holds before it drops. */
const MAX_QUEUED = 5000;
const STUCK_MS = 120_000;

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
  let [events, payments, trouble] = [0, 0, ""];
  const onError = ({ message }: Error): void => {
    trouble = message;
  };
  const emitters = urls.map((url) => createTollbook({ url, apiKey: OWNER_KEY, flushIntervalMs: 10, onError }));
  const [buyers, sellers] = emitters as [Tollbook, Tollbook];
  const emit = (event: LifecycleEvent): void => (event.source === "client" ? buyers : sellers).emit(event);
  const [soon, later]: [LifecycleEvent[], LifecycleEvent[]] = [[], []];

  function holdBack(held: LifecycleEvent[], event: LifecycleEvent): void {
    events++;
    if (held.length < mixing) return void held.push(event);
    const slot = dice(mixing);
    emit(held[slot] as LifecycleEvent);
    held[slot] = event;
  }

  async function drainTo(most: number): Promise<void> {
    const deadline = Date.now() + STUCK_MS;
    const drain = async (emitter: Tollbook): Promise<void> => {
      while (emitter.stats().queued > most) {
        if (Date.now() > deadline) throw new Error(`events have not been accepted for ${STUCK_MS} ms: ${trouble}`);
        await emitter.flush();
        await breathe();
      }
      if (emitter.stats().dropped > 0) throw new Error(`an emitter dropped events: ${trouble}`);
    };
    await Promise.all(emitters.map(drain));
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
    close: async () => void (await Promise.all(emitters.map((emitter) => emitter.close()))),
  };
}
