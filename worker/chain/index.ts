// The chain watcher's entry point. It is loaded only when a node is configured.
export { openChainReader, watchChains } from "./watch.ts";
