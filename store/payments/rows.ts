// How an entry lies in the payments table.

import { type Outcome, SELLER_UNREACHABLE } from "../../schemas/api/api-types.ts";
import { DAY } from "../../schemas/basics/time-units.ts";
import { subtractUsd } from "../../schemas/money/money.ts";
import { type Authorization, type PaymentEntry, PENDING_MS } from "../../schemas/payments/payment-entry.ts";
import type { Side } from "../../schemas/payments/stored-event.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { linesOf } from "../clickhouse/insert-encoder.ts";
import { raw, type Sql, sql } from "../clickhouse/sql.ts";
import { endpointSortKey, refOf } from "../events/refs.ts";
import { raiseChangeMark, readChangeMark } from "./change-marks.ts";

/** What one fold found at one day and endpoint: the payment, or (`entry: null`) that it is not there. */
export interface PaymentRevision<Entry = PaymentEntry> {
  project: string;
  id: string;
  day: number;
  endpoint: string | null;
  /** Rises with the events that the fold saw; the highest wins. */
  version: number;
  entry: Entry | null;
}

export const dayOf = (time: number): number => Math.floor(time / DAY);

/** Stored as the empty string where they are `null`. */
const TEXTS = [
  "method",
  "agentId",
  "payer",
  "payTo",
  "capability",
  "variant",
  "protocol",
  "scheme",
  "network",
  "asset",
  "symbol",
  "amount",
  "settledAmount",
  "usd",
  "askedUsd",
  "fault",
  "reason",
  "transaction",
  "facilitator",
  "operation",
  "message",
  "exposureUsd",
  "channelId",
  "provisionalBlock",
  "requestHash",
  "purchaseId",
] as const satisfies (keyof PaymentEntry)[];
const COPIED = [
  ...TEXTS,
  ...([
    "traceIds",
    "testnet",
    "outcome",
    "charged",
    "evidence",
    "status",
    "startedAt",
    "sentAt",
    "durationMs",
  ] as const),
  ...(["trusted", "memory", "holdIds", "risk", "againstAdvice", "verify", "verifyMs", "settle", "settleMs"] as const),
  ...([
    "adviceCodes",
    "voided",
    "hidden",
    "noRevenue",
    "chainSerial",
    "onChain",
    "refundTransactions",
    "clockOffsetMs",
    "tags",
  ] as const),
] satisfies (keyof PaymentEntry)[];
const DERIVED = [
  "buyer",
  "seller",
  "dollars",
  "outsizedUsd",
  "priced",
  "refundedUsd",
  "nonce",
  "validBefore",
  "transferMethod",
  "blockhash",
  "chainDone",
];
const COLUMNS = [
  "project",
  "day",
  "place",
  "id",
  "ref",
  "version",
  "gone",
  "endpoint",
  "foldedAt",
  "changeMark",
  ...DERIVED,
  ...COPIED,
];
const NOTHING: null[] = Array(DERIVED.length + COPIED.length).fill(null);

// A decimal column sums exactly only within its digits. The rare value beyond them is kept as text and added later.
export const FITS_DECIMAL = /^\d{1,9}(\.\d{1,18})?$/;

function addValues(values: unknown[], entry: PaymentEntry): void {
  const isRefunded = entry.refundedUsd !== "0";
  // Sums go by `dollars`, so it is net of refunds.
  const netUsd = entry.usd !== null && isRefunded ? subtractUsd(entry.usd, entry.refundedUsd) : entry.usd;
  const fits = netUsd === null || FITS_DECIMAL.test(netUsd);
  values.push(
    entry.sides.includes("buyer"),
    entry.sides.includes("seller"),
    fits ? netUsd : null,
    fits ? null : netUsd,
    entry.usd !== null,
    isRefunded ? entry.refundedUsd : null,
    entry.authorization?.nonce,
    entry.authorization?.validBefore,
    entry.authorization?.method,
    entry.authorization?.blockhash,
    !entry.awaitsChain,
  );
  for (const column of COPIED) values.push(entry[column]);
}

let lastFoldedAt = Number.POSITIVE_INFINITY;

