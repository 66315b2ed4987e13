import { FAULTS, type Insight, type Reliability } from "../../schemas/api/api-types.ts";
import type { EndpointCounts, EndpointRecord } from "../../schemas/endpoints/endpoint-record.ts";
import { addUsd, compareUsd, divideUsd, multiplyUsd, subtractUsd } from "../../schemas/money/money.ts";
import { keyAtRank, totalCount } from "./counts.ts";

export function insightOf(record: EndpointRecord, reliability: Reliability): Insight {
  const { outcomes, interactions } = record.counts;
  const { averageCost, cost } = costsOf(record);
  return {
    endpoint: record.endpoint,
    capability: record.capability,
    testnet: record.testnet,
    interactionCount: interactions,
    successRate: interactions > 0 ? outcomes.delivered / interactions : null,
    averageCost,
    outcomes: { ...outcomes },
    reliability,
    cost,
    latencyMs: latenciesOf(record.counts),
    failures: failuresOf(record.counts),
    lastSeenAt: record.lastSeenAt === null ? null : new Date(record.lastSeenAt).toISOString(),
    untried: interactions + outcomes.pending === 0,
    listedUsd: record.listedUsd,
    unreachableSince: record.outage ? new Date(record.outage.since).toISOString() : null,
  };
}

const sumOf = (amounts: Map<string, number>): string =>
  [...amounts].reduce((sum, [usd, times]) => addUsd(sum, multiplyUsd(usd, times)), "0");

function costsOf({ counts, recent }: EndpointRecord): Pick<Insight, "averageCost" | "cost"> {
  const priced = totalCount(counts.charges);
  if (priced <= 0) {
    return { averageCost: null, cost: { lastUsd: null, medianUsd: null, maxUsd: null, perDeliveredUsd: null } };
  }
  const charges = [...counts.charges].sort(([a], [b]) => compareUsd(a, b));
  const total = sumOf(counts.charges);
  const net = subtractUsd(total, sumOf(counts.refunds));
  const charged = recent.filter((payment) => payment.charged === "yes");
  const { delivered, paid_not_delivered: wasted } = counts.outcomes;

  // An answer that was paid for in a token with no dollar value was not free: the priced charges stand for all.
  const partlyPriced = charged.some(({ usd }) => usd === null) && priced < delivered + wasted;
  const [spend, answers] = partlyPriced ? [multiplyUsd(net, delivered + wasted), delivered * priced] : [net, delivered];
  return {
    averageCost: Number(divideUsd(total, priced)),
    cost: {
      lastUsd: charged.findLast(({ usd }) => usd !== null)?.usd ?? null,
      medianUsd: keyAtRank(charges, Math.ceil(priced / 2)),
      maxUsd: keyAtRank(charges, priced),
      perDeliveredUsd: answers > 0 ? divideUsd(spend, answers) : null,
    },
  };
}

function latenciesOf({ latencies }: EndpointCounts): Insight["latencyMs"] {
  const sorted = [...latencies].sort(([a], [b]) => a - b);
  const size = totalCount(latencies);
  const percentile = (percent: number): number | null => keyAtRank(sorted, Math.ceil((size * percent) / 100));
  return { p50: percentile(50), p95: percentile(95), p99: percentile(99) };
}

function failuresOf({ failures }: EndpointCounts): Insight["failures"] {
  return [...failures]
    .sort(([a, timesA], [b, timesB]) => timesB - timesA || compare(a, b))
    .map(([key, count]) => ({
      reason: key.slice(key.indexOf(" ") + 1),
      fault: FAULTS.find((fault) => key.startsWith(`${fault} `)) ?? "unknown",
      count,
    }));
}

/** Under this score no price makes an endpoint good value. */
const WORKING_SCORE = 0.35;

/** Best value first: the least that one delivered answer is expected to cost at the latest price. */
export function rankByValue(insights: Insight[]): Insight[] {
  return insights.toSorted(
    (a, b) =>
      tierOf(a) - tierOf(b) ||
      Number(a.testnet) - Number(b.testnet) ||
      compare(expectedCost(a), expectedCost(b)) ||
      b.reliability.score - a.reliability.score ||
      compare(a.endpoint, b.endpoint),
  );
}

function tierOf({ interactionCount, averageCost, reliability, unreachableSince }: Insight): number {
  if (unreachableSince) return 4;
  if (interactionCount === 0) return 3;
  if (averageCost === null) return 2;
  return reliability.score < WORKING_SCORE ? 1 : 0;
}

/** A sort key and never a sum of money, so a float will do. */
function expectedCost({ interactionCount, cost, listedUsd, reliability }: Insight): number {
  const price = (interactionCount === 0 ? listedUsd : null) ?? cost.lastUsd;
  return price === null || reliability.score === 0 ? Number.POSITIVE_INFINITY : Number(price) / reliability.score;
}

const compare = <Key extends string | number>(a: Key, b: Key): number => (a < b ? -1 : a > b ? 1 : 0);
