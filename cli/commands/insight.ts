import type { Insight, Reliability } from "../../schemas/api/api-types.ts";
import { type ClientOptions, createClient } from "../client.ts";
import { type Column, formatFields, formatTable } from "../table.ts";
import {
  formatEstimate,
  formatLabelled,
  formatMs,
  formatOutcomes,
  formatPercent,
  formatTime,
  formatUsd,
} from "./format.ts";
import { type OutputOptions, printResult } from "./output.ts";

const FAILURES: Column<Insight["failures"][number]>[] = [
  { title: "FAILURES", cell: ({ count }) => count, right: true },
  { title: "FAULT", cell: ({ fault }) => fault },
  { title: "REASON", cell: ({ reason }) => reason },
];

const BASES: Record<Reliability["basis"], string> = {
  endpoint: "",
  host: ", judged by other endpoints on its host",
  recipient: ", judged by other endpoints of its recipient",
  shared: ", judged by an imported history",
  none: ", judged only by how this project's first calls have gone",
};

function reliabilityOf({ reliability }: Insight): string {
  const estimate = `${formatEstimate(reliability)} that the next payment is delivered${BASES[reliability.basis]}`;
  return reliability.basis === "none" ? `unknown: ${estimate}` : estimate;
}

function textOf(insight: Insight): string {
  const { cost, latencyMs, successRate, failures } = insight;
  const fields = formatFields([
    ["Endpoint", insight.endpoint],
    ["Capability", insight.capability],
    ["Money", insight.testnet ? "test money only" : null],
    ["Unreachable", insight.unreachableSince && `since ${formatTime(insight.unreachableSince)}`],
    ["Reliability", reliabilityOf(insight)],
    ["Delivered", successRate === null ? null : `${formatPercent(successRate)} of ${insight.interactionCount}`],
    ["Outcomes", formatOutcomes(insight.outcomes)],
    [
      "Price",
      formatLabelled({
        last: formatUsd(cost.lastUsd),
        median: formatUsd(cost.medianUsd),
        highest: formatUsd(cost.maxUsd),
      }),
    ],
    ["Listed price", formatUsd(insight.listedUsd)],
    ["Per delivery", formatUsd(cost.perDeliveredUsd)],
    [
      "Latency",
      formatLabelled({ p50: formatMs(latencyMs.p50), p95: formatMs(latencyMs.p95), p99: formatMs(latencyMs.p99) }),
    ],
    ["Last seen", formatTime(insight.lastSeenAt) ?? "not in the last 30 days"],
  ]);
  return failures.length === 0 ? fields : `${fields}\n\n${formatTable(failures, FAILURES)}`;
}

export async function insight(endpoint: string, options: ClientOptions & OutputOptions): Promise<void> {
  const answer = await createClient(options).request<Insight>("GET", "/v1/insights", { query: { endpoint } });
  await printResult(options, answer, () => textOf(answer));
}
