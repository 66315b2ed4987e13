// Numbers that only rise: how far the fold has come, and how many rebuilds have begun.
import type { Connection } from "./connection.ts";
import { sql } from "./sql.ts";

/** The latest version of the rules whose refold has begun, and has ended, and the last batch that each has refolded. */
type UpgradeProgress = "rulesBegun" | "rulesApplied" | `refolded ${number}`;

/**
 * `folded`: every batch up to this one that no queue vouches for is in the books. `round`: see `rowVersion`.
 * Two count restores, so that one which was interrupted is known. `statesEpoch`: see `discardEndpointStates`.
 * `changeMark`: see `change-marks.ts`.
 */
type ProgressName =
  "folded" | "changeMark" | "round" | "restoresBegun" | "restoresEnded" | "statesEpoch" | UpgradeProgress;

export async function readProgress(connection: Connection, name: ProgressName): Promise<bigint> {
  const [reached = "0"] = await connection.lines(sql`SELECT max(reached) FROM progress WHERE name = ${name}`);
  return BigInt(reached);
}

export function writeProgress(connection: Connection, name: ProgressName, reached: bigint): Promise<void> {
  return connection.insert({ table: "progress", format: "TabSeparated", lines: [`${name}\t${reached}`] });
}

/** The latest round that any row was written in. It stands in for the mark where that was lost. */
export async function readHighestRound(connection: Connection): Promise<bigint> {
  const [version = "0"] = await connection.lines(
    sql`SELECT max(version) FROM (SELECT version FROM payments UNION ALL SELECT version FROM challenges)`,
  );
  return BigInt(version) >> 32n;
}

/** Whether a project has payments that the latest rebuild has not made again, because it still runs or has failed. */
export async function isHalfRebuilt(connection: Connection, project: string): Promise<boolean> {
  const current = rowVersion(await readProgress(connection, "round"), 0);
  const older = await connection.lines(
    sql`SELECT 1 FROM payments FINAL WHERE project = ${project} AND version < ${current} AND NOT gone LIMIT 1`,
  );
  return older.length > 0;
}

/** A derived row's version. Each rebuild begins a round, whose rows replace those of every earlier one. */
export const rowVersion = (round: bigint, knowledge: number): number => Number(round) * 2 ** 32 + knowledge;
