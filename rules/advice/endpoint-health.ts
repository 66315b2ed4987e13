// Whether an endpoint delivers: `unreliable`, `probe` and `degraded`.

import type { AdviceReason, Reliability } from "../../schemas/api-types.ts";
import type { EndpointRecord } from "../../schemas/endpoint-record.ts";
import { outcomeAt } from "../../schemas/payment-entry.ts";
import { DAY, HOUR, MINUTE, SECOND } from "../../schemas/time-units.ts";
import { type Attempt, attemptsOf } from "../endpoints/reliability.ts";
import { deliveryProbability, learn, usualRateOf } from "../endpoints/reliability-model.ts";
import type { Thresholds } from "./thresholds.ts";

export interface Health {
  /** Set when a probe is due. `key` names the payment that the pause followed. */
  probe: { key: string; pauseMs: number } | null;
  /** What is said to whoever may make the probe that is due. */
  probing: AdviceReason | null;
  /** What is said to everyone else. */
  unreliable: AdviceReason | null;
  degraded: AdviceReason | null;
}

const SOUND: Health = { probe: null, probing: null, unreliable: null, degraded: null };

/** One failure is not "often". */
const OFTEN = 2;
/** Deliveries in a row that end a spell of failure. */
const RECOVERED = 3;
/** Within a spell, one delivery makes up for this many failures. */
const DELIVERY_WORTH = 2;
/** An endpoint relapses when its latest payments hold this many runs of failures, and this share of them failed. */
const RELAPSES = { among: 60, runs: 3, share: 0.3 };

export function healthOf(record: EndpointRecord, reliability: Reliability, now: number, limits: Thresholds): Health {
  const attempts = attemptsOf(record.recent, now);
  const last = attempts.at(-1);
  if (!last) return { ...SOUND, degraded: degradedHost(record, reliability, limits) };
  if (failuresIn(attempts) < OFTEN) return SOUND;

  // Judged as of the last payment: time alone lifts no denial for everyone at once, it only brings a probe.
  const belief = learn(attempts);
  const chance = deliveryProbability(belief);
  const spell = spellOf(attempts);
  const inARow = attempts.length - 1 - attempts.findLastIndex(({ delivered }) => delivered);
  const tooMany = limits.failuresInARow - (record.counts.outcomes.delivered === 0 ? 1 : 0);
  if (inARow >= tooMany || (chance < limits.unreliableBelow && failuresIn(spell) >= limits.minFailures)) {
    return failing(record, spell, last, now, limits);
  }

  const stumbling = inARow >= OFTEN && chance < 0.5;
  if (!stumbling && usualRateOf(belief) >= limits.degradedBelow && !relapses(attempts)) return SOUND;
  const facts = describe(stumbling ? spell : attempts);
  const message = `${facts}; the next has a ${percent(reliability.score)} chance. Be ready to retry, or use an alternative.`;
  return { ...SOUND, degraded: { code: "degraded", message } };
}

function failing(record: EndpointRecord, spell: Attempt[], last: Attempt, now: number, limits: Thresholds): Health {
  const endedAt = Math.max(last.endedAt, ...spell.map((attempt) => attempt.endedAt));
  // Where nothing was delivered all month, the payments before the latest ones belong to the same failure.
  const { interactions, outcomes } = record.counts;
  const stretch = outcomes.delivered === 0 ? Math.max(1, interactions / Math.max(1, spell.length)) : 1;
  // A delivery may be the start of a recovery, so the next probe follows it after the shortest pause.
  const length = last.delivered ? 0 : (endedAt - (spell[0] ?? last).at) * stretch;
  const pauseMs = Math.round(Math.min(limits.maxPauseMs, Math.max(limits.minPauseMs, length * limits.pauseShare)));
  const dueAt = endedAt + pauseMs;
  const inFlight = record.recent.some((each) => each.sentAt >= dueAt && outcomeAt(each, now) === "pending");
  const due = now >= dueAt && !inFlight;

  const facts = describe(spell);
  const next =
    now < dueAt
      ? `The next probe is due in ${span(dueAt - now)}, at ${new Date(dueAt).toISOString()}. Wait until then`
      : "Another call is probing it. Wait for its result";
  const probing = `${facts}, and it was last tried ${span(now - endedAt)} ago. This one payment tests whether it has recovered, and may be lost.`;
  return {
    probe: due ? { key: last.id, pauseMs } : null,
    probing: due ? { code: "probe", message: probing } : null,
    unreliable: { code: "unreliable", message: `${facts}. ${next}, or use an alternative.` },
    degraded: { code: "degraded", message: `${facts}. Use an alternative.` },
  };
}

/** The latest stretch in which failures prevail. A stray delivery does not end it, or the pause would start again. */
function spellOf(attempts: Attempt[]): Attempt[] {
  let [length, best, balance, deliveries] = [0, Number.NEGATIVE_INFINITY, 0, 0];
  for (const [index, { delivered }] of attempts.toReversed().entries()) {
    deliveries = delivered ? deliveries + 1 : 0;
    if (deliveries === RECOVERED) break;
    balance += delivered ? -DELIVERY_WORTH : 1;
    if (!delivered && balance > best) [length, best] = [index + 1, balance];
  }
  return attempts.slice(attempts.length - length);
}

/** Outages do not lower the usual rate, yet an endpoint that keeps having them fails often. */
function relapses(attempts: Attempt[]): boolean {
  const latest = attempts.slice(-RELAPSES.among);
  const runs = latest.filter(({ delivered }, index) => !delivered && latest[index - 1]?.delivered !== false).length;
  return runs >= RELAPSES.runs && failuresIn(latest) >= RELAPSES.share * latest.length;
}

function degradedHost({ neighbours }: EndpointRecord, host: Reliability, limits: Thresholds): AdviceReason | null {
  if (host.basis !== "host" || host.score >= limits.hostDegradedBelow) return null;
  const all = neighbours.reduce((sum, { counts }) => sum + counts.interactions, 0);
  const failures = all - neighbours.reduce((sum, { counts }) => sum + counts.outcomes.delivered, 0);
  if (failures < OFTEN) return null;
  const message = `${failures} of ${all} payments to other paths on this host were not delivered. Try one payment before more, or use an alternative.`;
  return { code: "degraded", message };
}

const failuresIn = (attempts: Attempt[]): number => attempts.filter(({ delivered }) => !delivered).length;

function describe(attempts: Attempt[]): string {
  const failures = failuresIn(attempts);
  const which = failures === attempts.length ? "The last" : `${failures} of the last`;
  return `${which} ${attempts.length} payments here were not delivered`;
}

const percent = (chance: number): string => `${Math.round(chance * 100)}%`;

function span(ms: number): string {
  if (ms < 2 * MINUTE) return `${Math.ceil(ms / SECOND)} s`;
  if (ms < 2 * HOUR) return `${Math.round(ms / MINUTE)} min`;
  return ms < 2 * DAY ? `${Math.round(ms / HOUR)} h` : `${Math.round(ms / DAY)} days`;
}
