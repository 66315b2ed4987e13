// What the other parts may use of the worker.

export { deliverWebhooks } from "./alerts/deliver-webhooks.ts";
export { watchAlerts } from "./alerts/watch-alerts.ts";
export { keepEndpointStates } from "./endpoints/store-states.ts";
export type { WorkerDependencies } from "./fold/fold-batches.ts";
export { rebuild } from "./fold/rebuild.ts";
export { enforceRetention } from "./retention.ts";
export { readTelemetrySettings } from "./telemetry/settings.ts";
export type { Telemetry } from "./telemetry/telemetry.ts";
export { startWorker, type Worker } from "./worker.ts";
