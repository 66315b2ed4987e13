// A released migration is never edited: a change to the format is a new one. Every statement can run twice.
import type { Migration } from "./migration.ts";

export const schemesAndControl: Migration = ({ table, addColumns, addRangeIndex }) => [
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
    "transferMethod LowCardinality(String)",
    "blockhash String",
    "chainDone Bool",
    "chainSerial UInt32",
    "provisionalBlock String",
    "onChain Enum8('direct' = 0, 'escrow', 'none')",
    "refundTransactions Array(String)",
    "clockOffsetMs Float64",
    "foldedAt Int64 CODEC(ZSTD(1))",
  ]),
  addRangeIndex("payments", "foldedAt"),
  // What advice knows of each endpoint, packed, so that a start does not have to read every payment.
  table(
    "endpoint_states",
    "epoch UInt32, project LowCardinality(String), endpoint String, version UInt64, digest String, state String",
    { engine: "ReplacingMergeTree(version)", order: "(epoch, project, endpoint)" },
  ),
  addColumns("budgets", [
    "perHourUsd String",
    "perMonthUsd String",
    "totalUsd String",
    "totalSince String",
    "onlyAllowed Bool",
  ]),
  // An earlier hold has no time, and counts from the start of its day.
  addColumns("holds", ["at Int64 DEFAULT toInt64(toUInt16(day)) * 86400000"]),
  addColumns("keys", ["name String"]),
  addColumns("challenges", ["grounds LowCardinality(String)"]),

  // The latest balance of each payment channel, and each deposit into it.
  table(
    "channels",
    `project LowCardinality(String), channelId String, depositId String, side LowCardinality(String), agentId String,
    version UInt64, reportedAt Int64, payer String, network LowCardinality(String), asset LowCardinality(String),
    testnet Bool, balanceUsd String, depositAmount String, transaction String`,
    { engine: "ReplacingMergeTree(version)", order: "(project, channelId, depositId, side, agentId)" },
  ),

  // Small records that an admin makes, each as JSON under its kind: wallets, policies, webhooks and the like.
  table(
    "records",
    "kind LowCardinality(String), project String, id String, version UInt64, removed Bool, value String",
    {
      engine: "ReplacingMergeTree(version)",
      order: "(kind, project, id)",
    },
  ),
  // The worker's own notes in the same form, such as how far it has scanned. It can do without them.
  table(
    "cursors",
    "kind LowCardinality(String), project String, id String, version UInt64, removed Bool, value String",
    {
      engine: "ReplacingMergeTree(version)",
      order: "(kind, project, id)",
    },
  ),

  // What the chain shows for each watched wallet, and what in the books explains it.
  table(
    "transfers",
    `project LowCardinality(String), network LowCardinality(String), address LowCardinality(String), outgoing Bool,
    id String CODEC(ZSTD(1)), version UInt64, gone Bool, transaction String CODEC(ZSTD(1)), position UInt32,
    block UInt64, blockHash String CODEC(ZSTD(1)), at Int64, sender String CODEC(ZSTD(1)), recipient String CODEC(ZSTD(1)),
    asset LowCardinality(String), amount String, usd String, nonce String, paymentId String, matchedBy LowCardinality(String)`,
    { engine: "ReplacingMergeTree(version)", order: "(project, network, address, outgoing, id)" },
  ),
];
