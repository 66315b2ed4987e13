import { computePackedStates } from "../../advisor/index.ts";
import { SECOND } from "../../schemas/basics/time-units.ts";
import {
  deleteStatesBefore,
  discardEndpointStates,
  LATE_ROWS_MS,
  raiseChangeMark,
  readChangedEndpoints,
  readStatesPosition,
  writeEndpointStates,
  writeStatesPosition,
} from "../../store/index.ts";
import { type DutyLoop, runOnDuty } from "../duty-loop.ts";
import type { WorkerDependencies } from "../fold/fold-batches.ts";

const CHECK_INTERVAL_MS = SECOND;
/** While payments or slow queries keep coming, a step is followed by a rest this many times as long. */
const REST_FACTOR = 30;
const MIN_REST_MS = 30 * SECOND;
/** After this long without a payment, there is nothing to compete with. */
const QUIET_MS = 3 * SECOND;

/** Computes the state of every endpoint that has changed since the last pass. */
export async function storeChangedStates(
  { database }: WorkerDependencies,
  between: () => Promise<void>,
  waitForLateRows: () => Promise<void> = async () => {},
): Promise<void> {
  const connection = database.background;
  const mark = await raiseChangeMark(connection);
  await waitForLateRows();
  // A pass over everything begins an epoch, so that no state under a higher version outlives it.
  if ((await readStatesPosition(connection)).changedSince === 0) await discardEndpointStates(connection);
  const { epoch, changedSince } = await readStatesPosition(connection);
  for (const batch of await readChangedEndpoints(connection, changedSince)) {
    const computed = await computePackedStates(connection, batch);
    const states = computed.map((each) => ({ ...each, digest: JSON.stringify(each.digest) }));
    await writeEndpointStates(connection, epoch, mark, states);
    await between();
  }
  await writeStatesPosition(connection, { epoch, changedSince: mark });
  if (changedSince === 0) await deleteStatesBefore(connection, epoch);
}

export function keepEndpointStates(dependencies: WorkerDependencies): DutyLoop {
  let changedAt = performance.now();
  let coveredUntil = Number.NEGATIVE_INFINITY;
  let restUntil = 0;

  const isCompeting = (): boolean => performance.now() - changedAt < QUIET_MS || !!dependencies.database.isInDemand?.();

  dependencies.feed.subscribe(({ type }) => {
    if (type === "payments" || type === "reset") changedAt = performance.now();
  });

  return runOnDuty(dependencies, "storing the states of endpoints", CHECK_INTERVAL_MS, async (pause) => {
    const now = performance.now();
    if (changedAt < coveredUntil || now < restUntil) return;
    // Waiting for the end of a burst spares a second pass over its endpoints.
    if (now - changedAt < QUIET_MS && now < restUntil + 10 * MIN_REST_MS) return;
    restUntil = now + MIN_REST_MS;
    let stepStartedAt = now;
    await storeChangedStates(
      dependencies,
      async () => {
        const until = performance.now() + REST_FACTOR * (performance.now() - stepStartedAt);
        await pause(0);
        while (isCompeting() && performance.now() < until) await pause(100);
        stepStartedAt = performance.now();
      },
      async () => {
        await pause(LATE_ROWS_MS);
        stepStartedAt = performance.now();
      },
    );
    coveredUntil = now;
  });
}
