import { setImmediate as breathe } from "node:timers/promises";

/** Storing and folding share their thread with advice, which is never kept waiting much longer than this. */
const STRIDE_MS = 1.5;
/** Items between two looks at the clock. */
const STEP = 16;

export async function forEachYielding<Item>(items: Iterable<Item>, work: (item: Item) => void): Promise<void> {
  let [done, until] = [0, performance.now() + STRIDE_MS];
  for (const item of items) {
    work(item);
    if (++done % STEP !== 0 || performance.now() < until) continue;
    await breathe();
    until = performance.now() + STRIDE_MS;
  }
}
