// The pipeline's own health for Prometheus. It needs no key, so no label or figure is about any one project.

import type { ExportStats } from "../../schemas/api/telemetry.ts";
import { SECOND } from "../../schemas/basics/time-units.ts";
import type { Backlog } from "../../store/index.ts";
import type { App, MonitorDependencies } from "../dependencies.ts";
import type { IngestCounts } from "../ingest/counts.ts";
import { metricFamily, PROMETHEUS_TYPE } from "../prometheus.ts";

/** A metric of one number, or of one for each value of `label`. */
function family(name: string, help: string, values: number | Record<string, number>, label = ""): string {
  const samples =
    typeof values === "number"
      ? [{ value: values }]
      : Object.entries(values).map(([key, value]) => ({ labels: { [label]: key }, value }));
  return metricFamily(name, help, samples);
}

const ofIngest = ({ accepted, rejected, refused }: IngestCounts): string[] => [
  family("events_accepted_total", "Events that were made durable, repeats included.", accepted),
  family("events_rejected_total", "Events that were turned down one by one.", rejected),
  family("event_requests_refused_total", "Requests with events that were turned down whole.", refused, "status"),
];

const ofBacklog = ({ batches, bytes, since, setAside }: Backlog): string[] => [
  family("queue_depth", "Batches that were acknowledged and are not yet in the books.", batches),
  family("queue_bytes", "The size of those batches.", bytes),
  family("queue_lag_seconds", "The age of the oldest.", since === null ? 0 : Math.max(Date.now() - since, 0) / SECOND),
  family("queue_set_aside", "Jobs, or without Redis payments, that could not be put in the books.", setAside),
];

const ofExport = (stats: ExportStats): string[] => [
  family("export_queued_payments", "Payments that wait to be exported.", stats.queued),
  family("export_sent_payments_total", "Payments whose spans reached the backend.", stats.sent),
  family("export_dropped_payments_total", "Payments whose export was given up.", stats.dropped, "reason"),
  family("export_rejected_spans_total", "Spans that reached the backend and that it rejected.", stats.rejectedSpans),
  family("export_metric_failures_total", "Exports of metrics that failed.", stats.failedMetricExports),
];

const schema = {
  summary: "The pipeline's health, in Prometheus's text format",
  tags: ["health"],
  security: [],
};

export function metricsRoutes(app: App, { eventSink, ledger, counts, exportStats }: MonitorDependencies): void {
  app.get("/metrics", { schema }, async (_request, reply) => {
    // An outage is when the other figures are wanted most.
    const backlog = await eventSink.backlog().catch(() => undefined);
    const exported = await exportStats?.();
    const families = [
      ...(counts ? ofIngest(counts) : []),
      family("queue_up", "Whether the queue could be measured.", Number(backlog !== undefined)),
      ...(backlog ? ofBacklog(backlog) : []),
      family(
        "ledger_audit_differences_total",
        "Budget accounts that an audit had to correct.",
        ledger.auditDifferences(),
      ),
      ...(exported ? ofExport(exported) : []),
    ];
    return reply.type(PROMETHEUS_TYPE).send(families.join(""));
  });
}
