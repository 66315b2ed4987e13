// What every command does before it uses the store: repair what is derived, and refuse on any other damage.
import { OperatorError } from "../../schemas/basics/errors.ts";
import {
  type Damage,
  detachPart,
  inspectStore,
  isDerivedTable,
  logDamage,
  type OwnedDatabase,
  readProgress,
  TABLES,
  WALLET_SCANS,
} from "../../store/index.ts";
import { rebuild, type WorkerDependencies } from "../../worker/index.ts";
import { log } from "../terminal.ts";

const PROGRESS_MS = 2000;

const FAULTS: Record<Damage["fault"], string> = {
  broken: "has a file that is cut, altered or gone",
  corrupt: "fails its checksums",
  missing: "is missing",
};

export interface CheckOptions {
  /** Verifies the checksums of large tables too. */
  thorough?: boolean;
  acceptLoss?: boolean;
}

export function logFoldProgress(): (done: number, all: number) => void {
  let loggedAt = Date.now();
  return (done, all) => {
    if (Date.now() - loggedAt < PROGRESS_MS) return;
    loggedAt = Date.now();
    log(`${done} of ${all} events are folded`);
  };
}

function describeDamage({ table, part, fault }: Damage): string {
  const entry = TABLES[table];
  const consequence = entry && "loss" in entry ? entry.loss : "it is made again from the events";
  return `part ${part} of the table ${table} ${FAULTS[fault]}: ${consequence}`;
}

/** Returns the damage that it has dealt with. */
export async function prepareStore(
  parts: WorkerDependencies & { database: OwnedDatabase },
  { thorough, acceptLoss }: CheckOptions,
): Promise<Damage[]> {
  const { database } = parts;
  const { open, toDetach } = await inspectStore(database, thorough ?? false, log);
  if ((await readProgress(database.query, "restoresBegun")) > (await readProgress(database.query, "restoresEnded"))) {
    throw new OperatorError(
      "a restore into this store has not finished. If it was interrupted, restore again into a new data folder or database",
    );
  }
  if (open.length === 0) return [];

  for (const damage of open) log(describeDamage(damage));
  if (!acceptLoss && !open.every(({ table }) => isDerivedTable(table))) {
    throw new OperatorError(
      "the store is damaged, and the events cannot make up for it. Run `tollbook restore FILE` on a new data folder " +
        "or database, or `tollbook repair --accept-loss` to go on without the damaged parts",
    );
  }
  for (const damage of toDetach) await detachPart(database.write, damage);
  if (open.some(({ table }) => isDerivedTable(table))) {
    // Transfers are made again from the chain, by scanning from the start.
    await WALLET_SCANS.clear(database.write);
    const { failures } = await rebuild(parts, logFoldProgress());
    for (const reason of failures.values()) log(`could not fold ${reason}`);
  }
  // The log is closed last, so that the next start takes up a repair that was interrupted.
  await logDamage(database.write, open, "closed");
  await parts.feed.publish({ type: "reset" });
  return open;
}
