// What the other parts may use of the collector.
export { createCollector, createMonitor } from "./collector.ts";
export { ensureOwner } from "./keyring.ts";
export type { App, MonitorParts } from "./parts.ts";
