// Reads a project's ledger from the store, in the same few queries however many budgets there are. The ledger's audit
// compares the result with its own running sums, so these queries follow `rules/ledger/postings.ts`.
import { forEachYielding } from "../../async/index.ts";
import { AGENT_SCOPE, EACH_VALUE, type Scope, TAG_SCOPE, WHOLE_PROJECT } from "../../schemas/budgets/budget.ts";
import {
  APPROVAL_LIFE_MS,
  type BudgetPayment,
  HOLD_REACH_MS,
  type HoldRecord,
  RECENT,
  type Spending,
} from "../../schemas/budgets/ledger.ts";
import { addUsd, multiplyUsd } from "../../schemas/money/money.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { raw, type Sql, sql, stringArray, uint64Array } from "../clickhouse/sql.ts";
import { dateOf } from "../payments/filter.ts";
import { usdParts } from "../payments/rows.ts";
import { readApprovals } from "./approvals.ts";

export interface SnapshotQuery {
  project: string;
  /** Later hold records are left out. */
  serial: number;
  /** Money from before this time counts in no account. */
  from: number;
  /** When the current hour, day and month began. */
  periodStarts: number[];
  totals: ReadonlyMap<Scope, number>;
  /** The keys of the tags that have accounts. */
  tagKeys: readonly string[];
  /** Payments from this time on, and those of holds from this time on, are given one by one. */
  trackedFrom: number;
  /** A tag's value is dormant if it has no total of its own, and no money from this time on. */
  inUseFrom: number;
}

/** The values whose sums a snapshot has left out. */
export interface DormantScopes {
  /** The CRC-32 of each scope, in order. */
  checksums: Uint32Array;
  readSpending(scopes: Scope[]): Promise<Spending[]>;
}

export interface SnapshotReceiver {
  /** Is given, oldest first, the records of each hold that is recent or that no older payment has replaced. */
  putHold(record: HoldRecord): unknown;
  putPayment(id: string, version: number, payment: BudgetPayment): void;
  /** Is given all other payments, as sums. */
  addSpending(spending: Spending): void;
}

/** The time from which the project's payments are few enough to be tracked one by one. */
export async function readTrackedFrom(connection: Connection, project: string, now: number): Promise<number> {
  const earliest = now - RECENT.ms;
  const [lastLeftOut] = await connection.lines(sql`
    SELECT startedAt FROM payments
    WHERE project = ${project} AND day >= ${dateOf(earliest)} AND buyer AND startedAt >= ${earliest} AND startedAt < ${now}
    ORDER BY startedAt DESC LIMIT 1 OFFSET ${RECENT.payments}`);
  return lastLeftOut === undefined ? earliest : Number(lastLeftOut) + 1;
}

/** `findHold`, over `takes`. It gives the hold's time, day, agent and tags, or zeros where there is none. */
const HOLD_OF_PAYMENT = sql`arraySort(take -> (take.3 = agentId, take.2 = toUInt16(day), take),
  arrayFilter(take -> agentId = '' OR take.3 = agentId, takes))[-1]`;

const REPLACES_HOLD = sql`(priced OR voided OR (charged = 'no' AND risk = 'no'))`;

const NULL_IF_EMPTY = ["agentId", "usd", "askedUsd", "exposureUsd", "channelId"];
const TRACKED_COLUMNS = raw(`id, version, holdIds, tags, startedAt, testnet, charged, risk, voided,
  toBool(outcome = 'declined' AND reason != 'approval_required') AS declined,
  if(refundedUsd = '', '0', refundedUsd) AS refundedUsd, ${NULL_IF_EMPTY.map((name) => `nullIf(${name}, '') AS ${name}`)}`);

type SpendingRow = Pick<Spending, "at" | "testnet" | "risk" | "channel"> & {
  scope: Scope;
  spent: string[];
  signed: [prices: string[], counts: string[]];
};
const SPENDING_COLUMNS = raw("scope, at, testnet, risk, channel, spent, signed");

function spendingFrom({ scope, at, testnet, risk, channel, spent, signed: [prices, counts] }: SpendingRow): Spending {
  const spentUsd = spent.reduce((sum, usd) => addUsd(sum, usd), "0");
  const signedUsd = prices.reduce((sum, usd, index) => addUsd(sum, multiplyUsd(usd, Number(counts[index]))), "0");
  return { scopes: [scope], at: Number(at), testnet, risk, channel, spentUsd, signedUsd };
}

