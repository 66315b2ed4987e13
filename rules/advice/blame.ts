// Which of an endpoint's failures say something about one call. It is decided by comparison: a failure stays with its
// method, operation, recipient or payer until several of them fail and nothing is delivered.
import { DAY } from "../../schemas/basics/time-units.ts";
import { type Attempt, countFailures, trailingFailures } from "../endpoints/attempts.ts";
import type { Surroundings } from "../endpoints/reliability.ts";

/** What is about to be paid for. A member that is left out is not known. */
export interface Call {
  /** `null` for an asker that names no agent. Those count as one agent. */
  agentId?: string | null;
  method?: string | null;
  operation?: string | null;
  payTo?: string | null;
}

/** A record that may deny the call. `subject` completes "the last 5 …". */
export interface Evidence {
  attempts: Attempt[];
  subject: string;
  advice: string;
}

export interface Blame {
  /** Narrowest first. */
  evidence: Evidence[];
  /** The attempts that the score rests on. */
  scored: Attempt[];
  /** The endpoint's attempts that were other kinds of call. */
  otherCalls: Attempt[];
}

/** This many operations or payers that all fail show that the fault is the endpoint's. */
const SEVERAL = 3;
/** A wallet is sound if it bought something this close to its failure. */
const SOUND_WITHIN_MS = DAY;

const DIMENSIONS = [
  { name: "method", limit: "with this method", isNewValueApart: true },
  { name: "operation", limit: "for this operation", isNewValueApart: true },
  // A seller cannot shed its record by naming a new recipient.
  { name: "payTo", limit: "to this recipient", isNewValueApart: false },
] as const;

const countDistinct = (attempts: Attempt[], name: keyof Attempt): number =>
  new Set(attempts.map((each) => each[name])).size;

/** Agents that share a wallet are one payer, and so is one agent with several wallets. */
const countPayers = (attempts: Attempt[]): number =>
  Math.min(countDistinct(attempts, "agentId"), countDistinct(attempts, "wallet"));

/** Refused payments are the payer's business, unless the endpoint refuses several wallets that work elsewhere. */
function withoutBounces(attempts: Attempt[], { lastDeliveryBy }: Surroundings): Attempt[] {
  const wronglyRefused = trailingFailures(attempts).filter(({ bounced, wallet, at }) => {
    const deliveredAt = bounced && wallet ? lastDeliveryBy(wallet) : undefined;
    // A wallet may run dry at any moment, so only a later purchase shows that it had funds.
    return deliveredAt !== undefined && deliveredAt > (bounced === "funds" ? at : at - SOUND_WITHIN_MS);
  });
  const counted = new Set(countDistinct(wronglyRefused, "wallet") >= SEVERAL ? wronglyRefused : []);
  return attempts.filter((attempt) => !attempt.bounced || counted.has(attempt));
}

function narrowTo(call: Call, all: Attempt[]): { attempts: Attempt[]; limits: string[] } {
  let attempts = all;
  const limits: string[] = [];
  for (const { name, limit, isNewValueApart } of DIMENSIONS) {
    const wanted = call[name];
    if (wanted == null || attempts.every((attempt) => (attempt[name] ?? wanted) === wanted)) continue;
    const trailing = trailingFailures(attempts);
    if (countDistinct(trailing, name) >= SEVERAL) continue;
    const same = attempts.filter((attempt) => (attempt[name] ?? wanted) === wanted);
    if (same.length === 0 && !isNewValueApart) continue;
    attempts = same;
    limits.push(limit);
  }
  return { attempts, limits };
}

/** An agent's latest failures, if others were served in between them and none of those failed. */
function failingAlone(attempts: Attempt[], agentId: Attempt["agentId"]): Attempt[] {
  const run = trailingFailures(attempts.filter((attempt) => attempt.agentId === agentId));
  if (run.length < 2) return [];
  const meanwhile = attempts
    .slice(attempts.indexOf(run[0] as Attempt), attempts.indexOf(run.at(-1) as Attempt))
    .filter((attempt) => attempt.agentId !== agentId);
  return meanwhile.length >= run.length / 4 && countFailures(meanwhile) === 0 ? run : [];
}

/** The attempts whose buyers stopped waiting sooner than most deliveries take. */
function impatient(attempts: Attempt[]): Attempt[] {
  const abandoned = attempts.filter(({ gaveUp }) => gaveUp);
  if (abandoned.length === 0) return [];
  const durations = attempts.flatMap(({ delivered, at, endedAt }) => (delivered ? endedAt - at : []));
  const usualMs = durations.sort((a, b) => a - b)[durations.length >> 1] ?? 0;
  return abandoned.filter(({ at, endedAt }) => endedAt - at < usualMs);
}

/** The failures that are their own agent's. Each maps to whether other agents' deliveries prove that. */
function mistakesIn(attempts: Attempt[]): Map<Attempt, boolean> {
  const mistakes = new Map<Attempt, boolean>();
  const failures = attempts.filter(({ delivered }) => !delivered);
  if (failures.length === 0) return mistakes;
  const served = new Set(attempts.filter(({ delivered }) => delivered).map(({ agentId }) => agentId));
  const othersWereServed = ({ agentId }: Attempt): boolean => served.size > (served.has(agentId) ? 1 : 0);
  for (const failure of failures) {
    if (failure.refused || (failure.badRequest && (!failure.lost || othersWereServed(failure))))
      mistakes.set(failure, othersWereServed(failure));
  }
  for (const agentId of new Set(failures.filter(othersWereServed).map((failure) => failure.agentId))) {
    for (const failure of failingAlone(attempts, agentId)) mistakes.set(failure, true);
  }
  const trailing = trailingFailures(attempts);
  if (countPayers(trailing) >= SEVERAL) for (const failure of trailing) mistakes.delete(failure);
  for (const failure of impatient(attempts)) mistakes.set(failure, true);
  return mistakes;
}

export function blameFor(call: Call, all: Attempt[], surroundings: Surroundings): Blame {
  const informative = withoutBounces(all, surroundings);
  const { attempts, limits } = narrowTo(call, informative);
  const place = ["here", ...limits].join(" ");
  const mistakes = mistakesIn(attempts);
  const isAskers = ({ agentId }: Attempt): boolean => agentId === call.agentId;
  const common = attempts.filter((attempt) => !mistakes.has(attempt));
  const evidence: Evidence[] = [{ attempts: common, subject: `payments ${place}`, advice: "use an alternative" }];
  let scored = attempts.filter((attempt) => mistakes.get(attempt) !== true);
  if ([...mistakes.keys()].some(isAskers)) {
    const own = attempts.filter(isAskers);
    evidence.unshift({ attempts: own, subject: `payments by this agent ${place}`, advice: "check what it sends" });
    if (own.at(-1)?.delivered === false) scored = own;
  }
  const inLane = new Set(limits.length > 0 ? attempts : informative);
  return { evidence, scored, otherCalls: informative.filter((attempt) => !inLane.has(attempt)) };
}
