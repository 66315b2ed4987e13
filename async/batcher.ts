interface Waiting<Item, Result> {
  item: Item;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

interface Limit<Item> {
  weigh(item: Item): number;
  /** A group takes no further item once it weighs this much. */
  most: number;
  /** Under load, groups that are not full begin this far apart: each has a fixed cost, which more calls then share. */
  spacingMs?(last: { calls: number; weight: number }): number;
}

/** Runs one group at a time: the calls that come while it runs share the next one, and its result or error. */
export function createBatcher<Item, Result>(
  run: (items: Item[]) => Promise<Result>,
  limit: Limit<Item> = { weigh: () => 0, most: 1 },
): (item: Item) => Promise<Result> {
  const waiting: Waiting<Item, Result>[] = [];
  let running = false;
  let nextAt = 0;
  let weightWaiting = 0;
  /** The callers that were about when the last group ended. Once as many wait, no more are likely to come: one never waits. */
  let crowd = 0;
  let wake: (() => void) | undefined;

  const isGathered = (): boolean => weightWaiting >= limit.most || waiting.length >= crowd;

  function gathered(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => wake?.(), nextAt - performance.now());
      wake = () => {
        wake = undefined;
        clearTimeout(timer);
        resolve();
      };
    });
  }

  async function drain(): Promise<void> {
    while (waiting.length > 0) {
      if (performance.now() < nextAt && !isGathered()) await gathered();
      let weight = 0;
      const last = waiting.findIndex(({ item }) => {
        weight += limit.weigh(item);
        return weight >= limit.most;
      });
      const group = waiting.splice(0, last < 0 ? waiting.length : last + 1);
      weightWaiting -= weight;
      const startedAt = performance.now();
      try {
        const result = await run(group.map(({ item }) => item));
        for (const { resolve } of group) resolve(result);
      } catch (error) {
        for (const { reject } of group) reject(error);
      }
      crowd = group.length + waiting.length;
      nextAt = startedAt + (limit.spacingMs?.({ calls: group.length, weight }) ?? 0);
    }
    running = false;
  }

  return (item) =>
    new Promise((resolve, reject) => {
      waiting.push({ item, resolve, reject });
      weightWaiting += limit.weigh(item);
      if (isGathered()) wake?.();
      if (running) return;
      running = true;
      setImmediate(drain);
    });
}
