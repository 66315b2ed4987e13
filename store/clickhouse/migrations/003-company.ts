// A released migration is never edited: a change to the format is a new one. Every statement can run twice.
import type { Migration } from "./migration.ts";

export const company: Migration = ({ addColumns, addRangeIndex }) => [
  addColumns("holds", ["freed Bool"]),
  addColumns("payments", ["changeMark UInt64 CODEC(ZSTD(1))"]),
  addRangeIndex("payments", "changeMark"),
];
