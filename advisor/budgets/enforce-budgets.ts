// Enforces budgets: checks each offer against the limits and each period's spend, and holds the money for an allowed one.
import { createBatcher } from "../../async/index.ts";
import {
  budgetOf,
  checkCallLimit,
  checkPeriodLimit,
  limitedPeriodsOf,
  NO_HOLD,
  requiredHold,
} from "../../rules/index.ts";
import type { Advice, AdviceReason, Budget } from "../../schemas/api-types.ts";
import {
  type BudgetDenial,
  type BudgetLimits,
  MONEY_LIMITS,
  PERIODS,
  type PeriodName,
  WHOLE_PROJECT,
} from "../../schemas/budget.ts";
import { compareUsd } from "../../schemas/money.ts";
import type { Terms } from "../../schemas/payment-entry.ts";
import { type ChangeFeed, type Database, type Hold, insertHolds, type Locks } from "../../store/index.ts";
import { type LimitsCache, openLimitsCache } from "./limits-cache.ts";
import { createDenialNotes } from "./note-denials.ts";
import { createSpendCache, type SpendLookup } from "./spend-cache.ts";

export type Verdict = Pick<Advice, "decision" | "reasons" | "deniedBy" | "offers" | "budget">;

/** What the budgets that apply say. */
export interface BudgetCheck {
  reasonsAgainst(offer: Terms): AdviceReason[];
  limitsMoney: boolean;
  onlyAllowed: boolean;
}

interface SpendRequest {
  agentId?: string;
  holdId?: string;
  /** Judges the offers; it is given `check` where a budget applies. */
  judge(check?: BudgetCheck): Verdict;
}

export interface Budgets extends Pick<LimitsCache, "set"> {
  /** Returns the project's budgets with their sums, or only the agent's own budget. */
  read(project: string, agentId?: string): Promise<Budget[]>;
  /** Whether a budget applies to the agent or, if none is given, to anyone in the project. */
  hasBudget(project: string, agentId?: string): Promise<boolean>;
  /** Judges a request under the budgets that apply. Its hold is stored before the verdict is returned. */
  decide(project: string, request: SpendRequest): Promise<Verdict>;
}

interface BudgetedRequest extends SpendRequest {
  project: string;
  applying: BudgetLimits[];
}

const withSums = (limits: BudgetLimits, spendOf: SpendLookup): Budget =>
  budgetOf(limits, (period) => spendOf(limits, period).exposure(limits.agentId));

/** The hold that a verdict needs, unless every period has it already. */
function missingHold(
  { agentId = "", holdId, applying }: BudgetedRequest,
  verdict: Verdict,
  spendOf: SpendLookup,
  serial: number,
): Hold | undefined {
  if (holdId === undefined) return undefined;
  const { live, test } = requiredHold(verdict.offers, NO_HOLD);
  const earlier = applying.flatMap((limits) =>
    limitedPeriodsOf(limits).map((period) => spendOf(limits, period).holdOf(agentId, holdId)),
  );
  const isHeld = earlier.every((hold) => compareUsd(hold.live, live) >= 0 && compareUsd(hold.test, test) >= 0);
  return isHeld ? undefined : { serial, agentId, holdId, live, test };
}

