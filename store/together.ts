interface Waiting<Item, Result> {
  item: Item;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

interface Limit<Item> {
  weigh(item: Item): number;
  /** A group takes no further item once it weighs this much. */
  most: number;
  /** Waited for before each group is made. */
  ready?(): Promise<void>;
}

/** Runs one group at a time: the calls that come while it runs share the next one, and its result or error. */
export function together<Item, Result>(
  run: (items: Item[]) => Promise<Result>,
  limit: Limit<Item> = { weigh: () => 0, most: 1 },
): (item: Item) => Promise<Result> {
  const waiting: Waiting<Item, Result>[] = [];
  let running = false;

  async function drain(): Promise<void> {
    while (waiting.length > 0) {
      if (limit.ready) await limit.ready();
      let weight = 0;
      const last = waiting.findIndex(({ item }) => {
        weight += limit.weigh(item);
        return weight >= limit.most;
      });
      const group = waiting.splice(0, last < 0 ? waiting.length : last + 1);
      try {
        const result = await run(group.map(({ item }) => item));
        for (const { resolve } of group) resolve(result);
      } catch (error) {
        for (const { reject } of group) reject(error);
      }
    }
    running = false;
  }

  return (item) =>
    new Promise((resolve, reject) => {
      waiting.push({ item, resolve, reject });
      if (running) return;
      running = true;
      setImmediate(drain);
    });
}
