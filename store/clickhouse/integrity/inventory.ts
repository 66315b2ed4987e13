// ClickHouse does not notice that a part's folder is gone, so an embedded store keeps a list of its parts in a file.
import { lstatSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { TABLES } from "../tables.ts";
import { isCoveredBy, nameBeforeBreaking, parsePartName, withoutSuperseded } from "./part-names.ts";

const RECORD_EVERY_MS = 1000;

const fileSchema = z.object({ recordedAt: z.number(), parts: z.record(z.string(), z.array(z.string())) });

export interface Inventory {
  /** Each table's parts before ClickHouse opened the folder, and could merge across a gap. */
  partsAtStart: Map<string, string[]>;
  /** The parts that the last process listed, and whose rows were nowhere at this start. */
  missing: { table: string; part: string; recordedAt: number }[];
  /** Begins to keep the list current. That overwrites the evidence for `missing`, which must be stored first. */
  startRecording(): void;
  record(): void;
  close(): void;
}

function orElse<Value>(read: () => Value, fallback: Value): Value {
  try {
    return read();
  } catch {
    return fallback;
  }
}

/** A deletion may have emptied the part since it was listed, and ClickHouse removes empty parts. */
function mayBeDeleted(part: string, entries: string[]): boolean {
  const dataVersion = parsePartName(part)?.dataVersion ?? 0;
  return entries.some((entry) => Number(/^mutation_(\d+)\.txt$/.exec(entry)?.[1]) > dataVersion);
}

/** Call it before ClickHouse opens the folder. */
export function openInventory(dataDir: string): Inventory {
  const file = join(dataDir, "tollbook-parts.json");
  const pathOf = (...names: string[]): string => join(dataDir, "data", "tollbook", ...names);
  const entriesOf = (...names: string[]): string[] => orElse(() => readdirSync(pathOf(...names)), []);
  const partsOf = (table: string): string[] => entriesOf(table).filter(parsePartName);
  const tables = Object.keys(TABLES);

  const partsAtStart = new Map(tables.map((table) => [table, partsOf(table)]));
  const { recordedAt, parts } = orElse(() => fileSchema.parse(JSON.parse(readFileSync(file, "utf8"))), {
    recordedAt: 0,
    parts: {},
  });
  const missing = tables.flatMap((table) => {
    // This path is only a link to the table's folder. A copy may have dropped it, and ClickHouse makes it again.
    if (!orElse(() => lstatSync(pathOf(table)), undefined)) return [];
    const entries = entriesOf(table);
    // A part that was set aside is not missing: the check of detached parts judges it.
    const detached = entriesOf(table, "detached").map(nameBeforeBreaking);
    const listed = parts[table] ?? [];
    return listed
      .filter((part) => !isCoveredBy(part, entries) && !mayBeDeleted(part, entries))
      .filter((part) => !detached.includes(part))
      .map((part) => ({ table, part, recordedAt }));
  });

  let timer: NodeJS.Timeout | undefined;
  let recorded: Record<string, string[]> = {};

  /** Leaves out the sources of finished merges and empty parts, both of which ClickHouse is about to remove. */
  function lastingPartsOf(table: string): string[] {
    const known = new Set(recorded[table]);
    const hasRows = (part: string): boolean =>
      known.has(part) || orElse(() => Number(readFileSync(pathOf(table, part, "count.txt"), "utf8")) > 0, false);
    return withoutSuperseded(partsOf(table)).filter(hasRows);
  }

  function record(): void {
    if (!timer) return;
    const current = Object.fromEntries(tables.map((table) => [table, lastingPartsOf(table)]));
    if (JSON.stringify(current) === JSON.stringify(recorded)) return;
    try {
      writeFileSync(`${file}.partial`, JSON.stringify({ recordedAt: Date.now(), parts: current }));
      renameSync(`${file}.partial`, file);
      recorded = current;
    } catch {
      // A full disk must not stop the server, and an older list is still true of the parts that it names.
    }
  }

  return {
    partsAtStart,
    missing,
    record,
    startRecording() {
      timer ??= setInterval(record, RECORD_EVERY_MS).unref();
      record();
    },
    close() {
      record();
      clearInterval(timer);
      timer = undefined;
    },
  };
}
