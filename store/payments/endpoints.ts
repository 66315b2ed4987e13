// What the books hold about endpoints: the raw material of insights and advice.
import { forEachYielding } from "../../async/index.ts";
import { OUTCOMES } from "../../schemas/api/api-types.ts";
import type { EndpointCounts, Observation } from "../../schemas/endpoints/endpoint-record.ts";
import {
  CLOCK_STEP_MS,
  type EndpointRows,
  KEPT_PAYMENTS,
  MEMORY_MS,
  WALLET_CHARACTERS,
  WINDOW_MS,
} from "../../schemas/endpoints/endpoint-record.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { raw, type Sql, sql, uint64Array } from "../clickhouse/sql.ts";
import { endpointSortKey } from "../events/refs.ts";
import { rowsWithin, startedWithin } from "./filter.ts";
import { IS_UNREACHABLE_REPORT, isInteraction, outcomeAt, SEEN_SENT_AT } from "./rows.ts";

/** An outage of more reports than this is said to have begun with the oldest of these. */
const MAX_REPORTS = 10_000;

type Histogram = [keys: string[], counts: string[]];
type CountsRow = [
  endpoint: string,
  testnet: boolean,
  interactions: string,
  outcomes: Histogram,
  charges: Histogram,
  refunds: Histogram,
  latencies: Histogram,
  failures: Histogram,
];

/** In the order that `observationFrom` reads them. Numbers are floats, which JSON does not quote. */
const OBSERVED = raw(`id, toFloat64(version), toFloat64(startedAt),
  ${SEEN_SENT_AT.text}, durationMs, agentId,
  lowerUTF8(rightUTF8(payer, ${WALLET_CHARACTERS})), testnet, outcome, charged, fault, reason, status, method, operation,
  capability, network, payTo, usd, askedUsd, refundedUsd, toFloat64(changeMark), toFloat64(foldedAt)`);

const histogram = (key: Sql, condition: Sql): Sql => sql`sumMapIf([toString(${key})], [toUInt64(1)], ${condition})`;

const mapOf = <Key>([keys, counts]: Histogram, read: (key: string) => Key): Map<Key, number> =>
  new Map(keys.map((key, at) => [read(key), Number(counts[at])]));

function countsFrom([, , interactions, outcomes, charges, refunds, latencies, failures]: CountsRow): EndpointCounts {
  const byOutcome = mapOf(outcomes, String);
  return {
    outcomes: Object.fromEntries(
      OUTCOMES.map((each) => [each, byOutcome.get(each) ?? 0]),
    ) as EndpointCounts["outcomes"],
    interactions: Number(interactions),
    charges: mapOf(charges, String),
    refunds: mapOf(refunds, String),
    latencies: mapOf(latencies, Number),
    failures: mapOf(failures, String),
  };
}

function observationFrom(row: unknown[]): Observation {
  const values = row.map((value) => (value === "" ? null : value));
  const [, id, version, startedAt, sentAt, durationMs, agentId, wallet, testnet, outcome, charged, fault] = values;
  const [reason, status, method, operation, capability, network, payTo, usd, askedUsd, refundedUsd] = values.slice(12);
  return {
    id,
    version,
    startedAt,
    sentAt,
    durationMs,
    agentId,
    wallet,
    testnet,
    outcome,
    charged,
    fault,
    reason,
    status,
    method,
    operation,
    capability,
    network,
    payTo,
    usd,
    askedUsd,
    refundedUsd: refundedUsd ?? "0",
  } as Observation;
}

interface Folded {
  payment: Observation;
  changeMark: number;
  foldedAt: number;
}

/** Moves back the payments that were folded before the clock was put back. See `CLOCK_STEP_MS`. */
function undoClockSteps(folded: Folded[]): void {
  let shiftMs = 0;
  let nextAt = Number.POSITIVE_INFINITY;
  for (const { payment, foldedAt } of folded.sort((a, b) => b.changeMark - a.changeMark || b.foldedAt - a.foldedAt)) {
    if (foldedAt > nextAt + CLOCK_STEP_MS) shiftMs += foldedAt - nextAt + CLOCK_STEP_MS;
    payment.sentAt -= shiftMs;
    nextAt = foldedAt;
  }
}

