// Sends one signal to its OTLP backend. opentelemetry-js handles headers, compression, certificates, timeouts and
// retries.
import { ExportResultCode } from "@opentelemetry/core";
import { OTLPExporterError } from "@opentelemetry/otlp-exporter-base";
import { convertLegacyHttpOptions, createOtlpHttpExportDelegate } from "@opentelemetry/otlp-exporter-base/node-http";
import type { IExporterMetricsHelper, ISerializer } from "@opentelemetry/otlp-transformer";
import { type Log, messageOf } from "../../schemas/basics/errors.ts";
import type { OtlpTarget, Signal } from "./settings.ts";

/** Resolves to whether the backend accepted the data, and never rejects. */
export type Send<Data> = (data: Data) => Promise<boolean>;

export function createOtlpSender<Data>(
  signal: Signal,
  { url, json }: OtlpTarget,
  serializer: ISerializer<Data, unknown>,
  helper: IExporterMetricsHelper<Data>,
  log: Log,
): Send<Data> {
  const headers = { "Content-Type": json ? "application/json" : "application/x-protobuf" };
  const options = convertLegacyHttpOptions({ url }, signal.toUpperCase(), `v1/${signal}`, headers);
  const exporter = createOtlpHttpExportDelegate(options, serializer, `otlp_http_${signal}`, helper, undefined);
  // Only the origin is logged, because the rest of the URL may hold a secret.
  const { origin } = new URL(url);
  let failing = false;

  const causeOf = (error: unknown): string =>
    error instanceof OTLPExporterError && error.code ? `it answered ${error.code}` : messageOf(error).slice(0, 200);

  return async (data) => {
    try {
      await new Promise<void>((resolve, reject) =>
        exporter.export(data, ({ code, error }) => (code === ExportResultCode.SUCCESS ? resolve() : reject(error))),
      );
    } catch (error) {
      if (!failing) log(`${signal} do not reach ${origin}: ${causeOf(error)}`);
      failing = true;
      return false;
    }
    if (failing) log(`${signal} reach ${origin} again`);
    failing = false;
    return true;
  };
}
