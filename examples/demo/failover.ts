// An agent buys one thing from three sellers with `buyOne`, while the cheapest goes down and comes back.
import { setTimeout as sleep } from "node:timers/promises";
import { createTollbook, NothingBoughtError } from "@tollbook/sdk";
import { startSeller } from "../economy/seller.ts";
import type { Token } from "../economy/token.ts";
import { createWallet } from "../economy/wallet.ts";
import type { Server } from "./server.ts";

const BEST = "/cheap";
export const RIVALS = [
  { path: "/dear", price: "$0.02" },
  { path: "/fair", price: "$0.005" },
  { path: BEST, price: "$0.001" },
];

const PURCHASES_PER_PHASE = 10;
/** A retest is left to chance, and there is none in the first five seconds of an outage. */
const RETESTS_LIKELY_AFTER_MS = 7000;
const PATIENCE_MS = 60_000;

export interface Phase {
  title: string;
  /** The path of the seller that answered each purchase, or `null` if none did. */
  answeredBy: (string | null)[];
}

/** Buys until the outage is over. The function that it gives buys on, so that other work can fill the wait between. */
export async function buyThroughOutage(
  server: Server,
  token: Token,
  facilitatorUrl: string,
): Promise<() => Promise<Phase[]>> {
  let isBestDown = false;
  const urls = await Promise.all(
    RIVALS.map(async ({ path, price }) => {
      const routes = { [path]: { price, serve: () => ({ status: 200, body: path }) } };
      return (await startSeller({ facilitatorUrl, routes, isDown: () => isBestDown && path === BEST })).url + path;
    }),
  );
  const { url, apiKey } = server;
  const tollbook = createTollbook({ url, apiKey, agentId: "with-failover", adviceTimeoutMs: 5000 });
  const payFetch = tollbook.wrapFetch(fetch, createWallet(token).pay);

  let asked = 0;
  async function buy(): Promise<string | null> {
    const question = ++asked;
    const requests = urls.map((each) => `${each}?question=${question}`);
    try {
      return await (await tollbook.buyOne(payFetch, requests)).text();
    } catch (error) {
      if (!(error instanceof NothingBoughtError)) throw error;
      return null;
    }
  }

  async function phase(title: string): Promise<Phase> {
    const answeredBy: Phase["answeredBy"] = [];
    for (let count = 0; count < PURCHASES_PER_PHASE; count++) answeredBy.push(await buy());
    return { title, answeredBy };
  }

  const before = await phase("all are up");
  isBestDown = true;
  const during = await phase(`${BEST} is down`);
  isBestDown = false;
  const retestsLikely = sleep(RETESTS_LIKELY_AFTER_MS);

  return async () => {
    await retestsLikely;
    const untilRetest: Phase["answeredBy"] = [];
    for (const deadline = Date.now() + PATIENCE_MS; untilRetest.at(-1) !== BEST; await sleep(50)) {
      if (Date.now() > deadline) throw new Error(`${BEST} came back, and was never tried again.`);
      untilRetest.push(await buy());
    }
    const after = await phase("after the retest");
    await tollbook.close();
    return [before, during, { title: "it is back, until a retest", answeredBy: untilRetest }, after];
  };
}
