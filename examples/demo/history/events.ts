// One simulated call as the events that the SDK would send from each side, and the worker from the chain.

import type { EventMetadata, EventType, LifecycleEvent } from "../../../schemas/api/api-types.ts";
import { SECOND } from "../../../schemas/basics/time-units.ts";
import type { Call } from "./calls.ts";
import { BASE, type CallResult } from "./participants.ts";
import { addressOf, hexOf, type Random } from "./random.ts";

const VALID_S = 300;
const PATIENCE_MS = 30 * SECOND;
const SETTLE_PATIENCE_MS = 10 * SECOND;
const NO_FUNDS = "invalid_exact_evm_insufficient_balance";

type Subject = Pick<LifecycleEvent, "source" | "traceId" | "paymentId" | "metadata">;

/** What the answer to a proof shows on the wire. */
function answerOf(fate: CallResult, transaction: string): EventMetadata {
  const receipt = { settled: true, transaction };
  return {
    delivered: { status: 200, ...receipt },
    useless: { status: 200, ...receipt },
    kept: { status: 500, ...receipt },
    down: { status: 503 },
    bounced: { status: 402, reason: NO_FUNDS },
    stuck: { status: 502 },
    timeout: { reason: "timeout" },
  }[fate];
}

export function eventsOf(call: Call, now: number, dice: Random): LifecycleEvent[] {
  const { shop, agent, payer, variant, tags, adviceCodes, facilitator, fate } = call;
  const { endpoint, method, capability, money = BASE, own } = shop;
  const events: LifecycleEvent[] = [];
  let clock = call.time;

  function pass(ms: number): number {
    clock += ms;
    return ms;
  }

  /** A side that does not report has no subject. */
  function record(subject: Subject | undefined, eventType: EventType, more?: EventMetadata): void {
    if (!subject) return;
    const metadata = { ...subject.metadata, ...more, simulated: true };
    events.push({ ...subject, eventId: dice.ulid(clock), eventType, timestamp: clock, metadata });
  }

  const payTo = addressOf(new URL(endpoint).host);
  const offer = { protocol: "x402", scheme: "exact", ...money, amount: `${call.amount}`, payTo } as const;
  const offers = [offer];
  const [traceId, challengeId] = [dice.ulid(clock), dice.ulid(clock)];
  const sold = { endpoint, method, capability, variant };
  const bought = { endpoint, method, agentId: agent?.agentId, capability, tags, sellerTraceId: own && challengeId };

  record(own && { source: "server", traceId: challengeId, metadata: sold }, "402_ISSUED", { status: 402, offers });
  pass(dice.lasting(25));
  record(agent && { source: "client", traceId, metadata: bought }, "402_RECEIVED", { status: 402, offers });
  if (fate === "left") return events;

  pass(dice.lasting(6));
  const requestHash = hexOf(`request ${traceId}`, 32);
  const advised = { ...bought, holdId: dice.ulid(clock), adviceCodes, requestHash };
  if (fate === "declined") {
    const reason = adviceCodes.at(-1);
    record({ source: "client", traceId, metadata: advised }, "PAYMENT_ERROR", { ...offer, offers, reason });
    return events;
  }

  pass(dice.lasting(40));
  const paymentId = hexOf(`proof ${traceId}`, 32);
  const transaction = `0x${hexOf(`transaction ${traceId}`, 64)}`;
  const validBefore = Math.floor(clock / SECOND) + VALID_S;
  const terms = { ...offer, payer, nonce: `0x${hexOf(`nonce ${traceId}`, 64)}`, validBefore: `${validBefore}` };
  const buyer: Subject | undefined = agent && {
    source: "client",
    traceId,
    paymentId,
    metadata: { ...advised, ...terms },
  };
  const seller: Subject | undefined = own && {
    source: "server",
    traceId: dice.ulid(clock),
    paymentId,
    metadata: { ...sold, ...terms, facilitator: facilitator.url },
  };
  const answer = answerOf(fate, transaction);
  const last = answer.status === 200 ? "PAYMENT_COMPLETE" : "PAYMENT_ERROR";

  const sentAt = clock;
  record(buyer, "PAYMENT_SIGNED");
  record(buyer, "PAYMENT_SUBMITTED");
  pass(dice.lasting(25));
  const receivedAt = clock;
  record(seller, "PAYMENT_SUBMITTED");
  pass(2);
  record(seller, "VERIFY_REQUESTED");
  const verdict = fate === "bounced" ? { success: false, reason: NO_FUNDS } : { success: true };
  record(seller, "VERIFY_RESULT", { ...verdict, durationMs: pass(dice.lasting(facilitator.verifyMs)) });
  if (fate !== "bounced") pass(dice.lasting(shop.workMs));
  if (fate !== "bounced" && fate !== "down") {
    record(seller, "SETTLE_REQUESTED");
    const result =
      fate === "stuck"
        ? { reason: "Facilitator settle request timed out", durationMs: pass(SETTLE_PATIENCE_MS) }
        : { success: true, transaction, durationMs: pass(dice.lasting(facilitator.settleMs)) };
    record(seller, "SETTLE_RESULT", result);
  }
  pass(2);
  record(seller, last, {
    ...answer,
    ...(fate === "down" && { settleAttempted: false }),
    durationMs: clock - receivedAt,
  });
  pass(fate === "timeout" ? Math.max(0, sentAt + PATIENCE_MS - clock) : dice.lasting(25));
  const result = { ...answer, durationMs: clock - sentAt };
  record(buyer, last, result);
  if (fate === "useless") {
    pass(dice.lasting(150));
    record(buyer, "PAYMENT_ERROR", { ...result, delivered: false, reason: "empty_result" });
  }

  const isInDoubt = fate === "timeout" || fate === "stuck" || (fate === "down" && !own);
  if (!isInDoubt || money !== BASE || validBefore * SECOND > now) return events;
  const chain: Subject = { source: "chain", traceId: (buyer ?? seller)?.traceId ?? traceId, paymentId, metadata: {} };
  const moved = fate === "timeout" || (fate === "stuck" && dice.happens(0.4));
  // Only its expiry shows that an authorization will never be used.
  clock = moved ? clock + 2 * SECOND : validBefore * SECOND;
  const finding = moved ? { success: true, transaction } : { success: false, reason: "authorization_unused" };
  record(chain, "SETTLE_RESULT", finding);
  return events;
}
