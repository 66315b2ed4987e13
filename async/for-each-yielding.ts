import { setImmediate as yieldToEventLoop } from "node:timers/promises";

/** Other work on this thread, such as a request, waits for the loop not much longer than this. */
const TIME_SLICE_MS = 1.5;
const ITEMS_PER_CLOCK_CHECK = 16;

/** A loop that regularly yields to the event loop. */
export async function forEachYielding<Item>(items: Iterable<Item>, work: (item: Item) => void): Promise<void> {
  let done = 0;
  let sliceEndsAt = performance.now() + TIME_SLICE_MS;
  for (const item of items) {
    work(item);
    done++;
    if (done % ITEMS_PER_CLOCK_CHECK !== 0 || performance.now() < sliceEndsAt) continue;
    await yieldToEventLoop();
    sliceEndsAt = performance.now() + TIME_SLICE_MS;
  }
}
