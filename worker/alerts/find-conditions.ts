// Looks in the store for what is worth an alert, apart from the records of endpoints.
import { type Condition, conditionKey } from "../../rules/index.ts";
import { HOUR, MINUTE } from "../../schemas/basics/time-units.ts";
import { MEMORY_MS } from "../../schemas/endpoints/endpoint-record.ts";
import type { Assets } from "../../schemas/money/assets.ts";
import { formatDollars } from "../../schemas/money/money.ts";
import {
  type Connection,
  dayOf,
  readFailingSales,
  readPurchaseLoops,
  readUntracedTotal,
  WALLET_SCANS,
  WALLETS,
} from "../../store/index.ts";

export type ProjectCondition = Condition & { project: string };

const UNTRACED_AFTER_MS = 10 * MINUTE;
const SALES_WINDOW_MS = HOUR;
/** An agent that polls for a fresh answer every half minute stays below this. */
const LOOP = { times: 12, minutes: 5 };

export const pageOf = (path: string, testnet: boolean, parameters = {}): string =>
  `${path}?${new URLSearchParams({ ...parameters, money: testnet ? "test" : "live" })}`;

export async function salesConditions(connection: Connection, now: number): Promise<ProjectCondition[]> {
  return (await readFailingSales(connection, now - SALES_WINDOW_MS, now)).map(
    ({ project, endpoint, testnet, attempts, usd, reason, lastAt }) => ({
      project,
      endpoint,
      testnet,
      usd,
      type: "sales_failing",
      key: conditionKey("sales_failing", endpoint, testnet),
      title: `Buyers cannot pay ${endpoint}`,
      message: `The last ${attempts} payments, worth ${formatDollars(usd)}, did not settle, most often with ${reason}.`,
      action: "Check the facilitator, and the network, asset and address in your offer.",
      expiresAt: lastAt + SALES_WINDOW_MS,
      page: pageOf("/payments", testnet, { endpoint, side: "seller" }),
    }),
  );
}

/** One for each endpoint, however many of its requests are in a loop. */
export async function loopConditions(connection: Connection, now: number): Promise<ProjectCondition[]> {
  const windowMs = LOOP.minutes * MINUTE;
  const loops = await readPurchaseLoops(connection, { from: now - windowMs, times: LOOP.times });
  return loops.map(({ project, endpoint, testnet, requests, purchases, usd, agentIds, lastAt }) => {
    const agentId = (agentIds.length === 1 && agentIds[0]) || undefined;
    const bought = requests === 1 ? "The same request was" : `The same ${requests} requests were`;
    const buyer = agentId === undefined ? "" : ` by ${agentId}`;
    return {
      project,
      endpoint,
      testnet,
      usd,
      agentId,
      type: "purchase_loop",
      key: conditionKey("purchase_loop", endpoint, testnet),
      title: `${endpoint} is being bought in a loop`,
      message: `${bought} bought ${purchases} times${buyer} in ${LOOP.minutes} minutes, for ${formatDollars(usd)}.`,
      action: "Have the agent keep the answer, or add repeated_purchase to its denyOn. Pause it if it is stuck.",
      expiresAt: lastAt + windowMs,
      page: pageOf("/payments", testnet, { endpoint, side: "buyer" }),
    };
  });
}

export async function walletConditions(
  connection: Connection,
  now: number,
  assets: Assets,
): Promise<ProjectCondition[]> {
  const conditions: ProjectCondition[] = [];
  for (const { project, id, value: wallet } of await WALLETS.list(connection)) {
    // Only what the scan has passed has been compared with the books.
    const checkedThrough = (await WALLET_SCANS.get(connection, project, id))?.checkedThrough ?? 0;
    const { transfers, usd, lastAt } = await readUntracedTotal(
      connection,
      { ...wallet, project },
      Math.min(now - UNTRACED_AFTER_MS, checkedThrough + 1),
    );
    if (transfers === 0) continue;
    const { address, network, agentId } = wallet;
    const { testnet } = assets.terms({ network });
    conditions.push({
      project,
      address,
      usd,
      testnet,
      agentId: agentId ?? undefined,
      type: "untraced_transfer",
      // A transfer on a later day is news again, or an old alert would hide a new leak.
      key: conditionKey("untraced_transfer", id, dayOf(lastAt)),
      title: `Money left ${address} that the books do not explain`,
      message: `${transfers} transfer(s) on ${network}, worth ${formatDollars(usd)}, match no payment or deposit.`,
      action: "Find the client that pays without the SDK. If there is none, the key may have leaked: move the funds.",
      expiresAt: lastAt + MEMORY_MS,
      page: pageOf("/wallets", testnet),
    });
  }
  return conditions;
}