export async function openBudgets(database: Database, feed: ChangeFeed, locks: Locks): Promise<Budgets> {
  const limitsCache = await openLimitsCache(database, feed);
  const spends = createSpendCache(database, feed, limitsCache, locks.shared);
  const noteDenial = createDenialNotes(database, feed);
  const holdBatchers = new Map<string, (request: BudgetedRequest) => Promise<Map<BudgetedRequest, Verdict>>>();

  function judgeRequest(
    { project, agentId = "", holdId, applying, judge }: BudgetedRequest,
    spendOf: SpendLookup,
  ): Verdict {
    const denials: BudgetDenial[] = [];

    function checkPeriod(
      limits: BudgetLimits,
      period: PeriodName,
      usd: string,
      testnet: boolean,
    ): AdviceReason | undefined {
      const [spend, kind] = [spendOf(limits, period), testnet ? "test" : "live"] as const;
      const ownHold = holdId === undefined ? NO_HOLD : spend.holdOf(agentId, holdId);
      const reason = checkPeriodLimit(limits, period, spend.exposure(limits.agentId)[kind], usd, ownHold[kind]);
      if (reason)
        denials.push({
          agentId: limits.agentId,
          period,
          from: spend.from,
          limitUsd: limits[PERIODS[period].limit] ?? "",
          testnet,
        });
      return reason;
    }

    const verdict = judge({
      limitsMoney: applying.some((limits) => MONEY_LIMITS.some((name) => limits[name] !== null)),
      onlyAllowed: applying.some(({ onlyAllowed }) => onlyAllowed),
      reasonsAgainst({ usd, testnet }) {
        // What costs nothing passes no limit, even where the limit is used up.
        if (usd === null || usd === "0") return [];
        return applying
          .flatMap((limits) => [
            checkCallLimit(limits, usd),
            ...limitedPeriodsOf(limits).map((period) => checkPeriod(limits, period, usd, testnet)),
          ])
          .filter((reason) => reason !== undefined);
      },
    });
    if (verdict.decision === "deny") for (const denial of denials) noteDenial(project, denial);
    return verdict;
  }

  /** Judges requests in order under the project's lock, and stores all their holds with one durable insert. */
  function decideAndStoreHolds(project: string, requests: BudgetedRequest[]): Promise<Map<BudgetedRequest, Verdict>> {
    return locks.within(`holds ${project}`, async (lock) => {
      const budgets = [...new Set(requests.flatMap(({ applying }) => applying))];
      // A hold must fall within a total that another collector, with a clock ahead of this one, has just begun.
      const now = Math.max(Date.now(), ...budgets.map(({ totalSince }) => (totalSince ? Date.parse(totalSince) : 0)));
      const { spendOf, loaded } = await spends.load(project, budgets, now);
      // Among several collectors, the other periods read these holds from the store, with everyone else's.
      const others = locks.shared ? [] : spends.cached(project).filter(({ from, to }) => now >= from && now < to);
      const affected = [...new Set([...loaded, ...others])];
      const serial = Math.max(lock.stamp, ...affected.map((spend) => spend.serial + 1));
      const holds: Hold[] = [];
      const verdicts = new Map<BudgetedRequest, Verdict>();
      for (const request of requests) {
        const verdict = judgeRequest(request, spendOf);
        const hold = missingHold(request, verdict, spendOf, serial);
        if (hold) {
          holds.push(hold);
          for (const spend of affected) spend.add(hold);
        }
        verdicts.set(request, { ...verdict, budget: withSums(request.applying[0] as BudgetLimits, spendOf) });
      }
      try {
        await insertHolds(database.advice, project, now, holds);
        await lock.confirm();
      } catch (error) {
        spends.keepOnly(project, []);
        throw error;
      }
      if (holds.length === 0) return verdicts;
      for (const spend of affected) spend.serial = Math.max(spend.serial, serial);
      // A period that was loaded in the meantime may have missed these holds.
      if (!locks.shared) spends.keepOnly(project, affected);
      void feed.publish({ type: "holds" });
      return verdicts;
    });
  }

  return {
    set: limitsCache.set,

    async read(project, agentId) {
      const all = [...(await limitsCache.of(project)).values()];
      const wanted = all.filter((each) => agentId === undefined || each.agentId === agentId);
      const { spendOf } = await spends.load(project, wanted, Date.now(), true);
      return wanted.map((limits) => withSums(limits, spendOf));
    },

    async hasBudget(project, agentId) {
      const budgeted = await limitsCache.of(project);
      return agentId === undefined ? budgeted.size > 0 : budgeted.has(agentId) || budgeted.has(WHOLE_PROJECT);
    },

    async decide(project, request) {
      const budgeted = await limitsCache.of(project);
      if (budgeted.size === 0) return request.judge();
      const names = new Set([request.agentId ?? WHOLE_PROJECT, WHOLE_PROJECT]);
      const applying = [...names].flatMap((name) => budgeted.get(name) ?? []);
      const [narrowest] = applying;
      if (!narrowest) return request.judge();
      const budgetedRequest = { ...request, project, applying };
      if (request.holdId === undefined || applying.every((limits) => limitedPeriodsOf(limits).length === 0)) {
        const { spendOf } = await spends.load(project, applying, Date.now());
        return { ...judgeRequest(budgetedRequest, spendOf), budget: withSums(narrowest, spendOf) };
      }
      const batcher =
        holdBatchers.get(project) ??
        createBatcher((requests: BudgetedRequest[]) => decideAndStoreHolds(project, requests));
      holdBatchers.set(project, batcher);
      return (await batcher(budgetedRequest)).get(budgetedRequest) as Verdict;
    },
  };
}
