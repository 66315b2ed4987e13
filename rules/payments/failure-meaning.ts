// What one event's failure says about fault and money, by the most telling of its reason, message and status.

import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import { classifyFacilitatorStatus, classifyReason, isKnownReason, type ReasonClass } from "./error-reasons.ts";
import { failureMessageOf, reasonOf, statusOf } from "./metadata.ts";

/** Some middleware names only the step that failed, and puts the error in the body's `details`. */
const NAMES_ONLY_THE_STEP = /^(?:payment[ _])?(?:settle|settlement|verification)[ _](?:failed|error)\.?$/i;

export function causeOf(event: StoredEvent): string | null {
  const [reason, message] = [reasonOf(event), failureMessageOf(event)];
  return NAMES_ONLY_THE_STEP.test(reason ?? "") && isKnownReason(message) ? message : reason;
}

export function meaningOf(event: StoredEvent): ReasonClass {
  const cause = causeOf(event);
  const status = event.eventType.endsWith("_RESULT") ? (statusOf(event) ?? 0) : 0;
  if (status < 400 || isKnownReason(cause)) return classifyReason(cause);
  return classifyFacilitatorStatus(status, event.eventType === "SETTLE_RESULT");
}
