import type { Insight } from "../../schemas/api-types.ts";
import { type ClientOptions, createClient } from "../client.ts";
import { type Column, formatFields, formatTable } from "../table.ts";
import { log } from "../terminal.ts";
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

function reliabilityOf({ reliability }: Insight): string {
  if (reliability.basis === "none") return "unknown: no payment here or on its host says how it delivers";
  const basis = reliability.basis === "host" ? ", judged by other endpoints on its host" : "";
  return `${formatEstimate(reliability)} that the next payment is delivered${basis}`;
}

function textOf(insight: Insight): string {
  const { cost, latencyMs, successRate, failures } = insight;
  const fields = formatFields([
    ["Endpoint", insight.endpoint],
    ["Capability", insight.capability],
    ["Money", insight.testnet ? "test money only" : null],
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
  if (answer.lastSeenAt === null && !/^\/|:\/\//.test(endpoint)) log(`did you mean https://${endpoint}?`);
}
