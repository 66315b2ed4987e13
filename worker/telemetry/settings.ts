// Reads the standard OTEL_* variables. This file imports no OpenTelemetry library, so none is loaded unless export is
// on.
import type { Log } from "../../schemas/basics/errors.ts";
import { isWholeNumber } from "../../schemas/basics/text.ts";

export type Signal = "traces" | "metrics";

export interface OtlpTarget {
  url: string;
  json: boolean;
}

export interface TelemetrySettings extends Record<Signal, OtlpTarget | undefined> {
  /** How long a finished payment waits for its other sides. */
  waitMs: number;
  /** The maximum number of payments that wait for export. */
  queueSize: number;
  /** The maximum number of spans in one request. */
  batchSize: number;
  metricsEveryMs: number;
  temporality: "cumulative" | "delta" | "lowmemory";
}

const MAX_INT32 = 2 ** 31 - 1;

/**
 * Returns `undefined` if nothing is to be exported. These variables are often set for a whole cluster, so an unusable
 * value is logged and never stops the server from starting.
 */
export function readTelemetrySettings(env: NodeJS.ProcessEnv, log: Log): TelemetrySettings | undefined {
  const readText = (name: string): string | undefined => env[name]?.trim() || undefined;
  const readLowerCase = (name: string): string | undefined => readText(name)?.toLowerCase();
  if (readLowerCase("OTEL_SDK_DISABLED") === "true") return undefined;

  const signalsByProblem = new Map<string, Signal[]>();
  function readTarget(signal: Signal): OtlpTarget | undefined {
    const disable = (problem: string): undefined =>
      void signalsByProblem.set(problem, [...(signalsByProblem.get(problem) ?? []), signal]);
    const variableName = (suffix: string): string => {
      const signalSpecific = `OTEL_EXPORTER_OTLP_${signal.toUpperCase()}_${suffix}`;
      return readText(signalSpecific) ? signalSpecific : `OTEL_EXPORTER_OTLP_${suffix}`;
    };
    const exporterName = `OTEL_${signal.toUpperCase()}_EXPORTER`;
    const exporters = readLowerCase(exporterName)?.split(/\s*,\s*/);
    const endpointName = variableName("ENDPOINT");
    const protocolName = variableName("PROTOCOL");
    const endpoint = readText(endpointName);
    const protocol = readLowerCase(protocolName) ?? "http/protobuf";

    if (exporters?.includes("none")) return undefined;
    if (exporters && !exporters.includes("otlp")) return disable(`${exporterName} must be otlp or none`);
    if (endpoint === undefined) return exporters && disable(`${endpointName} is not set`);
    if (protocol === "grpc") {
      return disable(
        `${protocolName} is grpc, and Tollbook speaks only http/protobuf and http/json (usually on port 4318)`,
      );
    }
    if (protocol !== "http/protobuf" && protocol !== "http/json") {
      return disable(`${protocolName} must be http/protobuf or http/json`);
    }
    // The endpoint may hold a password, so the message does not quote it.
    if (!/^https?:\/\//i.test(endpoint) || !URL.canParse(endpoint)) {
      return disable(`${endpointName} must be a URL that starts with http:// or https://`);
    }
    const url = new URL(endpoint);
    if (endpointName === "OTEL_EXPORTER_OTLP_ENDPOINT") url.pathname = url.pathname.replace(/\/?$/, `/v1/${signal}`);
    return { url: url.href, json: protocol === "http/json" };
  }

  function readCount(name: string, defaultValue: number): number {
    const text = readText(name);
    if (text === undefined) return defaultValue;
    if (isWholeNumber(text, 1, MAX_INT32)) return Number(text);
    log(`${name} must be a whole number from 1 to ${MAX_INT32}; ${defaultValue} is used`);
    return defaultValue;
  }

  function readTemporality(name: string): TelemetrySettings["temporality"] {
    const word = readLowerCase(name) ?? "cumulative";
    if (word === "cumulative" || word === "delta" || word === "lowmemory") return word;
    log(`${name} must be cumulative, delta or lowmemory; cumulative is used`);
    return "cumulative";
  }

  const traces = readTarget("traces");
  const metrics = readTarget("metrics");
  for (const [problem, signals] of signalsByProblem) log(`no ${signals.join(" or ")} are exported: ${problem}`);
  if (!traces && !metrics) return undefined;
  return {
    traces,
    metrics,
    waitMs: readCount("OTEL_BSP_SCHEDULE_DELAY", 5000),
    queueSize: readCount("OTEL_BSP_MAX_QUEUE_SIZE", 20_000),
    batchSize: readCount("OTEL_BSP_MAX_EXPORT_BATCH_SIZE", 512),
    metricsEveryMs: readCount("OTEL_METRIC_EXPORT_INTERVAL", 60_000),
    temporality: readTemporality("OTEL_EXPORTER_OTLP_METRICS_TEMPORALITY_PREFERENCE"),
  };
}
