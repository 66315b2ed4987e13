import type { Insight } from "../../schemas/api-types.ts";
import { type ClientOptions, createClient } from "../client.ts";
import { type Column, fieldsOf, tableOf } from "../table.ts";
import { log } from "../terminal.ts";
import { dollars, estimate, listed, millis, moment, outcomesOf, percent } from "./figures.ts";
import { type OutputOptions, show } from "./output.ts";

const FAILURES: Column<Insight["failures"][number]>[] = [
  { title: "FAILURES", cell: ({ count }) => count, right: true },
  { title: "FAULT", cell: ({ fault }) => fault },
  { title: "REASON", cell: ({ reason }) => reason },
];

function reliabilityOf({ reliability }: Insight): string {
  if (reliability.basis === "none") return "unknown: no payment here or on its host says how it delivers";
  const basis = reliability.basis === "host" ? ", judged by other endpoints on its host" : "";
  return `${estimate(reliability)} that the next payment is delivered${basis}`;
}

function textOf(insight: Insight): string {
  const { cost, latencyMs, successRate, failures } = insight;
  const fields = fieldsOf([
    ["Endpoint", insight.endpoint],
    ["Capability", insight.capability],
    ["Money", insight.testnet ? "test money only" : null],
    ["Reliability", reliabilityOf(insight)],
    ["Delivered", successRate === null ? null : `${percent(successRate)} of ${insight.interactionCount}`],
    ["Outcomes", outcomesOf(insight.outcomes)],
    ["Price", listed({ last: dollars(cost.lastUsd), median: dollars(cost.medianUsd), highest: dollars(cost.maxUsd) })],
    ["Listed price", dollars(insight.listedUsd)],
    ["Per delivery", dollars(cost.perDeliveredUsd)],
    ["Latency", listed({ p50: millis(latencyMs.p50), p95: millis(latencyMs.p95), p99: millis(latencyMs.p99) })],
    ["Last seen", moment(insight.lastSeenAt) ?? "not in the last 30 days"],
  ]);
  return failures.length === 0 ? fields : `${fields}\n\n${tableOf(failures, FAILURES)}`;
}

export async function insight(endpoint: string, options: ClientOptions & OutputOptions): Promise<void> {
  const answer = await createClient(options).request<Insight>("GET", "/v1/insights", { query: { endpoint } });
  await show(options, answer, () => textOf(answer));
  if (answer.lastSeenAt === null && !/^\/|:\/\//.test(endpoint)) log(`did you mean https://${endpoint}?`);
}
