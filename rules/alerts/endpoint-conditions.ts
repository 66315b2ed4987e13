// What is worth an alert in the record of an endpoint that the project buys from.

import type { Policy } from "../../schemas/advice/policy.ts";
import type { AdviceReason } from "../../schemas/api/api-types.ts";
import { DAY } from "../../schemas/basics/time-units.ts";
import { withScheme } from "../../schemas/endpoints/endpoint.ts";
import {
  type EndpointRecord,
  isInteraction,
  type Observation,
  WINDOW_MS,
} from "../../schemas/endpoints/endpoint-record.ts";
import { addUsd, formatDollars, subtractUsd } from "../../schemas/money/money.ts";
import { comparableAddress } from "../../schemas/wallets/wallet.ts";
import { assessEndpoint } from "../advice/assess-endpoint.ts";
import { checkPolicies } from "../advice/policies.ts";
import { priceJump, type UsualPrice, usualPriceOf } from "../advice/price-jump.ts";
import { recipientChange, recipientsOf } from "../advice/recipient-change.ts";
import type { Thresholds } from "../advice/thresholds.ts";
import { emptyCounts } from "../endpoints/counts.ts";
import { NO_SURROUNDINGS } from "../endpoints/reliability.ts";
import { type Condition, conditionKey } from "./incidents.ts";

/** A change of terms is news for this long. */
const NEWS_MS = 7 * DAY;
/** Where the terms vary all the time, only the latest changes are looked at. */
const MAX_CHANGES = 8;

const sumOf = (payments: Observation[]): string => payments.reduce((sum, { usd }) => addUsd(sum, usd ?? "0"), "0");

type Finding = Omit<Condition, "testnet" | "endpoint" | "page">;

interface Circumstances {
  /** The project's. */
  policies: readonly Policy[];
}

function outage(
  record: EndpointRecord,
  payments: Observation[],
  now: number,
  thresholds: Thresholds,
  { policies }: Circumstances,
): Finding | undefined {
  const last = payments.findLast(({ outcome }) => outcome !== "delivered");
  if (!last) return undefined;
  const { assessCall } = assessEndpoint(record, () => NO_SURROUNDINGS, now, thresholds);
  const denial = [{}, { method: last.method, operation: last.operation, payTo: last.payTo }]
    .map(assessCall)
    .find(({ unreliable }) => unreliable);
  if (!denial?.unreliable) return undefined;
  const run = payments.slice(
    payments.findLastIndex(({ outcome, sentAt }) => outcome === "delivered" && sentAt < last.sentAt) + 1,
  );
  const lost = run.filter(({ outcome, usd }) => outcome === "paid_not_delivered" && usd !== null);
  const usd = lost.reduce((left, { refundedUsd }) => subtractUsd(left, refundedUsd), sumOf(lost));
  const isAllowed = [last, ...run].every((payment) =>
    checkPolicies(policies, withScheme(record.endpoint), payment.agentId ?? undefined, now).allows(payment),
  );
  const [facts] = denial.unreliable.message.split(". ");
  return {
    type: "endpoint_down",
    key: conditionKey("endpoint_down", record.endpoint),
    title: `${record.endpoint} is not delivering`,
    message: `${facts}, most recently with ${last.reason ?? "no reason given"}. ${formatDollars(usd)} bought nothing. Advice now denies it, apart from a probe now and then.`,
    action: "Block it, or allow it if the failures are expected. Ask the seller for a refund.",
    usd,
    // An allow policy ends the alert although nothing has recovered.
    expiresAt: isAllowed ? now : last.sentAt + WINDOW_MS,
  };
}

/** The latest payment whose `term` differs from the one before it and that `judge` objects to, given the earlier ones. */
function findChange(
  payments: Observation[],
  term: "askedUsd" | "payTo",
  judge: (payment: Observation, earlier: Observation[]) => AdviceReason | null,
): { first: Observation; reason: AdviceReason; usd: string } | undefined {
  const changes = payments.flatMap((payment, index) =>
    index > 0 && payment[term] !== payments[index - 1]?.[term] ? index : [],
  );
  for (const index of changes.slice(-MAX_CHANGES).reverse()) {
    const first = payments[index] as Observation;
    const reason = judge(first, payments.slice(0, index));
    const since = payments.slice(index).filter((payment) => payment[term] === first[term] && payment.charged === "yes");
    if (reason) return { first, reason, usd: sumOf(since) };
  }
  return undefined;
}

function jump(
  record: EndpointRecord,
  payments: Observation[],
  now: number,
  thresholds: Thresholds,
): Finding | undefined {
  const usualOf = (recent: Observation[]): UsualPrice | null =>
    usualPriceOf({ ...record, recent, counts: emptyCounts() }, now, thresholds.priceJumpFactor);
  const change = findChange(payments, "askedUsd", ({ askedUsd }, earlier) =>
    priceJump(usualOf(earlier), askedUsd ?? "0"),
  );
  if (!change) return undefined;
  const [facts] = change.reason.message.split(". ");
  return {
    type: "price_jump",
    key: conditionKey("price_jump", record.endpoint),
    title: `${record.endpoint} has raised its price`,
    message: `${facts}. ${formatDollars(change.usd)} has been paid at the new price.`,
    action: "Set a limit per call, or block it, if it is no longer worth that.",
    usd: change.usd,
    expiresAt: change.first.sentAt + NEWS_MS,
  };
}

function newRecipient(
  record: EndpointRecord,
  payments: Observation[],
  now: number,
  thresholds: Thresholds,
): Finding | undefined {
  const change = findChange(payments, "payTo", (payment, earlier) =>
    recipientChange(recipientsOf(earlier, now, thresholds.stablePayToAfter), payment),
  );
  if (!change) return undefined;
  const [facts] = change.reason.message.split(". ");
  const address = comparableAddress(change.first.payTo ?? "");
  return {
    type: "payto_changed",
    key: conditionKey("payto_changed", record.endpoint, address),
    title: `${record.endpoint} is paid at a new address`,
    message: `${facts}. ${formatDollars(change.usd)} has gone to the new one.`,
    action: "Confirm the address with the seller, and block it until then.",
    address,
    usd: change.usd,
    expiresAt: change.first.sentAt + NEWS_MS,
  };
}

export function endpointConditions(
  record: EndpointRecord,
  now: number,
  thresholds: Thresholds,
  circumstances: Circumstances,
): Condition[] {
  const { endpoint, testnet } = record;
  const payments = record.recent.filter((payment) => isInteraction(payment, now));
  const page = `/endpoint?${new URLSearchParams({ url: endpoint, money: testnet ? "test" : "live" })}`;
  return [outage, jump, newRecipient]
    .flatMap((find) => find(record, payments, now, thresholds, circumstances) ?? [])
    .map((finding) => ({ ...finding, testnet, endpoint, page }));
}
