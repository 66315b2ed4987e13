// Helpers for asynchronous work that know nothing of payments.
export { createBatcher } from "./batcher.ts";
export { connectThread } from "./connect-thread.ts";
export { forEachYielding } from "./for-each-yielding.ts";
export { closeGracefully, listeningUrl } from "./listening.ts";
export { startThread } from "./start-thread.ts";
export { createTurns } from "./turns.ts";
