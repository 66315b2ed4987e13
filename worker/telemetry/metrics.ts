// Counts, sums and durations of the payments that this process exports.
import type { Attributes, Histogram, Meter } from "@opentelemetry/api";
import { ExportResultCode } from "@opentelemetry/core";
import {
  JsonMetricsSerializer,
  MetricsExporterMetricsHelper,
  ProtobufMetricsSerializer,
} from "@opentelemetry/otlp-transformer";
import {
  AggregationTemporality,
  InstrumentType,
  MeterProvider,
  PeriodicExportingMetricReader,
} from "@opentelemetry/sdk-metrics";
import type { ExportStats } from "../../schemas/api/telemetry.ts";
import type { Log } from "../../schemas/basics/errors.ts";
import { SECOND } from "../../schemas/basics/time-units.ts";
import { addUsd } from "../../schemas/money/money.ts";
import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import type { FinishedPayment } from "./export-status.ts";
import { createOtlpSender } from "./otlp.ts";
import type { OtlpTarget, TelemetrySettings } from "./settings.ts";
import type { TelemetrySource } from "./spans.ts";

/** Only this many pairs of project and network get series of their own. */
const MAX_PROJECT_NETWORK_PAIRS = 100;
/**
 * This is more than the attributes can produce, because the library's overflow series would mix live and test payments.
 */
const MAX_SERIES = 10_000;
const BUCKET_BOUNDS_SECONDS = [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60];

const hasBuyerSide = (entry: PaymentEntry): boolean => entry.sides.includes("buyer");
const DOLLAR_SUMS: { name: string; description: string; appliesTo(entry: PaymentEntry): boolean }[] = [
  {
    name: "spend",
    description: "charged to buyers",
    appliesTo: (entry) => hasBuyerSide(entry) && entry.charged === "yes",
  },
  {
    name: "waste",
    description: "charged to buyers for nothing",
    appliesTo: (entry) => hasBuyerSide(entry) && entry.outcome === "paid_not_delivered",
  },
  {
    name: "revenue",
    description: "charged by sellers",
    appliesTo: (entry) => entry.sides.includes("seller") && entry.charged === "yes",
  },
];

export interface Metrics {
  add(payment: FinishedPayment): void;
  /** Exports the metrics one last time. */
  close(): Promise<void>;
}

/** The sums are kept exactly, and become floats only on the wire, so that no error builds up. */
function dollarCounter(
  meter: Meter,
  name: string,
  description: string,
): (usd: string, baseAttributes: Attributes) => void {
  const sums = new Map<Attributes, string>();
  meter.createObservableCounter(name, { description, unit: "{USD}" }).addCallback((result) => {
    for (const [baseAttributes, usd] of sums) result.observe(Number(usd), baseAttributes);
  });
  return (usd, baseAttributes) => void sums.set(baseAttributes, addUsd(sums.get(baseAttributes) ?? "0", usd));
}

/**
 * Returns one shared attributes object for each project and network. The number of objects is capped, so that a sender
 * cannot create unlimited series.
 */
function createAttributeCache(): (payment: FinishedPayment) => Attributes {
  const attributesByKey = new Map<string, Attributes>();
  const overflowAttributes = { "tollbook.project": "_other", "x402.network": "_other" };
  return ({ project, entry }) => {
    // A network's name is trusted only when the payment's asset is a known one.
    const network = (entry.symbol && entry.network) || "_other";
    const key = `${project} ${network}`;
    if (!attributesByKey.has(key) && attributesByKey.size < MAX_PROJECT_NETWORK_PAIRS) {
      attributesByKey.set(key, { "tollbook.project": project, "x402.network": network });
    }
    return attributesByKey.get(key) ?? overflowAttributes;
  };
}

export function openMetrics(
  target: OtlpTarget,
  { metricsEveryMs, temporality }: TelemetrySettings,
  { resource, instrumentationScope: scope }: TelemetrySource,
  stats: ExportStats,
  log: Log,
): Metrics {
  const serializer = target.json ? JsonMetricsSerializer : ProtobufMetricsSerializer;
  const send = createOtlpSender("metrics", target, serializer, MetricsExporterMetricsHelper, log);
  const reader = new PeriodicExportingMetricReader({
    exportIntervalMillis: metricsEveryMs,
    cardinalityLimits: { default: MAX_SERIES },
    exporter: {
      export(metrics, done) {
        void send(metrics).then((accepted) => {
          if (!accepted) stats.failedMetricExports++;
          done({ code: accepted ? ExportResultCode.SUCCESS : ExportResultCode.FAILED });
        });
      },
      selectAggregationTemporality: (type) =>
        temporality === "delta" || (temporality === "lowmemory" && type !== InstrumentType.OBSERVABLE_COUNTER)
          ? AggregationTemporality.DELTA
          : AggregationTemporality.CUMULATIVE,
      // The reader itself waits for a request that is under way.
      forceFlush: () => Promise.resolve(),
      shutdown: () => Promise.resolve(),
    },
  });
  const provider = new MeterProvider({ resource, readers: [reader] });
  const meter = provider.getMeter(scope.name, scope.version);

  const durationHistogram = (name: string, description: string): Histogram =>
    meter.createHistogram(`x402.${name}.duration`, {
      description,
      unit: "s",
      advice: { explicitBucketBoundaries: BUCKET_BOUNDS_SECONDS },
    });
  const payments = meter.createCounter("x402.payments", { description: "Finished payments", unit: "{payment}" });
  const durations = durationHistogram("payment", "From sending the proof to the answer");
  const steps = (["verify", "settle"] as const).map((step) => ({
    step,
    histogram: durationHistogram(step, `How long the facilitator took to ${step}`),
  }));
  // Test money has names of its own, so that no query adds it to live money by leaving out a filter.
  const sums = DOLLAR_SUMS.map(({ name, description, appliesTo }) => ({
    appliesTo,
    live: dollarCounter(meter, `x402.${name}`, `Live dollars ${description}`),
    test: dollarCounter(meter, `x402.test.${name}`, `Test dollars ${description}`),
  }));
  const attributesOf = createAttributeCache();

  return {
    add(payment) {
      const { entry } = payment;
      const baseAttributes = attributesOf(payment);
      const attributes = { ...baseAttributes, "x402.testnet": entry.testnet };
      const outcomeAttributes = { ...attributes, "x402.outcome": entry.outcome };
      payments.add(1, { ...outcomeAttributes, "x402.charged": entry.charged, "x402.priced": entry.usd !== null });
      if (entry.durationMs !== null) durations.record(entry.durationMs / SECOND, outcomeAttributes);
      for (const { step, histogram } of steps) {
        const ms = entry[`${step}Ms`];
        if (ms !== null) histogram.record(ms / SECOND, { ...attributes, "x402.result": entry[step] });
      }
      if (entry.usd === null) return;
      for (const { appliesTo, live, test } of sums)
        if (appliesTo(entry)) (entry.testnet ? test : live)(entry.usd, baseAttributes);
    },
    close: () => provider.shutdown(),
  };
}
