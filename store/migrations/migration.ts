import { raw, type Sql } from "../sql.ts";

interface Layout {
  engine: string;
  order: string;
  partition?: string;
  granularity?: number;
}

/** Writes the statements whose form depends on where the store runs. */
export interface Dialect {
  table(name: string, columns: string, layout: Layout): Sql;
}

export type Migration = (dialect: Dialect) => Sql[];

// A merge replaces the parts that an insert synced, so its result is synced too.
const DURABLE = `fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1,
  old_parts_lifetime = 10`;

export const singleNode: Dialect = {
  table: (name, columns, { engine, order, partition = "tuple()", granularity = 1024 }) =>
    raw(`CREATE TABLE IF NOT EXISTS ${name} (${columns}) ENGINE = ${engine} PARTITION BY ${partition} ORDER BY ${order}
      SETTINGS index_granularity = ${granularity}, ${DURABLE}`),
};
