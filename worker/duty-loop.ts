// Repeats a background job on the one worker that is on duty for it.

import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../schemas/basics/errors.ts";
import { SECOND } from "../schemas/basics/time-units.ts";
import { localLeases } from "../store/index.ts";
import { takeDuty } from "./duty.ts";
import type { WorkerDependencies } from "./fold/fold-batches.ts";

export interface DutyLoop {
  close(): Promise<void>;
}

const RETRY_MS = 5 * SECOND;

/** `step` is given a pause that rejects when the loop closes. A failure is logged once, and the step is tried again. */
export function runOnDuty(
  { leases = localLeases(), log }: WorkerDependencies,
  job: string,
  intervalMs: number,
  step: (pause: (ms: number) => Promise<void>) => Promise<void>,
): DutyLoop {
  const closing = new AbortController();
  const duty = takeDuty(leases, job);
  const pause = (ms: number): Promise<void> => sleep(ms, undefined, { signal: closing.signal });

  async function run(): Promise<void> {
    let isFailing = false;
    while (!closing.signal.aborted) {
      try {
        await pause(isFailing ? RETRY_MS : intervalMs);
        if (duty.isOnDuty()) await step(pause);
        isFailing = false;
      } catch (error) {
        if (!isFailing && !closing.signal.aborted) log(`${job} will go on later: ${messageOf(error).slice(0, 300)}`);
        isFailing = true;
      }
    }
  }

  void run();
  return {
    async close() {
      closing.abort();
      duty.close();
    },
  };
}