export async function insertPaymentRevisions(connection: Connection, revisions: PaymentRevision[]): Promise<void> {
  if (revisions.length === 0) return;
  const places = new Map<string | null, number>();
  const foldedAt = Date.now();
  // A start, or a clock that was put back, begins a new mark, so that mark and time together give the order of rows.
  const changeMark = await (foldedAt < lastFoldedAt ? raiseChangeMark : readChangeMark)(connection);
  lastFoldedAt = foldedAt;
  const lines = linesOf(revisions, ({ project, day, endpoint, id, version, entry }) => {
    const place = places.get(endpoint) ?? endpointSortKey(endpoint);
    places.set(endpoint, place);
    const values: unknown[] = [project, day, place, id, refOf(project, id), version, !entry, endpoint];
    values.push(foldedAt, changeMark);
    if (entry) addValues(values, entry);
    else values.push(...NOTHING);
    return JSON.stringify(values);
  });
  return connection.insert({ table: "payments", columns: COLUMNS, format: "JSONCompactEachRow", lines });
}

export const ENTRY_COLUMNS = raw(
  `id, endpoint, buyer, seller, refundedUsd, nonce, validBefore, transferMethod, blockhash, chainDone, ${COPIED.join()}`,
);

export type EntryRow = Record<string, unknown> & {
  buyer: boolean;
  seller: boolean;
  nonce: string;
  validBefore: number;
  transferMethod: Authorization["method"] | "";
  blockhash: string;
  chainDone: boolean;
};

export function entryOf({
  buyer,
  seller,
  nonce,
  validBefore,
  transferMethod,
  blockhash,
  chainDone,
  ...row
}: EntryRow): PaymentEntry {
  for (const column of [...TEXTS, "endpoint"]) row[column] ||= null;
  const sides: Side[] = [...(buyer ? (["buyer"] as const) : []), ...(seller ? (["seller"] as const) : [])];
  return {
    ...(row as unknown as PaymentEntry),
    sides,
    refundedUsd: (row.refundedUsd as string) || "0",
    startedAt: Number(row.startedAt),
    sentAt: Number(row.sentAt),
    authorization: nonce
      ? { method: transferMethod || "eip3009", nonce, validBefore, ...(blockhash && { blockhash }) }
      : null,
    awaitsChain: !chainDone && Boolean(nonce || row.provisionalBlock),
  };
}

const outcome = (name: Outcome): Sql => sql`CAST(${name}, toTypeName(outcome))`;

/** `outcomeAt`, in SQL. */
export const outcomeAt = (now: number): Sql =>
  sql`multiIf(outcome != 'pending' OR sentAt > ${now - PENDING_MS}, outcome,
    charged = 'yes', ${outcome("paid_not_delivered")}, charged = 'no', ${outcome("failed")}, ${outcome("in_doubt")})`;

/** `isInteraction`, in SQL. */
export const isInteraction = (now: number): Sql =>
  sql`(${outcomeAt(now)} NOT IN ('declined', 'pending') AND NOT (${outcomeAt(now)} = 'failed' AND fault = 'payer'))`;

/** The `sentAt` of `observationOf`, which is by the server's clock. */
export const SEEN_SENT_AT = sql`least(sentAt + clockOffsetMs, if(foldedAt = 0, inf, toFloat64(foldedAt)))`;

/** A row that is no payment, and says that its endpoint was unreachable. It is never revised. */
export const IS_UNREACHABLE_REPORT = sql`(hidden AND reason = ${SELLER_UNREACHABLE})`;

export const IS_SPEND = sql`(buyer AND charged = 'yes')`;
export const isWasted = (now: number): Sql => sql`(buyer AND ${outcomeAt(now)} = 'paid_not_delivered')`;
export const isInDoubt = (now: number): Sql => sql`(charged = 'unknown' AND ${outcomeAt(now)} != 'pending')`;
export const IS_REVENUE = sql`(seller AND charged = 'yes' AND NOT noRevenue)`;

/** The exact sum of `usd`, less refunds, over the rows that fit, as a list of parts for `addUsd`. */
export const usdParts = (condition: Sql): Sql =>
  sql`arrayPushBack(groupArrayIf(outsizedUsd, outsizedUsd != '' AND ${condition}), toString(sumIf(dollars, ${condition})))`;
