import { randomInt } from "node:crypto";
import { listen } from "../../examples/economy/loopback.ts";

// Systems give out ports from 32768 up, to whoever listens on port 0 or connects. Below that, each of vitest's
// workers has a range of its own.
const RANGE = 1000;
const FIRST_PORT = 12_000 + (Number(process.env.VITEST_POOL_ID ?? 0) % 20) * RANGE;
let turn = randomInt(RANGE);

/** A free port that no other test takes meanwhile: for a server that starts later or twice, or for none at all. */
export async function reservePort(): Promise<number> {
  for (let tries = 0; tries < RANGE; tries++) {
    const listener = await listen(undefined, FIRST_PORT + (turn++ % RANGE)).catch(() => undefined);
    if (!listener) continue;
    await listener.close();
    return listener.port;
  }
  throw new Error(`No port from ${FIRST_PORT} to ${FIRST_PORT + RANGE - 1} is free`);
}
