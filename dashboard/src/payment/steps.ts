// A payment's events as the steps of a waterfall.

import type { EventType } from "../../../schemas/api/api-types.ts";
import type { PaymentDetail } from "../../../schemas/payments/payment.ts";
import { exactDollars } from "../format/numbers.ts";
import type { Tone } from "../format/words.ts";

type Event = PaymentDetail["events"][number];
export type Party = "Buyer" | "Seller" | "Facilitator" | "Chain" | "Admin" | "Tollbook";

export interface Step {
  party: Party;
  label: string;
  start: number;
  /** Absent for a moment, and for a step that never ended. */
  end?: number;
  tone: Tone | "accent";
  result?: string;
}

export function partyOf({ source, eventType, metadata }: Event): Party {
  if (source === "chain") return "Chain";
  if (source === "admin") return metadata.type === "tags" ? "Tollbook" : "Admin";
  if (source === "facilitator" || /^(VERIFY|SETTLE)_/.test(eventType)) return "Facilitator";
  return source === "client" || (source === "proxy" && metadata.side === "buyer") ? "Buyer" : "Seller";
}

function endOf({ eventType, metadata: { success, status } }: Event): Pick<Step, "tone" | "result"> {
  if (eventType.endsWith("_RESULT")) {
    if (typeof success !== "boolean") return { tone: "warn", result: "no answer" };
    return success ? { tone: "good", result: "passed" } : { tone: "bad", result: "refused" };
  }
  const result = typeof status === "number" ? `${status}` : undefined;
  return eventType === "PAYMENT_COMPLETE" ? { tone: "accent", result } : { tone: "bad", result: result ?? "no answer" };
}

const isComplaint = ({ metadata }: Event): boolean => metadata.delivered === false;

export function stepsOf({ events, outcome, refunds }: PaymentDetail): Step[] {
  const steps: Step[] = [];
  const of = (party: Party, ...types: EventType[]): Event[] =>
    events.filter((event) => partyOf(event) === party && types.includes(event.eventType));

  function moments(found: Event[], label: string, tone: Step["tone"]): void {
    for (const event of found) steps.push({ party: partyOf(event), label, start: event.timestamp, tone });
  }

  /** A proof may be used more than once, so each end is paired with the start of the same turn. */
  function spans(party: Party, label: string, from: EventType, ...to: EventType[]): void {
    const [starts, ends] = [
      of(party, from),
      of(party, ...to).filter((event) => !isComplaint(event) && !event.metadata.followUp),
    ];
    for (const [turn, last] of ends.entries()) {
      const { durationMs } = last.metadata;
      const start = typeof durationMs === "number" ? last.timestamp - durationMs : starts[turn]?.timestamp;
      const times =
        start === undefined || start > last.timestamp ? { start: last.timestamp } : { start, end: last.timestamp };
      const { action } = last.metadata;
      steps.push({
        party,
        label: typeof action === "string" ? `${label}: ${action}` : label,
        ...times,
        ...endOf(last),
      });
    }
    for (const { timestamp } of starts.slice(ends.length)) {
      steps.push({ party, label, start: timestamp, tone: "warn", result: "no end seen" });
    }
  }

  const [challenges, [signed]] = [of("Buyer", "402_RECEIVED"), of("Buyer", "PAYMENT_SIGNED")];
  moments(of("Seller", "402_ISSUED"), "402 issued", "plain");
  moments(challenges, "402 received", "plain");
  if (signed) {
    const asked = challenges.findLast(({ timestamp }) => timestamp <= signed.timestamp);
    const times = asked ? { start: asked.timestamp, end: signed.timestamp } : { start: signed.timestamp };
    steps.push({ party: "Buyer", label: "Advice and signing", ...times, tone: "plain" });
  }
  if (outcome === "declined") moments(of("Buyer", "PAYMENT_ERROR"), "Declined", "info");
  else spans("Buyer", "Paid request", "PAYMENT_SUBMITTED", "PAYMENT_COMPLETE", "PAYMENT_ERROR");
  spans("Seller", "Handling", "PAYMENT_SUBMITTED", "PAYMENT_COMPLETE", "PAYMENT_ERROR");
  spans("Facilitator", "Verify", "VERIFY_REQUESTED", "VERIFY_RESULT");
  spans("Facilitator", "Settle", "SETTLE_REQUESTED", "SETTLE_RESULT");
  moments(events.filter(isComplaint), "Reported as useless", "bad");
  const voided = of("Admin", "PAYMENT_CORRECTED").filter(({ metadata }) => metadata.type === "void");
  moments(voided.slice(0, 1), "Voided", "info");
  moments(of("Tollbook", "PAYMENT_CORRECTED").slice(-1), "Given its hold's tags", "info");
  // Several events may report one refund. A seller's own is among the settlements above.
  for (const { usd, at } of refunds.filter(({ byAdmin }) => byAdmin)) {
    steps.push({
      party: "Admin",
      label: "Refund booked",
      start: Date.parse(at),
      tone: "info",
      result: exactDollars(usd),
    });
  }
  for (const event of of("Chain", "SETTLE_RESULT")) {
    const { success, retracted } = event.metadata;
    if (retracted) moments([event], "Finding taken back", "warn");
    if (success !== undefined) moments([event], success ? "Transfer found" : "No transfer", "info");
  }
  return steps.sort((a, b) => a.start - b.start);
}
