// The project's own purchases as a history.

import type { HistoryRow } from "../../schemas/endpoints/history.ts";
import type { Payment } from "../../schemas/payments/payment.ts";
import type { Client } from "../client.ts";
import { readList } from "../commands/list.ts";
import { log } from "../terminal.ts";

export interface HistoryScope {
  from?: string;
  to?: string;
  /** By default live money, or test money in a project that has paid no other. */
  money?: "live" | "test";
}

/** Oldest first, without the payments that say nothing about their endpoint. */
export async function readOwnHistory(client: Client, { from = "0", to, money }: HistoryScope): Promise<HistoryRow[]> {
  const { items } = await readList<Payment>(
    client,
    "/v1/payments",
    { from, to, side: "buyer", trusted: true },
    { all: true },
  );
  const telling = items.filter(({ endpoint, voided, outcome, fault }) => {
    const isPayersOwn = outcome === "declined" || (outcome === "failed" && fault === "payer");
    return endpoint !== null && !voided && outcome !== "pending" && !isPayersOwn;
  });
  const testnet = money ? money === "test" : telling.every((payment) => payment.testnet);
  if (!money && testnet && telling.length > 0)
    log("the project has paid no live money, so these are its test payments");
  return telling
    .filter((payment) => payment.testnet === testnet)
    .reverse()
    .map(({ startedAt, endpoint, payTo, status, outcome, charged, usd, agentId, method, operation }) => ({
      at: Date.parse(startedAt),
      endpoint: endpoint as string,
      payTo,
      status,
      delivered: outcome === "delivered",
      charged: charged === "unknown" ? null : charged === "yes",
      usd,
      agentId,
      method,
      operation,
    }));
}
