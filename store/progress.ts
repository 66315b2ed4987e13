// Numbers that only rise: how far the fold has come, and how many rebuilds have begun.
import type { Connection } from "./clickhouse.ts";
import { sql } from "./sql.ts";

/** `folded`: every batch up to this one that no queue vouches for is in the books. `round`: see `versionOf`. */
type Mark = "folded" | "round";

export async function readMark(connection: Connection, name: Mark): Promise<bigint> {
  const [reached = "0"] = await connection.lines(sql`SELECT max(reached) FROM progress WHERE name = ${name}`);
  return BigInt(reached);
}

export function writeMark(connection: Connection, name: Mark, reached: bigint): Promise<void> {
  return connection.insert({ table: "progress", format: "TabSeparated", lines: [`${name}\t${reached}`] });
}

/** A derived row's version. Each rebuild begins a round, whose rows replace those of every earlier one. */
export const versionOf = (round: bigint, knowledge: number): number => Number(round) * 2 ** 32 + knowledge;
