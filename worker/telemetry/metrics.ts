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
import { type PaymentEntry, SECOND } from "../../schemas/books.ts";
import type { Log } from "../../schemas/errors.ts";
import { addUsd } from "../../schemas/money.ts";
import type { ExportStats } from "../../schemas/telemetry.ts";
import type { FinishedPayment } from "./export-status.ts";
import { createOtlpSender } from "./otlp.ts";
import type { OtlpTarget, TelemetrySettings } from "./settings.ts";
import type { TelemetrySource } from "./spans.ts";

/** Pairs of project and network that get series of their own. */
const MAX_PAIRS = 100;
/** Above what the attributes can come to: the library's overflow series would mix live payments with test ones. */
const MAX_SERIES = 10_000;
const BUCKETS_S = [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60];

const isBought = (entry: PaymentEntry): boolean => entry.sides.includes("buyer");
const SUMS: { name: string; about: string; takes(entry: PaymentEntry): boolean }[] = [
  { name: "spend", about: "charged to buyers", takes: (entry) => isBought(entry) && entry.charged === "yes" },
  {
    name: "waste",
    about: "charged to buyers for nothing",
    takes: (entry) => isBought(entry) && entry.outcome === "paid_not_delivered",
  },
  {
    name: "revenue",
    about: "charged by sellers",
    takes: (entry) => entry.sides.includes("seller") && entry.charged === "yes",
  },
];

export interface Metrics {
  add(payment: FinishedPayment): void;
  /** Sends them a last time. */
  close(): Promise<void>;
}

/** The sums are kept exactly, and become floats only on the wire, so that no error builds up. */
function dollarCounter(meter: Meter, name: string, description: string): (usd: string, place: Attributes) => void {
  const sums = new Map<Attributes, string>();
  meter.createObservableCounter(name, { description, unit: "{USD}" }).addCallback((result) => {
    for (const [place, usd] of sums) result.observe(Number(usd), place);
  });
  return (usd, place) => void sums.set(place, addUsd(sums.get(place) ?? "0", usd));
}

/** A project and network as attributes, the same object each time. A sender cannot multiply them. */
function createPlaces(): (payment: FinishedPayment) => Attributes {
  const places = new Map<string, Attributes>();
  const elsewhere = { "tollbook.project": "_other", "x402.network": "_other" };
  return ({ project, entry }) => {
    // Only an asset from the table vouches for the name of its network.
    const network = (entry.symbol && entry.network) || "_other";
    const key = `${project} ${network}`;
    if (!places.has(key) && places.size < MAX_PAIRS) {
      places.set(key, { "tollbook.project": project, "x402.network": network });
    }
    return places.get(key) ?? elsewhere;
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
        void send(metrics).then((taken) => {
          if (!taken) stats.failedMetricExports++;
          done({ code: taken ? ExportResultCode.SUCCESS : ExportResultCode.FAILED });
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

  const timer = (name: string, description: string): Histogram =>
    meter.createHistogram(`x402.${name}.duration`, {
      description,
      unit: "s",
      advice: { explicitBucketBoundaries: BUCKETS_S },
    });
  const payments = meter.createCounter("x402.payments", { description: "Finished payments", unit: "{payment}" });
  const durations = timer("payment", "From sending the proof to the answer");
  const steps = (["verify", "settle"] as const).map((step) => ({
    step,
    histogram: timer(step, `How long the facilitator took to ${step}`),
  }));
  // Test money has names of its own, so that no query adds it to live money by leaving out a filter.
  const sums = SUMS.map(({ name, about, takes }) => ({
    takes,
    live: dollarCounter(meter, `x402.${name}`, `Live dollars ${about}`),
    test: dollarCounter(meter, `x402.test.${name}`, `Test dollars ${about}`),
  }));
  const placeOf = createPlaces();

  return {
    add(payment) {
      const { entry } = payment;
      const place = placeOf(payment);
      const where = { ...place, "x402.testnet": entry.testnet };
      const ended = { ...where, "x402.outcome": entry.outcome };
      payments.add(1, { ...ended, "x402.charged": entry.charged, "x402.priced": entry.usd !== null });
      if (entry.durationMs !== null) durations.record(entry.durationMs / SECOND, ended);
      for (const { step, histogram } of steps) {
        const ms = entry[`${step}Ms`];
        if (ms !== null) histogram.record(ms / SECOND, { ...where, "x402.result": entry[step] });
      }
      if (entry.usd === null) return;
      for (const { takes, live, test } of sums) if (takes(entry)) (entry.testnet ? test : live)(entry.usd, place);
    },
    close: () => provider.shutdown(),
  };
}
