import { raw, type Sql, sql } from "../sql.ts";

interface Layout {
  engine: string;
  order: string;
  partition?: string;
  granularity?: number;
  /** About how many parts a merge takes. More means that a row is rewritten less often, and that reads open more. */
  mergeWidth?: number;
}

/** Writes the statements whose form depends on where the store runs. */
export interface Dialect {
  database(name: string): Sql;
  table(name: string, columns: string, layout: Layout): Sql;
  addColumns(table: string, columns: string[]): Sql;
  /** Adds a column at the end of the sort key. `order` is the whole new key. */
  addKeyColumn(table: string, column: string, order: string): Sql;
  /** Rows that are already stored are rewritten in the background, and converted on reading until then. */
  changeType(table: string, column: string): Sql;
  /** Lets a query skip the rows outside a range of a column that is not in the sort key. */
  addRangeIndex(table: string, column: string): Sql;
}

export type Migration = (dialect: Dialect) => Sql[];

// A merge replaces the parts that an insert synced, so its result is synced too.
const DURABLE = `fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1,
  old_parts_lifetime = 10`;

function dialectOf(where: string, engineOf: (engine: string, table: string) => string): Dialect {
  return {
    database: (name) => raw(`CREATE DATABASE IF NOT EXISTS \`${name}\`${where}`),
    addColumns: (table, columns) =>
      raw(`ALTER TABLE ${table}${where} ${columns.map((column) => `ADD COLUMN IF NOT EXISTS ${column}`).join(", ")}`),
    addKeyColumn: (table, column, order) =>
      raw(`ALTER TABLE ${table}${where} ADD COLUMN IF NOT EXISTS ${column}, MODIFY ORDER BY ${order}`),
    changeType: (table, column) => raw(`ALTER TABLE ${table}${where} MODIFY COLUMN ${column} SETTINGS alter_sync = 0`),
    addRangeIndex: (table, column) =>
      raw(`ALTER TABLE ${table}${where} ADD INDEX IF NOT EXISTS ${column}Range ${column} TYPE minmax GRANULARITY 16`),
    table: (name, columns, { engine, order, partition = "tuple()", granularity = 1024, mergeWidth = 10 }) =>
      raw(`CREATE TABLE IF NOT EXISTS ${name}${where} (${columns}) ENGINE = ${engineOf(engine, name)}
        PARTITION BY ${partition} ORDER BY ${order} SETTINGS index_granularity = ${granularity},
        merge_selector_base = ${mergeWidth}, ${DURABLE}`),
  };
}

export const singleNode = dialectOf("", (engine) => engine);

/** Every node of the cluster holds every row: the path in Keeper names no shard. */
export const replicatedOn = (cluster: string): Dialect =>
  dialectOf(sql` ON CLUSTER ${cluster}`.text, (engine, table) => {
    const [, kind, version] = /^(\w+)(?:\((.+)\))?$/.exec(engine) ?? [];
    return `Replicated${kind}('/clickhouse/tables/{database}/${table}', '{replica}'${version ? `, ${version}` : ""})`;
  });
