// The little that other endpoints' advice needs to know of an endpoint. Every endpoint's digest is kept in memory.

import type { Observation } from "../../schemas/endpoints/endpoint-record.ts";
import { type Attempt, attemptOf } from "./attempts.ts";
import type { EndpointState } from "./endpoint-state.ts";

export interface Digest {
  /** Its attempts were made with test money. The first live one replaces them. */
  testnet: boolean;
  first: Pick<Attempt, "id" | "at" | "delivered">;
  last: Pick<Attempt, "id" | "at" | "endedAt" | "delivered" | "lost" | "wallet" | "payTo">;
  hasDelivered: boolean;
  /** The highest live price that bought something. It is only compared, so a float will do. */
  dearestUsd: number;
  capability: string | null;
}

/** The digest after one more payment. It is the same object if the payment says nothing of the endpoint. */
export function digestWith(digest: Digest | null, payment: Observation, now: number): Digest | null {
  const attempt = attemptOf(payment, now);
  if (!attempt || attempt.bounced || (payment.testnet && digest?.testnet === false)) return digest;
  const earlier = digest?.testnet === payment.testnet ? digest : null;
  const { id, at, endedAt, delivered, lost, wallet, payTo } = attempt;
  const isNewest = !earlier || at >= earlier.last.at;
  const paidUsd = delivered && !payment.testnet ? Number(payment.askedUsd ?? 0) : 0;
  return {
    testnet: payment.testnet,
    first: earlier && earlier.first.at <= at ? earlier.first : { id, at, delivered },
    last: isNewest ? { id, at, endedAt, delivered, lost, wallet, payTo } : earlier.last,
    hasDelivered: delivered || (earlier?.hasDelivered ?? false),
    dearestUsd: Math.max(paidUsd, earlier?.dearestUsd ?? 0),
    capability: (isNewest ? payment.capability : null) ?? digest?.capability ?? payment.capability,
  };
}

/** `null` where no payment says anything of the endpoint. */
export const digestOf = ({ payments }: EndpointState, now: number): Digest | null =>
  payments.reduce<Digest | null>((digest, payment) => digestWith(digest, payment, now), null);
