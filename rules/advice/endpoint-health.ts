// Whether a record of attempts is good enough to pay on: `unreliable`, `probe` and `degraded`.
import type { AdviceReason } from "../../schemas/api/api-types.ts";
import { DAY, HOUR, MINUTE, SECOND } from "../../schemas/basics/time-units.ts";
import { type Attempt, countFailures, trailingFailures } from "../endpoints/attempts.ts";
import { deliveryProbability, forecast, learn, usualRateOf } from "../endpoints/reliability-model.ts";
import type { Evidence } from "./blame.ts";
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

export interface HealthContext {
  now: number;
  thresholds: Thresholds;
  /** The chance of delivery before the attempts are counted. */
  expected: number;
  /** When the latest payment that is still unanswered was sent. */
  pendingSince: number;
}

export const SOUND: Health = { probe: null, probing: null, unreliable: null, degraded: null };

/** One failure is not "often". */
const OFTEN = 2;
/** Deliveries in a row that end a spell of failure. */
const RECOVERED = 3;
/** Within a spell, one delivery makes up for this many failures. */
const DELIVERY_WORTH = 2;
/** An endpoint relapses when its latest payments hold this many runs of failures, and this share of them failed. */
const RELAPSES = { among: 60, runs: 3, share: 0.3 };
/** Failures this far apart are not one bad moment, so one fewer of them will do where nothing was ever delivered. */
const SEPARATE_OCCASIONS_MS = HOUR;

const LONG_OUTAGE_MS = 2 * DAY;
/** A denial may lapse when its probe has been due for this long. */
const UNPROBED_MS = 12 * HOUR;

export const degraded = (message: string): Health => ({ ...SOUND, degraded: { code: "degraded", message } });

export function healthOf(evidence: Evidence, context: HealthContext): Health {
  const { attempts, subject, advice } = evidence;
  const { thresholds } = context;
  const failures = countFailures(attempts);
  const neverDelivered = failures === attempts.length;
  if (failures === 0 || (failures < OFTEN && !neverDelivered)) return SOUND;
  if (failures < OFTEN)
    return degraded(`The first of the ${subject} was not delivered. Try one more before many, or ${advice}.`);

  // Judged as of the last payment: time alone lifts no denial for everyone at once, it only brings a probe.
  const belief = learn(attempts, context.expected);
  const chance = deliveryProbability(belief);
  const spell = spellOf(attempts);
  const inARow = trailingFailures(attempts).length;
  const tooMany = thresholds.failuresInARow - (neverDelivered ? 1 : 0);
  const enough = thresholds.minFailures - (neverDelivered && lengthOf(spell) >= SEPARATE_OCCASIONS_MS ? 1 : 0);
  if (inARow >= tooMany || (chance < thresholds.unreliableBelow && countFailures(spell) >= enough)) {
    const health = failing(evidence, spell, pauseShareOf(spell, neverDelivered, thresholds), context);
    const hasLapsed =
      !neverDelivered &&
      isOldNews(health, spell, context.now) &&
      deliveryProbability(forecast(belief, context.now)) > 0.5;
    return hasLapsed ? { ...SOUND, degraded: health.degraded } : health;
  }
  const stumbling = inARow >= OFTEN && chance < 0.5;
  if (!stumbling && usualRateOf(belief) >= thresholds.degradedBelow && !relapses(attempts)) return SOUND;
  const facts = describe(stumbling ? spell : attempts, subject);
  return degraded(`${facts}; the next has a ${Math.round(chance * 100)}% chance. Be ready to retry, or ${advice}.`);
}

const lengthOf = (spell: Attempt[]): number => (spell.at(-1)?.endedAt ?? 0) - (spell[0]?.at ?? 0);

/** An outage that has lasted for days is ever more like an endpoint that never worked. */
function pauseShareOf(
  spell: Attempt[],
  neverDelivered: boolean,
  { pauseShare, neverDeliveredPauseShare }: Thresholds,
): number {
  if (neverDelivered) return neverDeliveredPauseShare;
  return Math.max(pauseShare, Math.min(neverDeliveredPauseShare, (pauseShare * lengthOf(spell)) / LONG_OUTAGE_MS));
}

/** Only one call may probe, so a caller who comes seldom, with many calls at once, would lose a round to old news. */
export function isOldNews({ probe }: Health, spell: Attempt[], now: number): boolean {
  return probe !== null && now - (spell.at(-1)?.endedAt ?? now) > probe.pauseMs + UNPROBED_MS;
}

/** Denies until a pause is over, which lasts `pauseShare` times as long as the spell of failure has. */
export function failing(
  { attempts, subject, advice }: Evidence,
  spell: Attempt[],
  pauseShare: number,
  context: HealthContext,
): Health {
  const { now, thresholds } = context;
  const last = attempts.at(-1) as Attempt;
  const endedAt = Math.max(last.endedAt, ...spell.map((attempt) => attempt.endedAt));
  // A delivery may be the start of a recovery, so the next probe follows it after the shortest pause.
  const length = last.delivered ? 0 : endedAt - (spell[0] ?? last).at;
  const pauseMs = Math.round(Math.min(thresholds.maxPauseMs, Math.max(thresholds.minPauseMs, length * pauseShare)));
  const dueAt = endedAt + pauseMs;
  const due = now >= dueAt && context.pendingSince < dueAt;
  const facts = describe(spell, subject);
  const next =
    now < dueAt
      ? `The next probe is due in ${span(dueAt - now)}, at ${new Date(dueAt).toISOString()}. Wait until then`
      : "Another call is probing it. Wait for its result";
  const probing = `${facts}, and it was last tried ${span(now - endedAt)} ago. This one payment tests whether it has recovered, and may be lost.`;
  return {
    probe: due ? { key: last.id, pauseMs } : null,
    probing: due ? { code: "probe", message: probing } : null,
    unreliable: { code: "unreliable", message: `${facts}. ${next}, or ${advice}.` },
    degraded: { code: "degraded", message: `${facts}. Be ready to retry, or ${advice}.` },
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
  return runs >= RELAPSES.runs && countFailures(latest) >= RELAPSES.share * latest.length;
}

function describe(attempts: Attempt[], subject: string): string {
  const failures = countFailures(attempts);
  const which = failures === attempts.length ? "The last" : `${failures} of the last`;
  return `${which} ${attempts.length} ${subject} were not delivered`;
}

function span(ms: number): string {
  if (ms < 2 * MINUTE) return `${Math.ceil(ms / SECOND)} s`;
  if (ms < 2 * HOUR) return `${Math.round(ms / MINUTE)} min`;
  return ms < 2 * DAY ? `${Math.round(ms / HOUR)} h` : `${Math.round(ms / DAY)} days`;
}
