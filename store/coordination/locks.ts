import pLimit, { type LimitFunction } from "p-limit";

export interface LockOptions {
  /** Where other processes cannot be kept out, because Redis is away, the work runs all the same. */
  bestEffort?: boolean;
}

/** Runs the work under one name one at a time. It is not reentrant. */
export interface Locks {
  within<Result>(name: string, work: () => Promise<Result>, options?: LockOptions): Promise<Result>;
}

/** Orders the work of this process alone, first come first served. */
export function createLocalLocks(): Locks {
  const queues = new Map<string, { run: LimitFunction; users: number }>();
  return {
    async within(name, work) {
      const queue = queues.get(name) ?? { run: pLimit(1), users: 0 };
      queues.set(name, queue);
      queue.users++;
      try {
        return await queue.run(work);
      } finally {
        if (--queue.users === 0) queues.delete(name);
      }
    },
  };
}

/** For the one process that owns its store. */
export const localLocks: Locks = createLocalLocks();