/** One query, so that the counts and the latest payments are of the same moment. */
export async function readEndpoints(
  connection: Connection,
  { project, endpoints, now }: { project: string; endpoints: string[]; now: number },
): Promise<Map<string, EndpointRows>> {
  // Only a column of the key may be tested before FINAL, or a replaced row could come back.
  const inPlaces = sql`PREWHERE place IN ${uint64Array(endpoints.map(endpointSortKey))}`;
  const isWanted = sql`trusted AND endpoint IN ${endpoints}`;
  const since = (ms: number): Sql =>
    sql`FROM payments FINAL ${inPlaces} WHERE ${startedWithin({ project, now, from: now - ms })} AND ${isWanted}`;
  const interaction = isInteraction(now);
  const duration = sql`assumeNotNull(durationMs)`;
  const step = sql`intExp10(greatest(length(toString(${duration})), 3) - 3)`;
  const failure = sql`concat(if(fault = '', 'unknown', fault), ' ', if(reason = '', 'unknown', reason))`;
  const lines = await connection.lines(sql`
    SELECT 'counts', toJSONString((endpoint, testnet, countIf(${interaction}),
      ${histogram(outcomeAt(now), sql`true`)},
      ${histogram(sql`usd`, sql`priced AND charged = 'yes'`)},
      ${histogram(sql`refundedUsd`, sql`priced AND charged = 'yes' AND refundedUsd != ''`)},
      ${histogram(sql`intDiv(${duration} + intDiv(${step}, 2), ${step}) * ${step}`, sql`${interaction} AND durationMs IS NOT NULL`)},
      ${histogram(failure, sql`${interaction} AND outcome != 'delivered'`)}))
    ${since(WINDOW_MS)} GROUP BY endpoint, testnet
    UNION ALL
    SELECT 'unreachable', toJSONString((endpoint, arraySlice(arrayReverseSort(groupArray(${SEEN_SENT_AT})), 1, ${MAX_REPORTS})))
    FROM payments ${inPlaces} WHERE ${rowsWithin({ project, now })} AND ${isWanted} AND ${IS_UNREACHABLE_REPORT} GROUP BY endpoint
    UNION ALL
    SELECT 'latest', toJSONString((endpoint, ${OBSERVED})) FROM (
      SELECT * FROM (
        SELECT * ${since(MEMORY_MS)} ORDER BY startedAt DESC, id DESC
        LIMIT ${KEPT_PAYMENTS.ofOneKind + 1} BY endpoint, testnet, method, operation,
          outcome = 'declined' OR (outcome = 'failed' AND fault = 'payer'))
      ORDER BY startedAt DESC, id DESC LIMIT ${KEPT_PAYMENTS.inAll + 1} BY endpoint)`);

  const found = new Map<string, EndpointRows>(endpoints.map((endpoint) => [endpoint, { latest: [] }]));
  const folded = new Map<string, Folded[]>(endpoints.map((endpoint) => [endpoint, []]));
  await forEachYielding(lines, (line) => {
    const [kind, json = ""] = line.split("\t");
    const row: CountsRow = JSON.parse(json);
    const rows = found.get(row[0]);
    if (!rows) return;
    if (kind === "unreachable") {
      rows.unreachableAt = (row as unknown[])[1] as number[];
      return;
    }
    if (kind === "counts") {
      rows[row[1] ? "test" : "live"] = countsFrom(row);
      return;
    }
    const payment = observationFrom(row);
    const [changeMark, foldedAt] = (row as unknown[]).slice(-2) as [number, number];
    rows.latest.push(payment);
    folded.get(row[0])?.push({ payment, changeMark, foldedAt });
  });
  await forEachYielding(folded.values(), undoClockSteps);
  return found;
}

/** Endpoints of one project that can be read with one query. */
export interface EndpointBatch {
  project: string;
  endpoints: string[];
}

/** Neighbours in the table's order are read together, until they have about this many payments. */
const PAYMENTS_PER_BATCH = 20_000;

/** The endpoints with a payment that was folded under the change mark `since` or a later one. `having` may narrow them by those payments. */
export async function readChangedEndpoints(
  connection: Connection,
  since: number,
  having: Sql = sql`true`,
): Promise<EndpointBatch[]> {
  const rows = await connection.rows<{ project: string; endpoint: string; payments: string }>(sql`
    SELECT project, endpoint, count() AS payments FROM payments WHERE changeMark >= ${since} AND endpoint != ''
    GROUP BY project, endpoint HAVING ${having} ORDER BY project, any(place)`);
  const batches: EndpointBatch[] = [];
  let size = 0;
  for (const { project, endpoint, payments } of rows) {
    if (batches.at(-1)?.project !== project || size >= PAYMENTS_PER_BATCH) {
      batches.push({ project, endpoints: [] });
      size = 0;
    }
    batches.at(-1)?.endpoints.push(endpoint);
    // An endpoint also has payments that did not change, so each counts for at least a few.
    size += Math.min(Math.max(Number(payments), 20), KEPT_PAYMENTS.ofOneKind);
  }
  return batches;
}
