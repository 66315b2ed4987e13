interface Lock {
  /** Higher than that of every earlier holder. */
  stamp: number;
  /** Throws if another process may have had the lock since it was taken. */
  confirm(): Promise<void>;
}

/** Keeps other processes out. A process orders its own work by itself. */
export interface Locks {
  /** Whether there can be other processes at all. */
  shared: boolean;
  within<Result>(name: string, work: (lock: Lock) => Promise<Result>): Promise<Result>;
}

/** For the one process that owns its store. */
export const localLocks: Locks = {
  shared: false,
  within: (_name, work) => work({ stamp: Date.now() * 1000, confirm: async () => {} }),
};
