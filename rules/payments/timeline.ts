import type { StepResult } from "../../schemas/payments/payment-entry.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import { firstOf, isFromBuyer, sideOf } from "./events.ts";
import { flagOf, millisecondsOf, settledOf, successOf } from "./metadata.ts";
import { currentFindings } from "./on-chain.ts";
import { followRedirects } from "./redirects.ts";

/** One payment's own events by the part that they play. Each list is in time order. */
export interface PaymentTimeline {
  events: StoredEvent[];
  submitted: StoredEvent | null;
  verifyRequested: StoredEvent | null;
  settleRequested: StoredEvent | null;
  verifications: StoredEvent[];
  /** A facilitator's answers to settling; the chain's are in `chain`. */
  settlements: StoredEvent[];
  chain: StoredEvent[];
  /** How each use of the proof ended, as any side saw it. */
  endings: StoredEvent[];
  /** The endings that decide on delivery: the buyer's where it has any, else the seller's. */
  view: StoredEvent[];
  /** The buyer's report that a good-looking answer was useless. */
  complaint: StoredEvent | null;
}

export const isComplete = (event: StoredEvent): boolean => event.eventType === "PAYMENT_COMPLETE";

function decidingView(endings: StoredEvent[]): StoredEvent[] {
  if (endings.length < 2) return endings;
  const buyers = endings.filter(isFromBuyer);
  if (buyers.length > 0) return buyers;
  const sellers = endings.filter((event) => sideOf(event) === "seller");
  return sellers.length > 0 ? sellers : endings;
}

export function timelineOf(events: StoredEvent[]): PaymentTimeline {
  const endings: StoredEvent[] = [];
  const timeline: PaymentTimeline = {
    events,
    submitted: null,
    verifyRequested: null,
    settleRequested: null,
    verifications: [],
    settlements: [],
    chain: [],
    endings,
    view: endings,
    complaint: null,
  };
  for (const event of events) {
    switch (event.eventType) {
      case "PAYMENT_SUBMITTED":
        timeline.submitted ??= event;
        break;
      case "VERIFY_REQUESTED":
        timeline.verifyRequested ??= event;
        break;
      case "VERIFY_RESULT":
        timeline.verifications.push(event);
        break;
      case "SETTLE_REQUESTED":
        timeline.settleRequested ??= event;
        break;
      case "SETTLE_RESULT":
        (event.source === "chain" ? timeline.chain : timeline.settlements).push(event);
        break;
      case "PAYMENT_COMPLETE":
      case "PAYMENT_ERROR":
        endings.push(event);
        if (flagOf(event.metadata.delivered) === false && isFromBuyer(event)) timeline.complaint ??= event;
        break;
    }
  }
  const { answers, receipts } = followRedirects(timeline.endings);
  timeline.endings =
    receipts.length > 0 ? [...receipts, ...answers].sort((a, b) => a.timestamp - b.timestamp) : answers;
  timeline.view = decidingView(answers);
  timeline.chain = currentFindings(timeline.chain, events);
  return timeline;
}

export const hasSucceeded = (event: StoredEvent): boolean => successOf(event) === true;
export const wasRefused = (event: StoredEvent): boolean => successOf(event) === false;

export interface Step {
  result: StepResult;
  ms: number | null;
}

const NOT_ASKED: Step = { result: "none", ms: null };

/** `wentOn`: the seller's next step shows a pass, for senders that report requests and no results (TallyPay). */
function stepOf(request: StoredEvent | null, results: StoredEvent[], wentOn: boolean): Step {
  const answer = results.find(hasSucceeded) ?? results.find(wasRefused) ?? results[0];
  if (!answer) return request ? { result: wentOn ? "passed" : "unanswered", ms: null } : NOT_ASKED;
  const measured = request && results.length === 1 ? answer.timestamp - request.timestamp : null;
  // The seller and the facilitator itself may both report one answer.
  const alike = results.filter((event) => hasSucceeded(event) === hasSucceeded(answer));
  return {
    result: hasSucceeded(answer) ? "passed" : wasRefused(answer) ? "refused" : "unanswered",
    ms: firstOf([answer, ...alike], ({ metadata }) => millisecondsOf(metadata.durationMs)) ?? millisecondsOf(measured),
  };
}

const isServed = (event: StoredEvent): boolean =>
  isComplete(event) && !isFromBuyer(event) && settledOf(event) !== false;

export const verifyStep = (timeline: PaymentTimeline): Step =>
  stepOf(
    timeline.verifyRequested,
    timeline.verifications,
    timeline.settleRequested !== null || timeline.endings.some(isServed),
  );

export const settleStep = (timeline: PaymentTimeline): Step =>
  stepOf(timeline.settleRequested, timeline.settlements, timeline.endings.some(isServed));
