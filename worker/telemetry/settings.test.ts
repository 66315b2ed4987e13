import { expect, test } from "vitest";
import { readTelemetrySettings } from "./settings.ts";

const URL = "http://127.0.0.1:4318";
function read(env) {
  const lines = [];
  return { settings: readTelemetrySettings(env, (line) => lines.push(line)), lines };
}

test.each([
  {},
  { OTEL_EXPORTER_OTLP_ENDPOINT: " ", OTEL_EXPORTER_OTLP_PROTOCOL: "grpc", OTEL_SERVICE_NAME: "a" },
  { OTEL_EXPORTER_OTLP_ENDPOINT: URL, OTEL_SDK_DISABLED: "TRUE" },
  { OTEL_EXPORTER_OTLP_ENDPOINT: URL, OTEL_TRACES_EXPORTER: "none", OTEL_METRICS_EXPORTER: "none" },
])("%j exports nothing and says nothing", (env) => {
  expect(read(env)).toEqual({ settings: undefined, lines: [] });
});

test("the common endpoint gains the signal's path, and a signal's own variables win", () => {
  const { settings } = read({
    OTEL_EXPORTER_OTLP_ENDPOINT: `${URL}/otlp/`,
    OTEL_EXPORTER_OTLP_METRICS_ENDPOINT: `${URL}/m`,
    OTEL_EXPORTER_OTLP_METRICS_PROTOCOL: "http/json",
  });
  expect(settings).toMatchObject({
    traces: { url: `${URL}/otlp/v1/traces`, json: false },
    metrics: { url: `${URL}/m`, json: true },
  });
});

test("one signal can be off while the other is on", () => {
  expect(read({ OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: URL }).settings).toMatchObject({ traces: {}, metrics: undefined });
  const { settings } = read({ OTEL_EXPORTER_OTLP_ENDPOINT: URL, OTEL_TRACES_EXPORTER: "none" });
  expect(settings).toMatchObject({ traces: undefined, metrics: { url: `${URL}/v1/metrics` } });
});

test.each([
  [{ OTEL_EXPORTER_OTLP_ENDPOINT: URL, OTEL_EXPORTER_OTLP_PROTOCOL: "grpc" }, /PROTOCOL is grpc.*http\/protobuf/],
  [
    { OTEL_EXPORTER_OTLP_ENDPOINT: "user:secret@host:4318" },
    /ENDPOINT must be a URL that starts with http:\/\/ or \S+$/,
  ],
  [{ OTEL_TRACES_EXPORTER: "otlp" }, /no traces are exported: OTEL_EXPORTER_OTLP_ENDPOINT is not set/],
  [{ OTEL_TRACES_EXPORTER: "zipkin" }, /OTEL_TRACES_EXPORTER must be otlp or none/],
])("%j gets one line, and no export", (env, line) => {
  expect(read(env)).toEqual({ settings: undefined, lines: [expect.stringMatching(line)] });
});

test("a number that cannot be used is named, and its default stands", () => {
  expect(read({ OTEL_EXPORTER_OTLP_ENDPOINT: URL, OTEL_BSP_SCHEDULE_DELAY: "5s" })).toMatchObject({
    settings: { waitMs: 5000 },
    lines: [expect.stringContaining("OTEL_BSP_SCHEDULE_DELAY")],
  });
});
