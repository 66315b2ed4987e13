// What the other parts may use of the collector.
export { createCollector, createMonitor } from "./collector.ts";
export type { App, CollectorDependencies } from "./dependencies.ts";
export { parseOnThread } from "./ingest/parser-thread.ts";
export { ensureOwner } from "./keyring.ts";
