// The chain watcher's entry point. It is loaded only when a node is configured, because viem is slow to load.
export { watchChains } from "./watch.ts";
