// The OpenTelemetry export's entry point. It is loaded only when a backend is configured.
export { startTelemetry } from "./telemetry.ts";
