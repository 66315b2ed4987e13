/** Keeps other processes out. A process orders its own work by itself. */
export interface Locks {
  within<Result>(name: string, work: () => Promise<Result>): Promise<Result>;
}

/** For the one process that owns its store. */
export const localLocks: Locks = { within: (_name, work) => work() };
