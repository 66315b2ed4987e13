// What the books hold about agents and payer addresses.
import type {
  Agent,
  AgentKind,
  AgentSort,
  ReputationEvidence,
  ReputationWeights,
} from "../../schemas/payments/agent.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { allOf, type Sql, sql } from "../clickhouse/sql.ts";
import { sameHex } from "./dimensions.ts";
import { matchingPayments, type PaymentScope } from "./filter.ts";
import {
  REPUTATION_TUPLE,
  type ReputationRow,
  reputationEvidenceOf,
  reputationQuery,
  reputationRowOf,
  scoreColumn,
} from "./reputation.ts";
import { IS_REVENUE, outcomeAt } from "./rows.ts";
import { type TotalsRow, totalsColumns, totalsOf } from "./summary.ts";

export type AgentRecord = Omit<Agent, "reputation"> & {
  evidenceByKind: { live?: ReputationEvidence; test?: ReputationEvidence };
};

/** Where an agent stands in a list: by its rank, then by a second one that breaks ties, then by its id. */
export type AgentPosition = [rank: number, second: number, id: string];

export interface AgentQuery {
  /** The payments that choose the agents and make their totals. */
  scope: PaymentScope;
  /** The payments that reputation is judged by. */
  judged: PaymentScope;
  weights: ReputationWeights;
}

const MAX_PAYERS = 100;
const PAYER = sql`if(match(payer, '^0[xX][0-9a-fA-F]+$'), lower(payer), payer)`;
const KEYS: Record<AgentKind, Sql> = { agent: sql`if(agentId != '', agentId, ${PAYER})`, payer: PAYER };

type Row = TotalsRow & { key: string; testnet: boolean; named: number; payers: string[]; lastSeen: string };

interface RecordsWanted {
  ids: string[];
  /** Gives a payment's id, and `named` whether that is its agent id. */
  key: Sql;
  named: Sql;
  where: Sql;
  /** Their reputation, where it has been read already. */
  judgedRows?: ReputationRow[];
}

/** The records of `ids`, in order. */
async function readRecords(
  connection: Connection,
  { scope, judged, weights }: AgentQuery,
  { ids, key, where, named, judgedRows }: RecordsWanted,
): Promise<AgentRecord[]> {
  const totals = await connection.rows<Row>(sql`
    SELECT ${key} AS key, testnet, ${totalsColumns(scope.now)}, max(toUInt8(${named})) AS named,
      max(startedAt) AS lastSeen,
      arraySlice(arraySort(groupUniqArrayIf(${PAYER}, trusted AND payer != '')), 1, ${MAX_PAYERS}) AS payers
    FROM payments FINAL WHERE ${allOf(matchingPayments(scope), where)} GROUP BY key, testnet`);
  const reputationRows =
    judgedRows ??
    (await connection.rows<ReputationRow>(reputationQuery(key, allOf(matchingPayments(judged), where), weights)));

  const sidesOf = <Each extends { key: string; testnet: boolean }>(
    rows: Each[],
  ): ((id: string) => (Each | undefined)[]) => {
    const found = new Map(rows.map((row) => [`${Number(row.testnet)}${row.key}`, row]));
    return (id) => [found.get(`0${id}`), found.get(`1${id}`)];
  };
  const [totalsFor, reputationRowsFor] = [sidesOf(totals), sidesOf(reputationRows)];
  return ids.map((id) => {
    const [live, test] = totalsFor(id);
    const seen = [live, test].filter((row) => row !== undefined);
    const [liveEvidence, testEvidence] = reputationRowsFor(id).map((row) => row && reputationEvidenceOf(row));
    const kind = seen.some((row) => row.named) ? "agent" : "payer";
    const lastSeen = Math.max(...seen.map((row) => Number(row.lastSeen)));
    return {
      id,
      kind: seen.length > 0 ? kind : null,
      live: totalsOf(live),
      test: totalsOf(test),
      payers: [...new Set(seen.flatMap((row) => row.payers))].sort().slice(0, MAX_PAYERS),
      lastSeenAt: seen.length > 0 ? new Date(lastSeen).toISOString() : null,
      evidenceByKind: { live: liveEvidence, test: testEvidence },
    };
  });
}

/** The payments that name `id` as their agent or as their payer, or as the one of them that `by` says. */
export async function readAgent(
  connection: Connection,
  query: AgentQuery,
  { id, by }: { id: string; by?: AgentKind },
): Promise<AgentRecord> {
  const named = by === "payer" ? sql`false` : sql`agentId = ${id}`;
  const paid = by === "agent" ? sql`false` : sameHex(sql`payer`, id);
  const where = sql`${id !== ""} AND (${named} OR ${paid})`;
  const [record] = await readRecords(connection, query, { ids: [id], key: sql`materialize(${id})`, where, named });
  const found = record as AgentRecord;
  return found.kind === "payer" && /^0x[\da-f]+$/i.test(id) ? { ...found, id: id.toLowerCase() } : found;
}

