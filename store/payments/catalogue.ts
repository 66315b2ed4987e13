// Which endpoints a project knows, from its payments and its listings, with their money and in a first order.
import type { EndpointFilter, EndpointMoney, EndpointSort } from "../../schemas/endpoints/endpoint-list.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { allOf, type Sql, sql } from "../clickhouse/sql.ts";
import { startedWithin } from "./filter.ts";
import { IS_REVENUE, IS_SPEND, isInteraction, isWasted } from "./rows.ts";
import { roughUsdSumAt, type UsdSums, usdSumAt, usdSumsColumn } from "./usd-sums.ts";

export interface CatalogueScope extends EndpointFilter {
  project: string;
  /** Only this agent's money is summed. */
  agentId: string | undefined;
  now: number;
}

/** A place in the first order: three numbers that rise, then the endpoint. */
export type CatalogueRank = [number, number, number, string];

export interface CatalogueCandidate {
  endpoint: string;
  description: string | null;
  /** Which of the two its insight shows. */
  testnet: boolean;
  live: EndpointMoney;
  test: EndpointMoney;
  rank: CatalogueRank;
}

type Row = { endpoint: string; about: string; isTest: boolean; live: UsdSums; test: UsdSums; rank: CatalogueRank };

const shown = (column: Sql): Sql => sql`if(isTest, sumIf(${column}, testnet), sumIf(${column}, NOT testnet))`;
const roughly = (at: number): Sql => sql`if(isTest, ${roughUsdSumAt(sql`test`, at)}, ${roughUsdSumAt(sql`live`, at)})`;
const [SPEND, WASTED, REVENUE] = [roughly(0), roughly(1), roughly(2)];
const SHARE = sql`(${shown(sql`deliveries`)} + 1) / (${shown(sql`interactions`)} + 2)`;
const UNTRIED = sql`${shown(sql`interactions`)} = 0`;
const PRICE = sql`if(${UNTRIED}, toFloat64OrNull(max(listedUsd)), nullIf(${shown(sql`lastPrice`)}, 0))`;

// Floats only choose which endpoints are ranked together. The exact figures then order them.
const RANKS: Record<EndpointSort, [Sql, Sql, Sql]> = {
  spend: [sql`if(${SPEND} = 0, 2 + isTest, isTest)`, sql`-${SPEND}`, sql`-${REVENUE}`],
  waste: [sql`if(${WASTED} = 0, 2 + isTest, isTest)`, sql`-${WASTED}`, sql`-${SPEND}`],
  reliability: [UNTRIED, sql`-${SHARE}`, sql`0`],
  value: [sql`2 * (${UNTRIED}) + isTest`, sql`ifNull(${PRICE} / (${SHARE}), 1e300)`, sql`0`],
};

const moneyOf = (money: UsdSums): EndpointMoney => ({
  spendUsd: usdSumAt(money, 0),
  wastedUsd: usdSumAt(money, 1),
  revenueUsd: usdSumAt(money, 2),
});

/** `isTest` and `label` are the choices that `recordOf` makes for an insight. */
export async function readCatalogueCandidates(
  connection: Connection,
  { project, agentId, now, sort, capability, q }: CatalogueScope,
  { after, most }: { after: CatalogueRank | null; most: number },
): Promise<CatalogueCandidate[]> {
  const booked = allOf(sql`NOT memory`, agentId !== undefined && sql`agentId = ${agentId}`);
  const holds = (column: Sql, text: string): Sql => sql`positionCaseInsensitiveUTF8(${column}, ${text}) > 0`;
  const wanted = allOf(
    capability === undefined && q === undefined && sql`max(paid)`,
    capability !== undefined && sql`label = ${capability}`,
    q !== undefined && sql`${holds(sql`endpoint`, q)} OR ${holds(sql`label`, q)} OR ${holds(sql`about`, q)}`,
    after !== null &&
      sql`rank > (toFloat64(${after[0]}), toFloat64(${`${after[1]}`}), toFloat64(${`${after[2]}`}), ${after[3]})`,
  );
  const [first, second, third] = RANKS[sort];
  const rows = await connection.rows<Row>(sql`
    SELECT endpoint, max(description) AS about,
      sumIf(interactions, NOT testnet) = 0 AND (sum(interactions) > 0 OR
        (countIf(paid AND NOT testnet) = 0 AND countIf(testnet) > 0)) AS isTest,
      argMinIf(labelled, if(paid, testnet, 2), labelled != '') AS label,
      anyIf(money, paid AND NOT testnet) AS live, anyIf(money, paid AND testnet) AS test,
      (toFloat64(${first}), toFloat64(${second}), toFloat64(${third}), endpoint) AS rank
    FROM (
      SELECT CAST(endpoint, 'String') AS endpoint, testnet, true AS paid,
        argMaxIf(capability, startedAt, capability != '') AS labelled, '' AS description, '' AS listedUsd,
        countIf(${isInteraction(now)}) AS interactions, countIf(outcome = 'delivered') AS deliveries,
        toFloat64(argMaxIf(dollars, startedAt, priced AND charged = 'yes')) AS lastPrice,
        ${usdSumsColumn([IS_SPEND, isWasted(now), IS_REVENUE].map((kind) => allOf(booked, kind)))} AS money
      FROM payments FINAL WHERE ${startedWithin({ project, now })} AND trusted AND endpoint != ''
      GROUP BY endpoint, testnet
      UNION ALL
      SELECT endpoint, testnet, false, capability, description, listedUsd, 0, 0, 0, ([], [])
      FROM listings FINAL WHERE project = ${project})
    GROUP BY endpoint HAVING ${wanted} ORDER BY rank LIMIT ${most}`);
  return rows.map(({ endpoint, about, isTest, live, test, rank }) => ({
    endpoint,
    description: about || null,
    testnet: Boolean(isTest),
    live: moneyOf(live),
    test: moneyOf(test),
    rank,
  }));
}
