// What the books hold about endpoints: the raw material of insights and advice.

import { forEachYielding } from "../../async/index.ts";
import { OUTCOMES } from "../../schemas/api-types.ts";
import type { EndpointCounts, Observation } from "../../schemas/endpoint-record.ts";
import type { ListingSummary } from "../../schemas/listing.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { raw, type Sql, sql } from "../clickhouse/sql.ts";
import { endpointSortKey, originSortKeyRange } from "../events/refs.ts";
import { startedWithin } from "./filter.ts";
import { isInteraction, outcomeAt } from "./rows.ts";

export type StoredObservation = Observation & { version: number; testnet: boolean };

export interface EndpointTotals {
  counts: EndpointCounts;
  capability: string | null;
  lastSeenAt: number | null;
}

export interface EndpointRows {
  live?: EndpointTotals;
  test?: EndpointTotals;
  listed?: ListingSummary;
  /** The newest payments, live and test, that tell of the endpoint and that do not: `most` of each of the four kinds. */
  seen: StoredObservation[];
}

const SEEN =
  raw(`id, version, testnet, startedAt, sentAt, outcome, charged, fault, reason, agentId, capability, network,
  payTo, usd, askedUsd, durationMs`);

type Histogram = [keys: string[], counts: string[]];
type TallyRow = [string, boolean, string, string, string, Histogram, Histogram, Histogram, Histogram];

const histogram = (key: Sql, condition: Sql): Sql => sql`sumMapIf([toString(${key})], [toUInt64(1)], ${condition})`;
const mapOf = <Key>([keys, counts]: Histogram, read: (key: string) => Key): Map<Key, number> =>
  new Map(keys.map((key, at) => [read(key), Number(counts[at])]));

function countedOf([
  ,
  ,
  capability,
  lastSeenAt,
  interactions,
  outcomes,
  charges,
  latencies,
  failures,
]: TallyRow): EndpointTotals {
  const byOutcome = mapOf(outcomes, String);
  return {
    capability: capability || null,
    lastSeenAt: Number(lastSeenAt) || null,
    counts: {
      outcomes: Object.fromEntries(
        OUTCOMES.map((each) => [each, byOutcome.get(each) ?? 0]),
      ) as EndpointCounts["outcomes"],
      interactions: Number(interactions),
      charges: mapOf(charges, String),
      latencies: mapOf(latencies, Number),
      failures: mapOf(failures, String),
    },
  };
}

/** Spelled out, as there are over a hundred for each endpoint. */
function seenOf(values: unknown[]): StoredObservation {
  const [, id, version, testnet, startedAt, sentAt, outcome, charged, fault, reason, agentId, capability] = values;
  const [network, payTo, usd, askedUsd, durationMs] = values.slice(12);
  return {
    id,
    version: Number(version),
    testnet,
    startedAt: Number(startedAt),
    sentAt: Number(sentAt),
    outcome,
    charged,
    fault: fault || null,
    reason: reason || null,
    agentId: agentId || null,
    capability: capability || null,
    network: network || null,
    payTo: payTo || null,
    usd: usd || null,
    askedUsd: askedUsd || null,
    durationMs,
  } as StoredObservation;
}

function listedOf([endpoint, testnet, capability, listedUsd]: [
  string,
  boolean,
  string,
  string,
  ...unknown[],
]): ListingSummary {
  return { endpoint, testnet, capability: capability || null, listedUsd: listedUsd || null };
}

/** One query, so that the tallies and the newest payments are of the same moment. */
export async function readEndpoints(
  connection: Connection,
  { project, endpoints, now, most }: { project: string; endpoints: string[]; now: number; most: number },
): Promise<Map<string, EndpointRows>> {
  // Not `atEndpoints`: only a column of the key may be tested before FINAL, or a replaced row could come back.
  const from = sql`FROM payments FINAL PREWHERE place IN ${endpoints.map(endpointSortKey)}
    WHERE ${startedWithin({ project, now })} AND trusted AND endpoint IN ${endpoints}`;
  const interaction = isInteraction(now);
  const duration = sql`assumeNotNull(durationMs)`;
  const step = sql`intExp10(greatest(length(toString(${duration})), 3) - 3)`;
  const lines = await connection.lines(sql`
    SELECT 'counts', toJSONString((
      endpoint, testnet, argMaxIf(capability, startedAt, capability != ''), max(startedAt), countIf(${interaction}),
      ${histogram(outcomeAt(now), sql`true`)},
      ${histogram(sql`usd`, sql`priced AND charged = 'yes'`)},
      ${histogram(sql`intDiv(${duration} + intDiv(${step}, 2), ${step}) * ${step}`, sql`${interaction} AND durationMs IS NOT NULL`)},
      ${histogram(
        sql`concat(if(fault = '', 'unknown', fault), ' ', if(reason = '', 'unknown', reason))`,
        sql`${interaction} AND outcome != 'delivered'`,
      )}))
    ${from} GROUP BY endpoint, testnet
    UNION ALL
    SELECT 'seen', toJSONString((endpoint, ${SEEN})) FROM (
      SELECT endpoint, ${SEEN} ${from} ORDER BY startedAt DESC, id DESC
      LIMIT ${most} BY endpoint, testnet, ${interaction} OR outcome = 'pending')
    UNION ALL
    SELECT 'listed', toJSONString((endpoint, testnet, capability, listedUsd))
    FROM listings FINAL WHERE project = ${project} AND endpoint IN ${endpoints}`);

  const found = new Map<string, EndpointRows>(endpoints.map((endpoint) => [endpoint, { seen: [] }]));
  await forEachYielding(lines, (line) => {
    const [kind, json = ""] = line.split("\t");
    const row: TallyRow = JSON.parse(json);
    const rows = found.get(row[0]);
    if (kind === "seen") rows?.seen.push(seenOf(row));
    else if (rows && kind === "listed") rows.listed = listedOf(row);
    else if (rows) rows[row[1] ? "test" : "live"] = countedOf(row);
  });
  return found;
}

export type EndpointGroup = { origin: string } | { capability: string };

/** The endpoints on one host, or of one capability, that were paid most recently. */
export async function readEndpointsInGroup(
  connection: Connection,
  { project, group, now, most }: { project: string; group: EndpointGroup; now: number; most: number },
): Promise<string[]> {
  let on: Sql;
  if ("origin" in group) {
    const [first, last] = originSortKeyRange(group.origin);
    on = sql`place BETWEEN ${first} AND ${last} AND startsWith(concat(endpoint, '/'), ${`${group.origin}/`})`;
  } else on = sql`capability = ${group.capability} AND endpoint != ''`;
  // Without FINAL it may name an endpoint that a payment has since left, whose own record then says so.
  const rows = await connection.rows<{ endpoint: string }>(sql`
    SELECT endpoint FROM payments WHERE ${startedWithin({ project, now })} AND trusted AND ${on}
    GROUP BY endpoint ORDER BY max(startedAt) DESC LIMIT ${most}`);
  return rows.map(({ endpoint }) => endpoint);
}
