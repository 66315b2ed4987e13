// Changes a project's holds. Each step sees every hold before it, from any collector, and is answered once what it
// recorded is durable.
import { createBatcher } from "../async/index.ts";
import type { Balances, HoldChange } from "../rules/index.ts";
import { SECOND } from "../schemas/basics/time-units.ts";
import type { HoldRecord } from "../schemas/budgets/ledger.ts";
import { type Journal, StoreError } from "../store/index.ts";
import type { Replica } from "./replica.ts";

/** It is run again if another collector records a hold first, so it may do nothing but read and `record`. */
export type Step<Result> = (balances: Balances, record: (change: HoldChange) => void) => Result;
export type Transact = <Result>(step: Step<Result>) => Promise<Result>;

const GIVE_UP_MS = 5 * SECOND;
const STEPS_PER_APPEND = 500;

/** Runs the steps in order, each on top of the records of those before it, and leaves the balances as they were. */
function rehearse(
  balances: Balances,
  steps: Step<unknown>[],
  lastSerial: number,
): { results: Map<Step<unknown>, unknown>; records: HoldRecord[] } {
  const records: HoldRecord[] = [];
  const undo: (() => void)[] = [];
  function record({ agentId, holdId, day, at, live, test, freed, tags, approval }: HoldChange): void {
    const serial = lastSerial + records.length + 1;
    const next = { serial, agentId, holdId, day, at, live, test, freed, tags, approval };
    records.push(next);
    undo.push(balances.putHold(next));
  }
  try {
    return { results: new Map(steps.map((step) => [step, step(balances, record)])), records };
  } finally {
    for (const takeBack of undo.reverse()) takeBack();
  }
}

/** Steps that arrive while an append is under way share the next one. */
export function createTransactions(project: string, replica: Replica, journal: Journal): Transact {
  const run = createBatcher(
    async (steps: Step<unknown>[]) => {
      let deadline: number | undefined;
      for (;;) {
        const { balances, position } = await replica.ready();
        const { results, records } = rehearse(balances, steps, position.serial);
        const reply = await journal.append(project, position, records);
        replica.advance(position, reply === "appended" ? records : reply);
        if (reply === "appended") return results;
        deadline = reply === "gone" ? undefined : (deadline ?? performance.now() + GIVE_UP_MS);
        if (deadline !== undefined && performance.now() > deadline) {
          throw new StoreError("other collectors have kept this one from taking a hold for too long");
        }
      }
    },
    { weigh: () => 1, maxWeight: STEPS_PER_APPEND },
  );
  return async <Result>(step: Step<Result>) => (await run(step)).get(step) as Result;
}
