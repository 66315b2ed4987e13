// Which endpoints a project knows, from its payments and its listings, with their money and in a first order.
import type { EndpointFilter, EndpointMoney, EndpointSort } from "../../schemas/endpoints/endpoint-list.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { allOf, hashOf, type Sql, sql } from "../clickhouse/sql.ts";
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

type Row = [
  endpoint: string,
  description: string,
  isTest: boolean,
  live: UsdSums,
  test: UsdSums,
  ...ranks: [number, number, number],
];

const [LIVE, TEST] = [sql`NOT testnet`, sql`testnet`];

/** An aggregate over the kind of money that the endpoint's insight shows. */
const shown = (aggregate: (isOfKind: Sql) => Sql): Sql => sql`if(isTest, ${aggregate(TEST)}, ${aggregate(LIVE)})`;
const interactions = (isOfKind: Sql): Sql => sql`countIf(isInteraction AND ${isOfKind})`;
const moneyColumn = (isOfKind: Sql): Sql =>
  usdSumsColumn([sql`isSpend`, sql`isWasted`, sql`isRevenue`].map((counts) => allOf(counts, isOfKind)));

const roughly = (at: number): Sql => roughUsdSumAt(sql`if(isTest, test, live)`, at);
const [SPEND, WASTED, REVENUE] = [roughly(0), roughly(1), roughly(2)];
const SHARE = sql`(deliveries + 1) / (interactions + 2)`;
const UNTRIED = sql`interactions = 0`;
const PRICE = sql`if(${UNTRIED}, toFloat64OrNull(listedPrice), nullIf(toFloat64(lastPrice), 0))`;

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

/**
 * One row for each endpoint. Payments and listings are grouped in one step, since a second would cost as much again.
 * `isTest` and `label` are the choices that `recordOf` makes for an insight: the label is that of the latest live
 * payment which has one, or else of the latest test payment, or else of the listing.
 */
function byEndpoint({ project, agentId, now }: CatalogueScope): Sql {
  const booked = allOf(sql`NOT memory`, agentId !== undefined && sql`agentId = ${agentId}`);
  return sql`
    SELECT any(endpoint) AS name, max(paid) AS wasPaid, anyIf(description, NOT paid) AS about,
      ${interactions(LIVE)} = 0
        AND (${interactions(TEST)} > 0 OR (NOT max(paid AND NOT testnet) AND max(testnet))) AS isTest,
      argMaxIf(capability, startedAt + (paid AND NOT testnet) * ${2 ** 50}, capability != '') AS label,
      ${moneyColumn(LIVE)} AS live, ${moneyColumn(TEST)} AS test, ${shown(interactions)} AS interactions,
      ${shown((isOfKind) => sql`countIf(isDelivery AND ${isOfKind})`)} AS deliveries,
      ${shown((isOfKind) => sql`argMaxIf(dollars, startedAt, isPrice AND ${isOfKind})`)} AS lastPrice,
      anyIf(listedUsd, NOT paid) AS listedPrice
    FROM (
      SELECT endpointHash, endpoint, testnet, true AS paid, capability, '' AS description, '' AS listedUsd, startedAt,
        dollars, outsizedUsd, ${isInteraction(now)} AS isInteraction, outcome = 'delivered' AS isDelivery,
        priced AND charged = 'yes' AS isPrice, ${allOf(booked, IS_SPEND)} AS isSpend,
        ${allOf(booked, isWasted(now))} AS isWasted, ${allOf(booked, IS_REVENUE)} AS isRevenue
      FROM payments FINAL WHERE ${startedWithin({ project, now })} AND trusted AND endpoint != ''
      UNION ALL
      SELECT ${hashOf(sql`endpoint`)}, endpoint, testnet, false, capability, description, listedUsd, 0,
        0, '', 0, 0, 0, 0, 0, 0
      FROM listings FINAL WHERE project = ${project})
    GROUP BY endpointHash`;
}

export async function readCatalogueCandidates(
  connection: Connection,
  scope: CatalogueScope,
  { after, most }: { after: CatalogueRank | null; most: number },
): Promise<CatalogueCandidate[]> {
  const { sort, capability, q } = scope;
  const holds = (column: Sql, text: string): Sql => sql`positionCaseInsensitiveUTF8(${column}, ${text}) > 0`;
  const wanted = allOf(
    capability === undefined && q === undefined && sql`wasPaid`,
    capability !== undefined && sql`label = ${capability}`,
    q !== undefined && sql`${holds(sql`name`, q)} OR ${holds(sql`label`, q)} OR ${holds(sql`about`, q)}`,
    after !== null &&
      sql`(first, second, third, name)
        > (toFloat64(${after[0]}), toFloat64(${`${after[1]}`}), toFloat64(${`${after[2]}`}), ${after[3]})`,
  );
  const [first, second, third] = RANKS[sort];
  const lines = await connection.lines(sql`
    SELECT toJSONString((name, about, isTest, live, test, first, second, third)) FROM (
      SELECT name, about, isTest, live, test,
        toFloat64(${first}) AS first, toFloat64(${second}) AS second, toFloat64(${third}) AS third
      FROM (${byEndpoint(scope)}) WHERE ${wanted} ORDER BY first, second, third, name LIMIT ${most})`);
  return lines.map((line) => {
    const [endpoint, description, isTest, live, test, ...ranks]: Row = JSON.parse(line);
    return {
      endpoint,
      description: description || null,
      testnet: Boolean(isTest),
      live: moneyOf(live),
      test: moneyOf(test),
      rank: [...ranks, endpoint],
    };
  });
}
