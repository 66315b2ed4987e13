// A released migration is never edited: a change to the format is a new one. Every statement can run twice.
import type { Migration } from "./migration.ts";

const TAGS = "tags Map(LowCardinality(String), String) CODEC(ZSTD(1))";

export const company: Migration = ({ addColumns, addKeyColumn, addRangeIndex }) => [
  addColumns("holds", ["freed Bool", TAGS]),
  addColumns("keys", [TAGS]),
  // `KEY=VALUE` in the budget of a tag, and empty in any other.
  addKeyColumn("budgets", "tag String", "(project, agentId, tag)"),
  addColumns("budgets", ["requireTags Array(String)"]),
  addColumns("payments", ["changeMark UInt64 CODEC(ZSTD(1))", TAGS]),
  addRangeIndex("payments", "changeMark"),
];
