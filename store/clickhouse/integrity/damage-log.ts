// Damage that has been found. It is stored because the evidence fades: ClickHouse soon merges across a lost part.
import type { Connection } from "../connection.ts";
import { sql } from "../sql.ts";

export interface Damage {
  table: string;
  part: string;
  /** `broken`: ClickHouse started without the part. `corrupt`: it is still in use, and fails its checksums. */
  fault: "broken" | "corrupt" | "missing";
  /** Tells apart two faults of parts with the same name, as ClickHouse reuses the name of a lost part. */
  stamp: string;
}

export interface DamageLog {
  open: Damage[];
  /** Whether it is in the log at all, open or closed. */
  has(damage: Damage): boolean;
}

/** The log is kept in `progress`, where a name's highest number wins. Closed means repaired, accepted or harmless. */
const STATES = { open: 1, closed: 2 };
const PREFIX = "damage ";

const nameOf = ({ table, part, fault, stamp }: Damage): string =>
  PREFIX + JSON.stringify({ table, part, fault, stamp });

export async function readDamageLog(connection: Connection): Promise<DamageLog> {
  const rows = await connection.rows<{ name: string; state: string }>(
    sql`SELECT name, max(reached) AS state FROM progress WHERE startsWith(name, ${PREFIX}) GROUP BY name ORDER BY name`,
  );
  const names = new Set(rows.map(({ name }) => name));
  return {
    open: rows
      .filter(({ state }) => Number(state) === STATES.open)
      .map(({ name }) => JSON.parse(name.slice(PREFIX.length))),
    has: (damage) => names.has(nameOf(damage)),
  };
}

export async function logDamage(connection: Connection, damages: Damage[], state: keyof typeof STATES): Promise<void> {
  if (damages.length === 0) return;
  const lines = damages.map((damage) => JSON.stringify([nameOf(damage), STATES[state]]));
  await connection.insert({ table: "progress", format: "JSONCompactEachRow", lines });
}
