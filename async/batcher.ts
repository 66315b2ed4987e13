// Merges concurrent calls into batches, which run one at a time. DataLoader and its like start every batch at once and
// count items, whereas these batches must keep their order and are limited by weight.

interface PendingCall<Item, Result> {
  item: Item;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

interface BatchLimits<Item> {
  weigh(item: Item): number;
  /** A batch takes no further item once it weighs this much. */
  maxWeight: number;
  /** Under load, batches that are not full start this far apart, so that more calls share each one's fixed cost. */
  spacingMs?(lastBatch: { calls: number; weight: number }): number;
}

/** The calls that arrive while a batch runs share the next batch, and its result or error. */
export function createBatcher<Item, Result>(
  run: (items: Item[]) => Promise<Result>,
  limits: BatchLimits<Item> = { weigh: () => 0, maxWeight: 1 },
): (item: Item) => Promise<Result> {
  const pending: PendingCall<Item, Result>[] = [];
  let pendingWeight = 0;
  let isRunning = false;
  let nextStartAt = 0;
  // The number of callers that were active when the last batch ended. Once that many are waiting, no more are likely
  // to come, so the next batch starts early. A lone caller therefore never waits.
  let expectedCallers = 0;
  let startEarly: (() => void) | undefined;

  const isBatchReady = (): boolean => pendingWeight >= limits.maxWeight || pending.length >= expectedCallers;

  function waitForMoreCalls(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => startEarly?.(), nextStartAt - performance.now());
      startEarly = () => {
        startEarly = undefined;
        clearTimeout(timer);
        resolve();
      };
    });
  }

  function takeBatch(): { batch: PendingCall<Item, Result>[]; weight: number } {
    let weight = 0;
    const lastIndex = pending.findIndex(({ item }) => {
      weight += limits.weigh(item);
      return weight >= limits.maxWeight;
    });
    pendingWeight -= weight;
    return { batch: pending.splice(0, lastIndex < 0 ? pending.length : lastIndex + 1), weight };
  }

  async function drain(): Promise<void> {
    while (pending.length > 0) {
      if (performance.now() < nextStartAt && !isBatchReady()) await waitForMoreCalls();
      const { batch, weight } = takeBatch();
      const startedAt = performance.now();
      try {
        const result = await run(batch.map(({ item }) => item));
        for (const { resolve } of batch) resolve(result);
      } catch (error) {
        for (const { reject } of batch) reject(error);
      }
      expectedCallers = batch.length + pending.length;
      nextStartAt = startedAt + (limits.spacingMs?.({ calls: batch.length, weight }) ?? 0);
    }
    isRunning = false;
  }

  return (item) =>
    new Promise((resolve, reject) => {
      pending.push({ item, resolve, reject });
      pendingWeight += limits.weigh(item);
      if (isBatchReady()) startEarly?.();
      if (isRunning) return;
      isRunning = true;
      setImmediate(drain);
    });
}
