// Which signals go where, by the standard variables. It imports no library, so that no export means nothing loaded.
import type { Log } from "../../schemas/errors.ts";
import { isWholeNumber } from "../../schemas/text.ts";

export type Signal = "traces" | "metrics";

export interface OtlpTarget {
  url: string;
  json: boolean;
}

export interface TelemetrySettings extends Record<Signal, OtlpTarget | undefined> {
  /** How long a finished payment waits for its other sides. */
  waitMs: number;
  /** Payments that may wait. */
  queueSize: number;
  /** Spans in one request. */
  batchSize: number;
  metricsEveryMs: number;
  temporality: "cumulative" | "delta" | "lowmemory";
}

const MOST = 2 ** 31 - 1;

/**
 * `undefined` where nothing is to be exported. These variables are often set for a whole cluster, so a value that
 * cannot be used costs a line in the log and never the start.
 */
export function readTelemetrySettings(env: NodeJS.ProcessEnv, log: Log): TelemetrySettings | undefined {
  const textOf = (name: string): string | undefined => env[name]?.trim() || undefined;
  const wordOf = (name: string): string | undefined => textOf(name)?.toLowerCase();
  if (wordOf("OTEL_SDK_DISABLED") === "true") return undefined;

  const faults = new Map<string, Signal[]>();
  function targetOf(signal: Signal): OtlpTarget | undefined {
    const off = (fault: string): undefined => void faults.set(fault, [...(faults.get(fault) ?? []), signal]);
    const nameOf = (what: string): string => {
      const own = `OTEL_EXPORTER_OTLP_${signal.toUpperCase()}_${what}`;
      return textOf(own) ? own : `OTEL_EXPORTER_OTLP_${what}`;
    };
    const exporterName = `OTEL_${signal.toUpperCase()}_EXPORTER`;
    const exporters = wordOf(exporterName)?.split(/\s*,\s*/);
    const [endpointName, protocolName] = [nameOf("ENDPOINT"), nameOf("PROTOCOL")];
    const endpoint = textOf(endpointName);
    const protocol = wordOf(protocolName) ?? "http/protobuf";

    if (exporters?.includes("none")) return undefined;
    if (exporters && !exporters.includes("otlp")) return off(`${exporterName} must be otlp or none`);
    if (endpoint === undefined) return exporters && off(`${endpointName} is not set`);
    if (protocol === "grpc") {
      return off(
        `${protocolName} is grpc, and Tollbook speaks only http/protobuf and http/json (usually on port 4318)`,
      );
    }
    if (protocol !== "http/protobuf" && protocol !== "http/json") {
      return off(`${protocolName} must be http/protobuf or http/json`);
    }
    // It may hold a password, so it is not quoted.
    if (!/^https?:\/\//i.test(endpoint) || !URL.canParse(endpoint)) {
      return off(`${endpointName} must be a URL that starts with http:// or https://`);
    }
    const url = new URL(endpoint);
    if (endpointName === "OTEL_EXPORTER_OTLP_ENDPOINT") url.pathname = url.pathname.replace(/\/?$/, `/v1/${signal}`);
    return { url: url.href, json: protocol === "http/json" };
  }

  function countOf(name: string, usual: number): number {
    const text = textOf(name);
    if (text === undefined) return usual;
    if (isWholeNumber(text, 1, MOST)) return Number(text);
    log(`${name} must be a whole number from 1 to ${MOST}; ${usual} is used`);
    return usual;
  }

  function temporalityOf(name: string): TelemetrySettings["temporality"] {
    const word = wordOf(name) ?? "cumulative";
    if (word === "cumulative" || word === "delta" || word === "lowmemory") return word;
    log(`${name} must be cumulative, delta or lowmemory; cumulative is used`);
    return "cumulative";
  }

  const [traces, metrics] = [targetOf("traces"), targetOf("metrics")];
  for (const [fault, signals] of faults) log(`no ${signals.join(" or ")} are exported: ${fault}`);
  if (!traces && !metrics) return undefined;
  return {
    traces,
    metrics,
    waitMs: countOf("OTEL_BSP_SCHEDULE_DELAY", 5000),
    queueSize: countOf("OTEL_BSP_MAX_QUEUE_SIZE", 20_000),
    batchSize: countOf("OTEL_BSP_MAX_EXPORT_BATCH_SIZE", 512),
    metricsEveryMs: countOf("OTEL_METRIC_EXPORT_INTERVAL", 60_000),
    temporality: temporalityOf("OTEL_EXPORTER_OTLP_METRICS_TEMPORALITY_PREFERENCE"),
  };
}
