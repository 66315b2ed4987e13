// The events of payments that happened earlier, in the form that the SDK sends.
import { randomUUID } from "node:crypto";
import type { EventMetadata, EventType, LifecycleEvent, Offer } from "../../schemas/api/api-types.ts";

export const newId = (): string => randomUUID().replaceAll("-", "");

/** One cent of live USDC on Base. */
export const CENT: Offer = {
  protocol: "x402",
  scheme: "exact",
  network: "eip155:8453",
  asset: "0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913",
  amount: "10000",
  payTo: "0x1111111111111111111111111111111111111111",
};

/** Named after the outcome that it leads to. `failed` is an empty wallet, so the payer's fault. */
export type Ending = "delivered" | "paid_not_delivered" | "failed" | "in_doubt" | "declined" | "pending";

export interface PaymentPlan {
  endpoint: string;
  ending?: Ending;
  agentId?: string;
  /** When the challenge came; five seconds ago by default. */
  at?: number;
  /** Changes to `CENT`. */
  terms?: Offer;
  /** Added to every event. */
  metadata?: EventMetadata;
  /** Added to the last event. */
  result?: EventMetadata;
}

export interface PastPayment {
  /** Its id in the books. */
  id: string;
  traceId: string;
  at: number;
  /** The challenge, then what followed. */
  events: LifecycleEvent[];
  /** A further event of this payment, from the seller and in the seller's own trace. */
  sellerEvent(eventType: EventType, metadata: EventMetadata, timestamp?: number): LifecycleEvent;
}

export function pastPayment(plan: PaymentPlan): PastPayment {
  const { endpoint, ending = "delivered", agentId = "agent", at = Date.now() - 5000 } = plan;
  const [traceId, sellerTraceId, paymentId] = [newId(), newId(), newId()];
  const terms = { ...CENT, ...plan.terms };
  const receipt = { settled: true, transaction: `0x${newId()}${newId()}` };

  const inTrace = (eventType: EventType, afterMs: number, metadata: EventMetadata): LifecycleEvent => ({
    eventId: newId(),
    traceId,
    eventType,
    source: "client",
    timestamp: at + afterMs,
    metadata: { endpoint, method: "GET", agentId, ...plan.metadata, ...metadata },
  });
  const ofProof = (eventType: EventType, afterMs: number, metadata?: EventMetadata): LifecycleEvent => ({
    ...inTrace(eventType, afterMs, { ...terms, ...metadata }),
    paymentId,
  });
  const sent = [ofProof("PAYMENT_SIGNED", 10), ofProof("PAYMENT_SUBMITTED", 10)];
  const answered = (eventType: EventType, result: EventMetadata): LifecycleEvent[] => [
    ...sent,
    ofProof(eventType, 260, { durationMs: 250, ...result, ...plan.result }),
  ];
  const endings: Record<Ending, () => LifecycleEvent[]> = {
    delivered: () => answered("PAYMENT_COMPLETE", { status: 200, ...receipt }),
    paid_not_delivered: () => answered("PAYMENT_ERROR", { status: 500, ...receipt }),
    failed: () => answered("PAYMENT_ERROR", { status: 402, reason: "insufficient_funds" }),
    in_doubt: () => answered("PAYMENT_ERROR", { status: 502 }),
    declined: () => [inTrace("PAYMENT_ERROR", 10, { reason: "unreliable", ...plan.result })],
    pending: () => sent,
  };

  return {
    id: ending === "declined" ? traceId : paymentId,
    traceId,
    at,
    events: [inTrace("402_RECEIVED", 0, { offers: [terms] }), ...endings[ending]()],
    sellerEvent: (eventType, metadata, timestamp = at + 200) => ({
      eventId: newId(),
      traceId: sellerTraceId,
      paymentId,
      eventType,
      source: "server",
      timestamp,
      metadata,
    }),
  };
}

/** One payment for each ending, oldest first and `everyMs` apart. The last starts at `plan.at`. */
export function pastPayments(endings: Ending[], plan: PaymentPlan, everyMs = 1000): PastPayment[] {
  const { at = Date.now() - 5000 } = plan;
  return endings.map((ending, index) =>
    pastPayment({ ...plan, ending, at: at - (endings.length - 1 - index) * everyMs }),
  );
}

/** The report of a request that got a 503 before any challenge. */
export const unreachableReport = (endpoint: string, timestamp: number, metadata?: EventMetadata): LifecycleEvent => ({
  eventId: newId(),
  traceId: newId(),
  eventType: "PAYMENT_ERROR",
  source: "client",
  timestamp,
  metadata: { endpoint, agentId: "agent", reason: "seller_unreachable", status: 503, ...metadata },
});

export const eventsOf = (payments: PastPayment[]): LifecycleEvent[] => payments.flatMap(({ events }) => events);

export const repeat = <const T>(count: number, value: T): T[] => Array.from({ length: count }, () => value);
