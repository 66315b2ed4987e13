// The chain watcher's entry point.
export { openChainReader, watchChains } from "./watch.ts";
