// A released migration is never edited: a change to the format is a new one. Every statement can run twice.
import type { Migration } from "./migration.ts";

export const schemesAndControl: Migration = ({ table, addColumns }) => [
  // Until an old row is folded again, each of these defaults leaves its sums as they were.
  addColumns("payments", [
    "operation LowCardinality(String)",
    "message String CODEC(ZSTD(1))",
    "adviceCodes Array(LowCardinality(String))",
    "exposureUsd String",
    "refundedUsd String",
    "voided Bool",
    "hidden Bool",
    "noRevenue Bool",
    "channelId String CODEC(ZSTD(1))",
  ]),
  addColumns("challenges", ["grounds LowCardinality(String)"]),

  // The latest balance of each payment channel, and each deposit into it.
  table(
    "channels",
    `project LowCardinality(String), channelId String, depositId String, side LowCardinality(String), agentId String,
    version UInt64, reportedAt Int64, payer String, network LowCardinality(String), asset LowCardinality(String),
    testnet Bool, balanceUsd String, depositAmount String, transaction String`,
    { engine: "ReplacingMergeTree(version)", order: "(project, channelId, depositId, side, agentId)" },
  ),
];
