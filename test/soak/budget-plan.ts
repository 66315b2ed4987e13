// The budgeted buyers' limits, and what each of them asks and reports.
import type { EventMetadata, EventType, LifecycleEvent } from "../../schemas/api/api-types.ts";
import { type Limits, type Money, type Period, PROJECT, type Sum } from "./budget-books.ts";

export const ATTO_PER_DOLLAR = 10n ** 18n;
/** Both tokens have six decimals. */
export const ATTO_PER_UNIT = 10n ** 12n;
const TOKENS = {
  live: { network: "eip155:8453", asset: "0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913" },
  test: { network: "eip155:84532", asset: "0x036CbD53842c5426634e7929541eC2318f3dCF7e" },
};

export const OWN_BUDGET = ["daily", "monthly", "lifetime", "thrifty"];
/** Only the project's budget binds these. */
export const NO_OWN_BUDGET = ["unlisted-1", "unlisted-2"];

/** Every limit rises after each rush, so that there is money to grant while the next fault strikes. `step` counts from 1. */
export function limitsAt(step: number): Limits {
  const rising = (dollars: number, ahead = 0): bigint => BigInt(dollars * (step + ahead)) * ATTO_PER_DOLLAR;
  // Of a budget's three limits, each in turn is the one that binds.
  function allThree(dollars: number): Record<Period, bigint> {
    const limit = (turn: number): bigint => rising(dollars, step % 3 === turn ? 0 : 1);
    return { day: limit(0), month: limit(1), total: limit(2) };
  }
  return {
    daily: { day: rising(40) },
    monthly: { month: rising(40) },
    lifetime: { total: rising(40) },
    // This one is used up while the fault still lasts.
    thrifty: allThree(2),
    [PROJECT]: allThree(240),
  };
}

/** What a buyer does with a grant, and the sum that its money is in until it is declined, or for good. */
export const STORIES = {
  pays: "spentTodayUsd",
  "pays, and only the seller sees it settle": "spentTodayUsd",
  "pays, and never learns the outcome": "atRiskUsd",
  "never reports": "heldUsd",
  declines: "heldUsd",
} as const satisfies Record<string, Sum>;
export type Story = keyof typeof STORIES;

export interface Purchase {
  serial: number;
  agentId: string;
  money: Money;
  units: bigint;
}

function termsOf({ serial, agentId, money, units }: Purchase) {
  const offer = {
    protocol: "x402",
    scheme: "exact",
    ...TOKENS[money],
    amount: `${units}`,
    payTo: `0x${"2".repeat(40)}`,
  } as const;
  return {
    offer,
    labels: { endpoint: `https://shop${serial % 20}.example.com/data`, agentId, holdId: `hold-${serial}` },
  };
}

/** With an empty `denyOn`, the payments that fail cannot get an endpoint denied, so only a budget denies. */
export function questionOf(purchase: Purchase): object {
  const { offer, labels } = termsOf(purchase);
  return { ...labels, offers: [offer], denyOn: [] };
}

export function reportOf(purchase: Purchase, story: Story, now: number): LifecycleEvent[] {
  const { serial } = purchase;
  const { offer, labels } = termsOf(purchase);
  let step = 0;
  const event = (eventType: EventType, metadata: EventMetadata, source: "client" | "server" = "client") => ({
    eventId: `budgeted-${serial}-${step}`,
    traceId: `budgeted-${source}-${serial}`,
    ...(story !== "declines" && { paymentId: `budgeted-${serial}` }),
    eventType,
    source,
    timestamp: now + step++,
    metadata: { ...(source === "client" ? labels : { endpoint: "/data" }), ...offer, ...metadata },
  });
  if (story === "never reports") return [];
  if (story === "declines") return [event("PAYMENT_ERROR", { offers: [offer], reason: "client_declined" })];

  const transaction = `0x${serial.toString(16).padStart(64, "0")}`;
  const sent = [event("PAYMENT_SIGNED", {}), event("PAYMENT_SUBMITTED", {})];
  if (story === "pays") return [...sent, event("PAYMENT_COMPLETE", { status: 200, settled: true, transaction })];
  sent.push(event("PAYMENT_ERROR", { status: 502 }));
  if (story === "pays, and never learns the outcome") return sent;
  return [...sent, event("SETTLE_RESULT", { success: true, transaction }, "server")];
}