/** Only for ordering: the figures that are shown stay exact. Live money first, then test money. */
function byMoney(condition: Sql): [Sql, Sql] {
  const sum = (side: Sql): Sql =>
    sql`toFloat64(sumIf(dollars, ${condition} AND ${side})) + sumIf(toFloat64OrZero(outsizedUsd), ${condition} AND ${side})`;
  return [sum(sql`NOT testnet`), sum(sql`testnet`)];
}

type ReputationSort = Extract<AgentSort, "reputation" | "worstReputation">;
const isByReputation = (sort: AgentSort): sort is ReputationSort => sort === "reputation" || sort === "worstReputation";

const RANKS: Record<Exclude<AgentSort, ReputationSort>, (now: number) => [Sql, Sql]> = {
  spend: () => byMoney(sql`buyer AND charged = 'yes'`),
  waste: (now) => byMoney(sql`buyer AND ${outcomeAt(now)} = 'paid_not_delivered'`),
  revenue: () => byMoney(IS_REVENUE),
  payments: () => [sql`count()`, sql`0`],
  lastSeen: () => [sql`max(startedAt)`, sql`0`],
};

export interface AgentPage {
  by: AgentKind;
  sort: AgentSort;
  q?: string;
  limit: number;
  after?: AgentPosition;
}

function ranking({ scope, judged, weights }: AgentQuery, { by, sort, q }: AgentPage): Sql {
  const holds = (column: Sql): Sql => sql`positionCaseInsensitiveUTF8(${column}, ${q ?? ""}) > 0`;
  const found = q ? sql`HAVING ${holds(sql`key`)} OR countIf(${holds(sql`payer`)}) > 0` : sql``;
  const listed = (rank: Sql, second: Sql): Sql => sql`
    SELECT ${KEYS[by]} AS key, toFloat64(${rank}) AS rank, toFloat64(${second}) AS second, [] AS judged
    FROM payments FINAL WHERE ${matchingPayments(scope)} AND key != '' GROUP BY key ${found}`;
  if (!isByReputation(sort)) return listed(...RANKS[sort](scope.now));

  // Worst first ranks by the shortfall, so that unknown agents come last in both orders.
  const measure = sort === "reputation" ? scoreColumn(weights) : sql`1 - (${scoreColumn(weights)})`;
  // Rounded, so that the order in which floats were added does not move an agent between two pages.
  const score = sql`round(${measure}, 6)`;
  // The live score where there is one, else the test score, else the -1 of an unknown agent.
  return sql`
    SELECT key, argMax(rank, second) AS rank, max(second) AS second, groupArrayArray(judged) AS judged FROM (
      ${listed(sql`-1`, sql`0`)}
      UNION ALL
      SELECT key, ${score} AS rank, toFloat64(if(testnet, 1, 2)) AS second, [${REPUTATION_TUPLE}] AS judged
      FROM (${reputationQuery(KEYS[by], matchingPayments(judged), weights)})) AS ranked
    GROUP BY key HAVING min(ranked.second) = 0`;
}

/** Highest first. The page is chosen on a few sums, so that the rest is worked out for its agents alone. */
export async function listAgents(
  connection: Connection,
  query: AgentQuery,
  page: AgentPage,
): Promise<{ record: AgentRecord; position: AgentPosition }[]> {
  const { by, limit, after } = page;
  const float = (value: number): Sql => sql`toFloat64(${-value})`;
  const later = after ? sql`(-rank, -second, key) > (${float(after[0])}, ${float(after[1])}, ${after[2]})` : sql`true`;
  const ranked = await connection.rows<{ key: string; rank: number; second: number; judged: unknown[][] }>(sql`
    SELECT key, rank, second, judged FROM (${ranking(query, page)}) WHERE ${later}
    ORDER BY rank DESC, second DESC, key LIMIT ${limit}`);
  if (ranked.length === 0) return [];

  const ids = ranked.map(({ key }) => key);
  const named = by === "agent" ? sql`agentId != ''` : sql`false`;
  const records = await readRecords(connection, query, {
    ids,
    key: KEYS[by],
    where: sql`${KEYS[by]} IN ${ids}`,
    named,
    judgedRows: isByReputation(page.sort) ? ranked.flatMap(({ judged }) => judged.map(reputationRowOf)) : undefined,
  });
  return ranked.map(({ key, rank, second }, at) => ({
    record: records[at] as AgentRecord,
    position: [rank, second, key],
  }));
}
