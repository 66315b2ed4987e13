import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import pLimit from "p-limit";

/**
 * A queue that lets one caller go on for each turn of the event loop. Work that arrives in a burst waits in it, so that
 * other work on the thread is done in between.
 */
export function createTurns(): () => Promise<void> {
  const inOrder = pLimit(1);
  return () => inOrder(() => yieldToEventLoop());
}
