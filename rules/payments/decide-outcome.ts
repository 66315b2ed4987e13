// Whether anything was delivered and, if not, why.

import type { Fault } from "../../schemas/api/api-types.ts";
import { type Charged, type PaymentEntry, PENDING_MS, UNDELIVERED } from "../../schemas/payments/payment-entry.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import type { Charge } from "./decide-charge.ts";
import { classifyReason, facilitatorStatusIn, faultInMessage } from "./error-reasons.ts";
import { firstOf, isFromBuyer, sideOf } from "./events.ts";
import { causeOf, meaningOf } from "./failure-meaning.ts";
import {
  failureMessageOf,
  flagOf,
  millisecondsOf,
  reasonOf,
  settledOf,
  statusOf,
  successOf,
  transactionOf,
} from "./metadata.ts";
import { isRedirect } from "./redirects.ts";
import { hasSucceeded, isComplete, type PaymentTimeline } from "./timeline.ts";

export type Verdict = Pick<PaymentEntry, "outcome" | "fault" | "reason" | "message" | "status" | "durationMs">;

const PENDING: Verdict = {
  outcome: "pending",
  fault: null,
  reason: null,
  message: null,
  status: null,
  durationMs: null,
};

/** A buyer's error with no proof anywhere in its trace. */
export function isDeclined({ events }: PaymentTimeline): boolean {
  const showsNoProof = (event: StoredEvent): boolean =>
    event.eventType === "PAYMENT_ERROR" &&
    event.paymentId === undefined &&
    settledOf(event) !== true &&
    transactionOf(event) === null &&
    flagOf(event.metadata.delivered) !== false;
  return events.every(showsNoProof) && events.some(isFromBuyer);
}

export function declinedVerdict({ view }: PaymentTimeline): Verdict {
  const [reason, status] = [firstOf(view, reasonOf), firstOf(view, statusOf)];
  return {
    outcome: "declined",
    fault: null,
    reason,
    message: firstOf(view, failureMessageOf),
    status,
    durationMs: null,
  };
}

function durationOf({ submitted, view }: PaymentTimeline, ending: StoredEvent): number | null {
  // Two machines' clocks cannot be subtracted, and a later use of the proof did not start with the first.
  const measurable = submitted !== null && ending === view[0] && sideOf(submitted) === sideOf(ending);
  const followUps = view.filter(({ metadata }) => metadata.followUp === true);
  const stated = firstOf([...followUps, ending], ({ metadata }) => millisecondsOf(metadata.durationMs));
  return stated ?? (measurable ? millisecondsOf(ending.timestamp - submitted.timestamp) : null);
}

/** A facilitator's refusals and silences, without those that a retry got past. */
function facilitatorFailures({ verifications, settlements }: PaymentTimeline): StoredEvent[] {
  const charges = settlements.filter((event) => event.metadata.action !== "hold" || !hasSucceeded(event));
  if (charges.some(hasSucceeded)) return [];
  return verifications.some(hasSucceeded) ? charges : charges.concat(verifications);
}

function faultByStatus(status: number | null, charged: Charged): Fault {
  if (status === null) return "network";
  if (charged === "yes" || status === 429) return "seller";
  // The official middleware answers 502 when its facilitator fails, and so does a gateway when the seller does.
  if (status === 502 && charged === "unknown") return "unknown";
  return status >= 500 ? "seller" : "unknown";
}

function faultOf(reason: string | null, status: number | null, charged: Charged, failures: StoredEvent[]): Fault {
  const isSilence = (event: StoredEvent): boolean =>
    successOf(event) === null && (statusOf(event) ?? facilitatorStatusIn(reasonOf(event))) === null;
  if (failures.some(isSilence)) return "facilitator";
  const failure = failures.find((event) => (causeOf(event) ?? reason) === reason);
  const ofFailure = failure ? meaningOf(failure).fault : "unknown";
  const fault = ofFailure === "unknown" ? classifyReason(reason).fault : ofFailure;
  // A seller who took the money cannot blame the payer for it.
  if (fault !== "unknown" && !(fault === "payer" && charged === "yes")) return fault;
  return failures.length > 0 && charged !== "yes" ? "unknown" : faultByStatus(status, charged);
}

/** Money may move long before the answer comes, so neither a settlement nor a transfer on the chain ends the wait. */
function isWaiting(
  { events, view }: PaymentTimeline,
  charge: Charge,
  failures: StoredEvent[],
  sentAt: number,
): boolean {
  if (view.length > 0 || failures.length > 0) return false;
  if (charge.evidence === "chain" && charge.charged === "no") return false;
  return charge.charged === "unknown" || (events.at(-1)?.timestamp ?? sentAt) - sentAt < PENDING_MS;
}

export function verdictOf(timeline: PaymentTimeline, charge: Charge, sentAt: number, memory: boolean): Verdict {
  const { view, complaint, endings } = timeline;
  const served = view.find((event) => isComplete(event) && event.metadata.followUp !== true) ?? view.find(isComplete);
  // A redirect that nobody followed is what was bought only if it was paid for.
  const leadsOn = view.filter(isComplete).every(isRedirect) && charge.charged !== "yes";
  if (served && !complaint && !leadsOn) {
    const [status, durationMs] = [statusOf(served), durationOf(timeline, served)];
    return { outcome: "delivered", fault: null, reason: null, message: null, status, durationMs };
  }
  const failures = facilitatorFailures(timeline);
  if (isWaiting(timeline, charge, failures, sentAt)) return PENDING;

  const ending = served ?? view.find((event) => settledOf(event) === true) ?? view[0];
  const status = (ending && statusOf(ending)) ?? (complaint && statusOf(complaint));
  const deciding = new Set(view);
  const otherSide = endings.find((event) => !deciding.has(event) && !isComplete(event));
  const stated = complaint
    ? reasonOf(complaint)
    : (firstOf(failures, causeOf) ??
      (ending ? causeOf(ending) : firstOf(timeline.chain, reasonOf)) ??
      (otherSide ? causeOf(otherSide) : null));
  const unexplained = (memory || !ending) && status === null && failures.length === 0;
  const message = complaint
    ? failureMessageOf(complaint)
    : firstOf([...failures, ...view, ...endings], failureMessageOf);
  let fault = complaint ? "seller" : faultInMessage(`${message} ${stated}`);
  if (fault === "unknown")
    fault = unexplained ? classifyReason(stated).fault : faultOf(stated, status, charge.charged, failures);
  return {
    outcome: UNDELIVERED[charge.charged],
    fault,
    reason: stated ?? (status === null ? "no_response" : `http_${status}`),
    message,
    status,
    durationMs: ending ? durationOf(timeline, ending) : null,
  };
}
