// A released migration is never edited: a change to the format is a new one. Every statement can run twice.
import type { Migration } from "./migration.ts";

const TAGS = "tags Map(LowCardinality(String), String) CODEC(ZSTD(1))";

export const company: Migration = ({ addColumns, addKeyColumn, addRangeIndex, changeType, table }) => [
  // `approval` is JSON in the records of an approval, and empty in those of money that is held.
  addColumns("holds", ["freed Bool", TAGS, "approval String"]),
  addColumns("keys", [TAGS]),
  // `KEY=VALUE` in the budget of a tag, and empty in any other.
  addKeyColumn("budgets", "tag String", "(project, agentId, tag)"),
  addColumns("budgets", ["requireTags Array(String)", "approveAboveUsd String"]),
  addColumns("payments", [
    "changeMark UInt64 CODEC(ZSTD(1))",
    TAGS,
    "requestHash String CODEC(ZSTD(1))",
    "purchaseId String CODEC(ZSTD(1))",
    // What lists group by, which would be slow to work out in each query. For reputation, a seller is a host name.
    `agentKey LowCardinality(String)
     MATERIALIZED if(agentId != '', agentId, if(match(payer, '^0[xX][0-9a-fA-F]+$'), lower(payer), payer))`,
    "endpointHash UInt64 MATERIALIZED sipHash64(endpoint)",
    "sellerHash UInt64 MATERIALIZED sipHash64(domainRFC(endpoint))",
  ]),
  addColumns("challenges", [TAGS]),
  addColumns("channels", [TAGS]),
  addRangeIndex("payments", "changeMark"),
  // What each payment added to a closed month. `serial` numbers the lines, so that a backup can read them in pages.
  table(
    "statement_lines",
    `project LowCardinality(String), month String, closing UInt64, serial UInt64 CODEC(Delta, LZ4), lastBatch UInt64,
     ref UInt64, paymentId String CODEC(ZSTD(1)), paidIn UInt32, agentId LowCardinality(String),
     host LowCardinality(String), ${TAGS}, dollars Decimal(38, 18), outsizedUsd String,
     adjustment Bool, spend Int8, wasted Int8, inDoubt Int8, revenue Int8`,
    { engine: "MergeTree", order: "serial", partition: "month" },
  ),
  // `entry` is the whole entry as JSON. The columns before it order and filter the log.
  table(
    "audit_log",
    `project LowCardinality(String), serial UInt64 CODEC(Delta, LZ4), id String, action LowCardinality(String),
     target String, keyId String, entry String CODEC(ZSTD(1))`,
    { engine: "MergeTree", order: "(project, serial, id)" },
  ),
  // A dictionary of tens of thousands of endpoints is slower to write, to read and to group by than their plain text.
  changeType("payments", "endpoint String"),
  changeType("challenges", "endpoint String"),
];
