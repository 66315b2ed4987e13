// Keeps the stored states of endpoints close to the books, so that a collector's start has little left to compute.
import { setTimeout as sleep } from "node:timers/promises";

import { forEachYielding } from "../../async/index.ts";
import { digestOf, packState, stateFromRows } from "../../rules/index.ts";
import { messageOf } from "../../schemas/errors.ts";
import { SECOND } from "../../schemas/time-units.ts";
import {
  deleteStatesBefore,
  localLeases,
  readChangedEndpoints,
  readEndpoints,
  readStatesPosition,
  type StoredEndpointState,
  writeEndpointStates,
  writeStatesPosition,
} from "../../store/index.ts";
import { takeDuty } from "../duty.ts";
import type { WorkerDependencies } from "../fold/fold-batches.ts";

const CHECK_INTERVAL_MS = SECOND;
/** A row is written a moment after it is dated, and workers' clocks differ. */
const LATE_ROWS_MS = 15 * SECOND;
/** While payments keep coming, a pass is followed by a rest this many times as long. */
const REST_FACTOR = 30;
const MIN_REST_MS = 30 * SECOND;
/** After this long without a payment, there is nothing to compete with. */
const QUIET_MS = 3 * SECOND;

/** Computes the state of every endpoint that has changed since the last pass. */
export async function storeChangedStates(
  { database }: WorkerDependencies,
  between: () => Promise<void>,
): Promise<void> {
  const connection = database.background;
  const { epoch, changedSince } = await readStatesPosition(connection);
  const startedAt = Date.now();
  for (const { project, endpoints } of await readChangedEndpoints(connection, changedSince)) {
    const now = Date.now();
    const states: StoredEndpointState[] = [];
    await forEachYielding(await readEndpoints(connection, { project, endpoints, now }), ([endpoint, rows]) => {
      const state = stateFromRows(rows, now);
      states.push({ project, endpoint, digest: JSON.stringify(digestOf(state, now)), state: packState(state) });
    });
    await writeEndpointStates(connection, epoch, now, states);
    await between();
  }
  await writeStatesPosition(connection, { epoch, changedSince: startedAt - LATE_ROWS_MS });
  if (changedSince === 0) await deleteStatesBefore(connection, epoch);
}

export function keepEndpointStates(dependencies: WorkerDependencies): { close(): Promise<void> } {
  const { feed, log, leases = localLeases() } = dependencies;
  const closing = new AbortController();
  const duty = takeDuty(leases, "endpoint states");
  let changedAt = performance.now();
  let coveredUntil = Number.NEGATIVE_INFINITY;
  let restUntil = 0;
  let stepStartedAt = 0;
  const isQuiet = (): boolean => performance.now() - changedAt > QUIET_MS;
  const pause = (ms: number): Promise<void> => sleep(ms, undefined, { signal: closing.signal });

  feed.subscribe(({ type }) => {
    if (type === "payments" || type === "reset") changedAt = performance.now();
  });

  async function restWhileBusy(): Promise<void> {
    closing.signal.throwIfAborted();
    const until = performance.now() + REST_FACTOR * (performance.now() - stepStartedAt);
    while (!isQuiet() && performance.now() < until) await pause(100);
    stepStartedAt = performance.now();
  }

  async function passIfDue(): Promise<void> {
    const now = performance.now();
    if (!duty.isOnDuty() || changedAt < coveredUntil || now < restUntil) return;
    // Waiting until the latest rows are no longer within the margin spares a second pass over them.
    if (now - changedAt < LATE_ROWS_MS && now < restUntil + 10 * MIN_REST_MS) return;
    stepStartedAt = now;
    restUntil = now + MIN_REST_MS;
    await storeChangedStates(dependencies, restWhileBusy);
    coveredUntil = now - LATE_ROWS_MS;
  }

  async function run(): Promise<void> {
    while (!closing.signal.aborted) {
      await pause(CHECK_INTERVAL_MS)
        .then(passIfDue)
        .catch((error: unknown) => {
          if (!closing.signal.aborted) log(`endpoint states will be stored later: ${messageOf(error).slice(0, 300)}`);
        });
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
