// An event as it is stored after ingest, and the key that groups it with the rest of its payment.
import type { LifecycleEvent } from "../api/api-types.ts";
import { reportedId } from "./payment-id.ts";

export type Side = "buyer" | "seller";

/** An accepted event. Its metadata is the sender's own, so any key may hold a value of any type. */
export interface StoredEvent extends Omit<LifecycleEvent, "metadata"> {
  eventId: string;
  metadata: Record<string, unknown>;
  /** Present when a public key sent it. */
  trusted?: false;
  /** Present when a key that is bound to `metadata.agentId` sent it: the time at which the collector took it. */
  claimedAt?: number;
}

/** Whether an event is about a request that had no proof: a 402, or the access that was granted in place of one. */
export const isChallenge = ({ eventType }: Pick<StoredEvent, "eventType">): boolean =>
  eventType === "402_ISSUED" || eventType === "402_RECEIVED" || eventType === "ACCESS_GRANTED";

/** The id under which an event is stored and folded: its payment's, or for a challenge its trace's. */
export const keyOf = (event: StoredEvent): string =>
  isChallenge(event) ? event.traceId : event.paymentId === undefined ? event.traceId : reportedId(event.paymentId);