/** Parsing many rows at once would keep advice waiting. */
async function forEachRow<Row>(connection: Connection, query: Sql, take: (row: Row) => void): Promise<void> {
  const lines = await connection.lines(sql`SELECT formatRowNoNewline('JSONEachRow', *) FROM (${query})`);
  await forEachYielding(lines, (line) => take(JSON.parse(line)));
}

export async function readLedgerSnapshot(
  connection: Connection,
  laterConnection: Connection,
  { project, serial, from, periodStarts, totals, tagKeys, trackedFrom, inUseFrom }: SnapshotQuery,
  receiver: SnapshotReceiver,
): Promise<DormantScopes> {
  const holds = sql`FROM holds WHERE project = ${project} AND at >= ${from - HOLD_REACH_MS} AND serial <= ${serial}
    AND approval = ''`;
  // Ids are joined by their hashes, which take a third of the memory.
  const carriesOneOf = (some: Sql): Sql =>
    sql`arrayExists(holdId -> sipHash64(holdId) IN (SELECT sipHash64(holdId) ${some}), holdIds)`;
  // A buyer's slow clock can put any date on the payment of a hold.
  const earlierDays = await connection.lines(sql`
    SELECT DISTINCT toUInt16(day) FROM payments WHERE project = ${project} AND day < ${dateOf(from)} AND ${carriesOneOf(holds)}`);
  const payments = sql`FROM payments FINAL WHERE project = ${project} AND NOT gone AND buyer AND trusted AND NOT memory
    AND (day >= ${dateOf(from)} OR toUInt16(day) IN ${uint64Array(earlierDays.map(Number))})`;
  const recentHolds = sql`${holds} AND at >= ${trackedFrom}`;
  const isTracked = sql`(startedAt >= ${trackedFrom} OR ${carriesOneOf(recentHolds)})`;
  const keys = sql`CAST(${stringArray(tagKeys)}, 'Array(String)')`;
  const tagValues = tagKeys.length > 0 ? raw(`[${tagKeys.map((key) => sql`tags[${key}]`.text)}]`) : keys;
  const oldPaymentsWithHold = (columns: Sql, holdId: Sql, where: Sql): Sql => sql`
    SELECT *, ${HOLD_OF_PAYMENT} AS hold
    FROM (SELECT agentId, day, sipHash64(${holdId}) AS holdRef, ${columns} ${payments} AND NOT ${isTracked} AND ${where}) AS payment
    LEFT ANY JOIN (
      SELECT sipHash64(holdId) AS holdRef, groupArray((at, toUInt16(day), toString(agentId), ${tagValues})) AS takes
      ${holds} GROUP BY holdRef
    ) AS held USING holdRef`;

  const changedFrom = trackedFrom - APPROVAL_LIFE_MS.pending;
  for (const record of await readApprovals(connection, { project, serial, changedFrom })) receiver.putHold(record);

  // Holds are read before payments, so that money which passes from one to the other meanwhile is never missed.
  const holdKey = sql`sipHash64(sipHash64(holdId), toUInt16(day), toString(agentId))`;
  await forEachRow<HoldRecord>(
    connection,
    sql`SELECT serial, agentId, holdId, toUInt16(day) AS day, at, liveUsd AS live, testUsd AS test, freed, tags ${holds}
      AND (${holdKey} IN (SELECT ${holdKey} ${recentHolds}) OR ${holdKey} NOT IN (
        SELECT sipHash64(holdRef, hold.2, hold.3)
        FROM (${oldPaymentsWithHold(sql`startedAt`, sql`arrayJoin(holdIds)`, REPLACES_HOLD)})))
      ORDER BY serial`,
    (row) => receiver.putHold({ ...row, serial: Number(row.serial), at: Number(row.at) }),
  );

  await forEachRow<BudgetPayment & { id: string; version: string }>(
    connection,
    sql`SELECT ${TRACKED_COLUMNS} ${payments} AND ${isTracked}`,
    ({ id, version, ...payment }) =>
      receiver.putPayment(id, Number(version), { ...payment, startedAt: Number(payment.startedAt) }),
  );

  const money = sql`startedAt, testnet, charged, dollars, outsizedUsd, channelId, ${tagValues} AS tagValues,
    if(exposureUsd = '', askedUsd, exposureUsd) AS signedUsd,
    if(risk = 'no' OR signedUsd = '' OR (channelId = '' AND toDecimal128OrZero(signedUsd, 18) < dollars AND charged = 'yes'),
      'no', toString(risk)) AS openRisk`;
  const totalSinceOr = (scope: Sql, otherwise: Sql): Sql =>
    sql`transform(${scope}, ${stringArray(["", ...totals.keys()])}, ${uint64Array([0, ...totals.values()])}, ${otherwise})`;
  const fallback = sql`if(startsWith(scope, ${TAG_SCOPE}), concat(splitByChar('=', scope)[1], '=', ${EACH_VALUE}), '')`;
  const totalSince = totalSinceOr(sql`scope`, totalSinceOr(fallback, sql`toUInt64(0)`));
  // `scopesOf`, where the tags of the hold win over the payment's.
  const scopes = sql`arrayConcat([${WHOLE_PROJECT}], if(agent = '', [], [concat(${AGENT_SCOPE}, agent)]),
    arrayFilter((name, value, held) -> value != '' OR held != '',
      arrayMap((key, value, held) -> concat(${TAG_SCOPE}, key, '=', if(held = '', value, held)), ${keys}, tagValues, heldValues),
      tagValues, heldValues))`;
  const spendingOf = (isPaymentWanted: Sql, isScopeWanted: Sql): Sql =>
    sql`SELECT scope, max(countsAt) AS at, testnet, openRisk AS risk, channel, ${usdParts(sql`charged = 'yes'`)} AS spent,
        sumMapIf([signedUsd], [toUInt64(1)], openRisk != 'no') AS signed
      FROM (
        SELECT *, if(agentId = '', hold.3, toString(agentId)) AS agent, arrayResize(hold.4, ${tagKeys.length}) AS heldValues,
          if(hold.1 > 0 AND startedAt <= hold.1 + ${HOLD_REACH_MS}, hold.1, startedAt) AS countsAt,
          if(channelId = '' OR openRisk = 'no', '', concat(channelId, '\\n', agent)) AS channel
        FROM (${oldPaymentsWithHold(money, sql`holdIds[-1]`, sql`NOT voided AND ${isPaymentWanted}`)})
        WHERE countsAt >= ${from}
      ) ARRAY JOIN ${scopes} AS scope
      WHERE ${isScopeWanted}
      GROUP BY scope, arrayCount(start -> countsAt >= start, ${uint64Array(periodStarts)}), countsAt >= ${totalSince},
        testnet, openRisk, channel`;

  const isDormant = sql`startsWith(scope, ${TAG_SCOPE}) AND lastAt < ${inUseFrom} AND ${totalSinceOr(sql`scope`, sql`toUInt64(0)`)} = 0`;
  const lines = await connection.lines(sql`
    SELECT if(${isDormant}, toString(CRC32(scope)), formatRowNoNewline('JSONEachRow', ${SPENDING_COLUMNS}))
    FROM (SELECT *, max(at) OVER (PARTITION BY scope) AS lastAt FROM (${spendingOf(sql`true`, sql`true`)}))`);
  const checksums: number[] = [];
  await forEachYielding(lines, (line) => {
    const row: SpendingRow | number = JSON.parse(line);
    if (typeof row === "number") checksums.push(row);
    else receiver.addSpending(spendingFrom(row));
  });

  return {
    checksums: Uint32Array.from(checksums).sort(),
    async readSpending(wanted) {
      const hasOne = sql`arrayExists((key, value) -> concat(${TAG_SCOPE}, key, '=', value) IN ${wanted}, ${keys}, ${tagValues})`;
      const isPaymentWanted = sql`(${hasOne} OR ${carriesOneOf(sql`${holds} AND ${hasOne}`)})`;
      const rows = await laterConnection.rows<SpendingRow>(spendingOf(isPaymentWanted, sql`scope IN ${wanted}`));
      return rows.map(spendingFrom);
    },
  };
}
