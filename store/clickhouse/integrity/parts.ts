// What ClickHouse can tell about the state of its parts. A user with few rights gets fewer answers, and no error.
import { randomUUID } from "node:crypto";
import { type Connection, type OwnedDatabase, unlessAccessDenied, unlessErrorCode } from "../connection.ts";
import { raw, sql } from "../sql.ts";
import type { Damage } from "./damage-log.ts";
import { isCoveredBy, nameBeforeBreaking } from "./part-names.ts";

const NO_SUCH_DATA_PART = 232;

export interface Part {
  table: string;
  name: string;
  active: boolean;
  bytes: number;
  predatesStart: boolean;
}

export function readParts(connection: Connection): Promise<Part[] | undefined> {
  return unlessAccessDenied(
    connection.rows<Part>(sql`
      SELECT table, name, toBool(active) AS active, toFloat64(bytes_on_disk) AS bytes,
        toBool(modification_time < now() - uptime()) AS predatesStart
      FROM system.parts WHERE database = currentDatabase() AND rows > 0`),
  );
}

/** The table's parts that fail their checksums. It reads all of their files. */
export async function findCorruptParts(connection: Connection, table: string): Promise<Damage[]> {
  const results = await unlessAccessDenied(
    connection.rows<{ part_path: string; is_passed: number }>(
      sql`CHECK TABLE ${raw(table)} SETTINGS check_query_single_value_result = 0`,
    ),
  );
  return (results ?? [])
    .filter((result) => !result.is_passed)
    .map((result) => ({ table, part: result.part_path, fault: "corrupt", stamp: randomUUID() }));
}

/** Moves a part into the table's `detached` folder, unless another process that is starting has just done so. */
export async function detachPart(connection: Connection, { table, part }: Damage): Promise<void> {
  await unlessErrorCode(NO_SUCH_DATA_PART, connection.run(sql`ALTER TABLE ${raw(table)} DETACH PART ${part}`));
}

export interface BrokenPart extends Damage {
  /** Whether all its rows are in other parts, as with the leftover of a merge that a crash interrupted. */
  harmless: boolean;
}

/** The parts that ClickHouse has set aside as broken, or `undefined` where the user may not see them. */
export async function findBrokenParts(database: OwnedDatabase, parts: Part[]): Promise<BrokenPart[] | undefined> {
  const detached = await unlessAccessDenied(
    database.query.rows<{ table: string; name: string; modified: number }>(sql`
      SELECT table, name, toUnixTimestamp(modification_time) AS modified FROM system.detached_parts
      WHERE database = currentDatabase() AND startsWith(name, 'broken')`),
  );
  const broken = detached?.map(({ table, name, modified }) => ({
    table,
    part: nameBeforeBreaking(name),
    fault: "broken" as const,
    stamp: `${name} ${modified}`,
  }));
  return broken?.map((damage, _index, all) => {
    const { table, part } = damage;
    // A part that was merged since the start may span the lost blocks without holding their rows.
    const atStart =
      database.inventory?.partsAtStart.get(table) ??
      parts.filter((each) => each.table === table && each.predatesStart).map(({ name }) => name);
    const intact = atStart.filter((name) => !all.some((other) => other.table === table && other.part === name));
    return { ...damage, harmless: isCoveredBy(part, intact) };
  });
}
