// An outage is a run of requests that got a 5xx or no answer before any challenge. The next challenge ends it.
import type { Observation, Outage } from "../../schemas/endpoints/endpoint-record.ts";

/** A challenge that is reported late may split a run, so more than its two ends are kept. */
const KEPT_REPORTS = 16;

const lastChallengeOf = (payments: readonly Observation[]): number =>
  payments.reduce((latest, { sentAt }) => Math.max(latest, sentAt), 0);

/** Of the times at which an endpoint was unreachable, those that are worth keeping, in order. */
export function reportsSinceChallenge(times: readonly number[], payments: readonly Observation[]): number[] {
  if (times.length === 0) return [];
  const challengedAt = lastChallengeOf(payments);
  const run = [...new Set(times)].filter((time) => time > challengedAt).sort((a, b) => a - b);
  run.splice(1, Math.max(run.length - KEPT_REPORTS, 0));
  return run;
}

export function outageOf(times: readonly number[], payments: readonly Observation[]): Outage | null {
  const run = reportsSinceChallenge(times, payments);
  const [since] = run;
  return since === undefined ? null : { since, lastAt: run.at(-1) ?? since };
}
