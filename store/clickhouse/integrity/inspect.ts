// Finds damage to the store's files, and logs it so that every later start knows of it too.
import type { Log } from "../../../schemas/basics/errors.ts";
import type { OwnedDatabase } from "../connection.ts";
import { migrate } from "../migrations/index.ts";
import { raw, sql } from "../sql.ts";
import { isDerivedTable, TABLES } from "../tables.ts";
import { type Damage, logDamage, readDamageLog } from "./damage-log.ts";
import { detachPart, findBrokenParts, findCorruptParts, readParts } from "./parts.ts";

/** A start verifies the checksums of every settings table, and of any other table up to this size. */
const MAX_BYTES_VERIFIED = 32 * 2 ** 20;

/** The inspection itself reads these two tables, so their corrupt parts are set aside before anything else. */
const BOOKKEEPING = ["migrations", "progress"];

export interface Inspection {
  /** All damage that has been neither repaired nor accepted. */
  open: Damage[];
  /** The corrupt parts that are still in use. */
  toDetach: Damage[];
}

const isSamePart = (a: Damage, b: Damage): boolean => a.table === b.table && a.part === b.part;

async function migrateDespiteDamage(database: OwnedDatabase): Promise<Damage[]> {
  const existing = await database.bulk.lines(sql`SHOW TABLES`);
  const detached: Damage[] = [];
  for (const table of BOOKKEEPING.filter((name) => existing.includes(name))) {
    for (const damage of await findCorruptParts(database.bulk, table)) {
      await detachPart(database.write, damage);
      detached.push(damage);
    }
  }
  await migrate(database);
  return detached;
}

/** Also brings the store to this release's format. `thorough` verifies every table, whatever its size. */
export async function inspectStore(database: OwnedDatabase, thorough: boolean, log: Log): Promise<Inspection> {
  const { query, write, inventory } = database;
  await logDamage(write, await migrateDespiteDamage(database), "open");
  const known = await readDamageLog(query);

  // ClickHouse loads the sources of finished merges in the background, and only then finds the broken ones.
  for (const table of inventory ? Object.keys(TABLES) : []) {
    await query.run(sql`SYSTEM WAIT LOADING PARTS ${raw(table)}`);
  }
  const parts = await readParts(query);
  const broken = await findBrokenParts(database, parts ?? []);
  if (!broken) log("damaged parts may go unnoticed, since the ClickHouse user may not read system.detached_parts");
  const newlyBroken = (broken ?? []).filter((damage) => damage.table in TABLES && !known.has(damage));
  const missing = (inventory?.missing ?? []).map(
    ({ table, part, recordedAt }): Damage => ({ table, part, fault: "missing", stamp: `${recordedAt}` }),
  );
  await logDamage(write, [...newlyBroken.filter(({ harmless }) => !harmless), ...missing], "open");
  await logDamage(
    write,
    newlyBroken.filter(({ harmless }) => harmless),
    "closed",
  );
  inventory?.startRecording();

  const knownCorrupt = known.open.filter(({ fault }) => fault === "corrupt");
  const corrupt: Damage[] = [];
  for (const [table, { kind }] of Object.entries(TABLES)) {
    const active = parts?.filter((part) => part.table === table && part.active);
    const bytes = active?.reduce((sum, part) => sum + part.bytes, 0) ?? Infinity;
    const isSuspect = knownCorrupt.some((damage) => damage.table === table);
    if (thorough || isSuspect || kind === "setting" || bytes <= MAX_BYTES_VERIFIED) {
      corrupt.push(...(await findCorruptParts(query, table)));
    }
  }
  await logDamage(
    write,
    corrupt.filter((damage) => !knownCorrupt.some((old) => isSamePart(old, damage))),
    "open",
  );
  // The operator may have put a good copy of the file back.
  const healed = knownCorrupt.filter(
    (damage) =>
      !isDerivedTable(damage.table) &&
      !corrupt.some((other) => isSamePart(other, damage)) &&
      parts?.some(({ table, name, active }) => active && table === damage.table && name === damage.part),
  );
  await logDamage(write, healed, "closed");

  return { open: (await readDamageLog(query)).open, toDetach: corrupt };
}
