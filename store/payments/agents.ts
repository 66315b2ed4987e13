// What the books hold about agents and payer addresses.
import type {
  Agent,
  AgentKind,
  AgentSort,
  ReputationEvidence,
  ReputationWeights,
} from "../../schemas/payments/agent.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { allOf, hashOf, type Sql, sql } from "../clickhouse/sql.ts";
import { sameHex } from "./dimensions.ts";
import { matchingPayments, type PaymentScope } from "./filter.ts";
import {
  prepareReputationQuery,
  REPUTATION_TUPLE,
  type ReputationRow,
  reputationEvidenceOf,
  reputationRowOf,
  scoreColumn,
} from "./reputation.ts";
import { IS_REVENUE, outcomeAt } from "./rows.ts";
import { type TotalsTuple, totalsColumn, totalsOf } from "./summary.ts";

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
const KEYS: Record<AgentKind, Sql> = { agent: sql`agentKey`, payer: PAYER };

interface Row {
  agent: string;
  testnet: boolean;
  totals: TotalsTuple;
  named: number;
  payers: string[];
  lastSeen: string;
}

interface RecordsWanted {
  /** The id of each agent, and the number that stands for it in the queries. */
  agents: { id: string; agent: string }[];
  /** Gives that number for a payment, and `named` whether the id is its agent id. */
  agent: Sql;
  named: Sql;
  where: Sql;
  /** Their reputation, where it has been read already. */
  judgedRows?: ReputationRow[];
}

/** The records of `agents`, in order. */
async function readRecords(
  connection: Connection,
  { scope, judged, weights }: AgentQuery,
  { agents, agent, where, named, judgedRows }: RecordsWanted,
): Promise<AgentRecord[]> {
  const totals = await connection.rows<Row>(sql`
    SELECT ${agent} AS agent, testnet, ${totalsColumn(scope.now)} AS totals, max(toUInt8(${named})) AS named,
      max(startedAt) AS lastSeen,
      arraySlice(arraySort(groupUniqArrayIf(${PAYER}, trusted AND payer != '')), 1, ${MAX_PAYERS}) AS payers
    FROM payments FINAL WHERE ${allOf(matchingPayments(scope), where)} GROUP BY agent, testnet`);
  const reputationRows =
    judgedRows ??
    (await connection.rows<ReputationRow>(
      await prepareReputationQuery(connection, { agent, where: allOf(matchingPayments(judged), where) }, weights),
    ));

  const sidesOf = <Each extends { agent: string; testnet: boolean }>(
    rows: Each[],
  ): ((agent: string) => (Each | undefined)[]) => {
    const found = new Map(rows.map((row) => [`${Number(row.testnet)}${row.agent}`, row]));
    return (agent) => [found.get(`0${agent}`), found.get(`1${agent}`)];
  };
  const [totalsFor, reputationRowsFor] = [sidesOf(totals), sidesOf(reputationRows)];
  return agents.map(({ id, agent }) => {
    const [live, test] = totalsFor(agent);
    const seen = [live, test].filter((row) => row !== undefined);
    const [liveEvidence, testEvidence] = reputationRowsFor(agent).map((row) => row && reputationEvidenceOf(row));
    const kind = seen.some((row) => row.named) ? "agent" : "payer";
    const lastSeen = Math.max(...seen.map((row) => Number(row.lastSeen)));
    return {
      id,
      kind: seen.length > 0 ? kind : null,
      live: totalsOf(live?.totals),
      test: totalsOf(test?.totals),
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
  const wanted = { agents: [{ id, agent: "0" }], agent: sql`materialize(toUInt64(0))`, where, named };
  const [record] = await readRecords(connection, query, wanted);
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

interface RankedRow {
  key: string;
  agent: string;
  rank: number;
  second: number;
  judged: unknown[][];
}

async function prepareRanking(
  connection: Connection,
  { scope, judged, weights }: AgentQuery,
  { by, sort, q }: AgentPage,
): Promise<Sql> {
  const holds = (column: Sql): Sql => sql`positionCaseInsensitiveUTF8(${column}, ${q ?? ""}) > 0`;
  const found = q ? sql`HAVING ${holds(sql`key`)} OR countIf(${holds(sql`payer`)}) > 0` : sql``;
  const listed = (rank: Sql, second: Sql): Sql => sql`
    SELECT ${KEYS[by]} AS key, ${hashOf(sql`key`)} AS agent, toFloat64(${rank}) AS rank, toFloat64(${second}) AS second, [] AS judged
    FROM payments FINAL WHERE ${matchingPayments(scope)} AND key != '' GROUP BY key ${found}`;
  if (!isByReputation(sort)) return listed(...RANKS[sort](scope.now));

  // Worst first ranks by the shortfall, so that unknown agents come last in both orders.
  const measure = sort === "reputation" ? scoreColumn(weights) : sql`1 - (${scoreColumn(weights)})`;
  // Rounded, so that the order in which floats were added does not move an agent between two pages.
  const score = sql`round(${measure}, 6)`;
  const everyone = { agent: hashOf(KEYS[by]), where: matchingPayments(judged) };
  // The live score where there is one, else the test score, else the -1 of an unknown agent.
  return sql`
    SELECT max(key) AS key, agent, argMax(rank, second) AS rank, max(second) AS second,
      groupArrayArray(judged) AS judged
    FROM (
      ${listed(sql`-1`, sql`0`)}
      UNION ALL
      SELECT '', agent, ${score} AS rank, toFloat64(if(testnet, 1, 2)) AS second, [${REPUTATION_TUPLE}] AS judged
      FROM (${await prepareReputationQuery(connection, everyone, weights)})) AS ranked
    GROUP BY agent HAVING min(ranked.second) = 0`;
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
  const ranked = await connection.rows<RankedRow>(sql`
    SELECT key, agent, rank, second, judged FROM (${await prepareRanking(connection, query, page)}) WHERE ${later}
    ORDER BY rank DESC, second DESC, key LIMIT ${limit}`);
  if (ranked.length === 0) return [];

  const ids = ranked.map(({ key }) => key);
  const named = by === "agent" ? sql`agentId != ''` : sql`false`;
  const records = await readRecords(connection, query, {
    agents: ranked.map(({ key, agent }) => ({ id: key, agent })),
    agent: hashOf(KEYS[by]),
    where: sql`${KEYS[by]} IN ${ids}`,
    named,
    judgedRows: isByReputation(page.sort) ? ranked.flatMap(({ judged }) => judged.map(reputationRowOf)) : undefined,
  });
  return ranked.map(({ key, rank, second }, at) => ({
    record: records[at] as AgentRecord,
    position: [rank, second, key],
  }));
}
