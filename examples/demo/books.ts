// Reads a run back from Tollbook's REST API, and holds it against the token's balances.
import { setTimeout as sleep } from "node:timers/promises";
import type { Insight, Outcome } from "../../schemas/api/api-types.ts";
import { type Token, toUsd } from "../economy/token.ts";
import { ROUNDS, type Run } from "./agent.ts";
import type { Api } from "./apis.ts";
import type { Server } from "./server.ts";

interface Totals {
  payments: number;
  outcomes: Record<Outcome, number>;
  spendUsd: string;
  wastedUsd: string;
  revenueUsd: string;
}

export interface Line {
  api: Api;
  /** Oldest first. */
  outcomes: Outcome[];
  totals: Totals;
  insight: Insight;
}

export interface Check {
  account: string;
  booksUsd: string;
  tokenUsd: string;
}

export interface Books {
  run: Run;
  lines: Line[];
  totals: Totals;
  checks: Check[];
}

async function readOnce(server: Server, token: Token, run: Run): Promise<Books> {
  const { agentId } = run;
  // Base Sepolia is a test network, and test money is never summed with live money.
  const totalsOf = async (filter: Record<string, string>): Promise<Totals> =>
    (await server.get<{ test: Totals }>("/v1/summary", { agentId, ...filter })).test;

  const lines: Line[] = [];
  for (const api of run.apis) {
    const { endpoint } = api;
    const query = { agentId, endpoint, limit: "1000" };
    const { items } = await server.get<{ items: { outcome: Outcome }[] }>("/v1/payments", query);
    const insight = await server.get<Insight>("/v1/insights", { endpoint });
    lines.push({
      api,
      insight,
      outcomes: items.map(({ outcome }) => outcome).reverse(),
      totals: await totalsOf({ endpoint }),
    });
  }

  const totals = await totalsOf({});
  const checks = [
    { account: "left the wallet", booksUsd: totals.spendUsd, tokenUsd: run.wallet.spentUsd() },
    ...lines.map(({ api, totals }) => ({
      account: `reached ${api.path}`,
      booksUsd: api.traced ? totals.revenueUsd : totals.spendUsd,
      tokenUsd: toUsd(token.balanceOf(api.seller.payTo)),
    })),
  ];
  return { run, lines, totals, checks };
}

export const agrees = (check: Check): boolean => check.booksUsd === check.tokenUsd;

/** Every call is in the books once, with a final outcome, and every sum is the token's. */
export function areRight({ lines, checks }: Books): boolean {
  const isFinal = (outcome: Outcome): boolean => outcome !== "pending" && outcome !== "in_doubt";
  return lines.every(({ outcomes }) => outcomes.length === ROUNDS && outcomes.every(isFinal)) && checks.every(agrees);
}

/** Queries trail events by a moment, so books that are not right yet get a few seconds. */
export async function readBooks(server: Server, token: Token, run: Run): Promise<Books> {
  const deadline = Date.now() + 5000;
  for (;;) {
    const books = await readOnce(server, token, run);
    if (areRight(books) || Date.now() > deadline) return books;
    await sleep(100);
  }
}
