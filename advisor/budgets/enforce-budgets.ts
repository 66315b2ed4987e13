// Enforces budgets: checks each offer against the limits and today's spend, and holds the money for an allowed one.
import { createBatcher } from "../../async/index.ts";
import { budgetOf, checkBudgetLimits, NO_HOLD, requiredHold } from "../../rules/index.ts";
import type { Advice, AdviceReason, Budget } from "../../schemas/api-types.ts";
import { type BudgetLimits, WHOLE_PROJECT } from "../../schemas/budget.ts";
import type { Terms } from "../../schemas/payment-entry.ts";
import { type ChangeFeed, type Database, dayOf, type Hold, insertHolds, type Locks } from "../../store/index.ts";
import { createDailySpend, type DailySpend } from "./daily-spend.ts";
import { type LimitsCache, openLimitsCache } from "./limits-cache.ts";

export type Verdict = Pick<Advice, "decision" | "reasons" | "offers" | "budget">;

interface SpendRequest {
  agentId?: string;
  holdId?: string;
  /** Judges the offers; it is given `limits` where a budget applies. */
  judge(limits?: (offer: Terms) => AdviceReason[]): Verdict;
}

export interface Budgets extends Pick<LimitsCache, "set"> {
  /** Returns the project's budgets with today's sums, or only the agent's own budget. */
  read(project: string, agentId?: string): Promise<Budget[]>;
  /** Whether a budget applies to the agent or, if none is given, to anyone in the project. */
  hasBudget(project: string, agentId?: string): Promise<boolean>;
  /** Judges a request under the budgets that apply. Its hold is stored before the verdict is returned. */
  decide(project: string, request: SpendRequest): Promise<Verdict>;
}

interface BudgetedRequest extends SpendRequest {
  applying: BudgetLimits[];
}

export async function openBudgets(database: Database, feed: ChangeFeed, locks: Locks): Promise<Budgets> {
  const limits = await openLimitsCache(database, feed);
  const spendByProject = new Map<string, DailySpend>();
  const holdBatchers = new Map<string, (request: BudgetedRequest) => Promise<Map<BudgetedRequest, Verdict>>>();

  feed.subscribe((notice) => {
    if (notice.type === "reset") for (const spend of spendByProject.values()) spend.reset();
    if (notice.type !== "payments" || spendByProject.size === 0) return;
    for (const { project, day, entry } of notice.revisions) {
      const spend = spendByProject.get(project);
      if (!entry || entry.sides.includes("buyer")) spend?.markChanged(day, !!entry?.holdIds.length);
    }
  });

  async function dailySpendOf(project: string, wanted: BudgetLimits[], exact = false): Promise<DailySpend> {
    const budgeted = await limits.of(project);
    const day = dayOf(Date.now());
    const agents = wanted.flatMap(({ agentId }) => (agentId === WHOLE_PROJECT ? [] : agentId));
    let spend = spendByProject.get(project);
    if (spend?.day !== day || !agents.every((agentId) => spend?.agents.has(agentId))) {
      const named = new Set([...budgeted.keys(), ...agents].filter((agentId) => agentId !== WHOLE_PROJECT));
      spend = createDailySpend(database.advice, { project, day }, named, locks.shared);
      spendByProject.set(project, spend);
    }
    await spend.update(exact);
    return spend;
  }

  /** Judges one request. Given a serial, it also adds the hold to the day's spend and returns it to be stored. */
  function checkAgainstBudgets(
    spend: DailySpend,
    { agentId = "", holdId, applying, judge }: BudgetedRequest,
    serial?: number,
  ): [Verdict, Hold?] {
    const budgets = (): Budget[] => applying.map((each) => budgetOf(each, spend.exposure(each.agentId)));
    const before = budgets();
    const earlier = holdId === undefined ? NO_HOLD : spend.holdOf(agentId, holdId);
    const verdict = judge((offer) => before.flatMap((budget) => checkBudgetLimits(budget, offer, earlier)));
    const { live, test } = requiredHold(verdict.offers, earlier);
    if (serial === undefined || holdId === undefined || (live === earlier.live && test === earlier.test)) {
      return [{ ...verdict, budget: before[0] }];
    }
    const hold = { serial, agentId, holdId, live, test };
    spend.add(hold);
    return [{ ...verdict, budget: budgets()[0] }, hold];
  }

  /** Judges requests in order under the project's lock, and stores all their holds with one durable insert. */
  function decideAndStoreHolds(project: string, requests: BudgetedRequest[]): Promise<Map<BudgetedRequest, Verdict>> {
    return locks.within(`holds ${project}`, async (lock) => {
      const spend = await dailySpendOf(
        project,
        requests.flatMap(({ applying }) => applying),
      );
      const serial = Math.max(spend.serial + 1, lock.stamp);
      const checked = requests.map((request) => [request, ...checkAgainstBudgets(spend, request, serial)] as const);
      const holds = checked.flatMap(([, , hold]) => hold ?? []);
      try {
        await insertHolds(database.advice, spend, holds);
        await lock.confirm();
        if (holds.length > 0) spend.serial = Math.max(spend.serial, serial);
      } catch (error) {
        spendByProject.delete(project);
        throw error;
      }
      // A daily spend that was created in the meantime may have missed these holds.
      if (spendByProject.get(project) !== spend) spendByProject.delete(project);
      return new Map(checked.map(([request, verdict]) => [request, verdict]));
    });
  }

  return {
    set: limits.set,
    async read(project, agentId) {
      const all = [...(await limits.of(project)).values()];
      const wanted = all.filter((each) => agentId === undefined || each.agentId === agentId);
      if (wanted.length === 0) return [];
      const spend = await dailySpendOf(project, wanted, true);
      return wanted.map((each) => budgetOf(each, spend.exposure(each.agentId)));
    },
    async hasBudget(project, agentId) {
      const budgeted = await limits.of(project);
      return agentId === undefined ? budgeted.size > 0 : budgeted.has(agentId) || budgeted.has(WHOLE_PROJECT);
    },
    async decide(project, request) {
      const budgeted = await limits.of(project);
      if (budgeted.size === 0) return request.judge();
      const names = new Set([request.agentId ?? WHOLE_PROJECT, WHOLE_PROJECT]);
      const budgetedRequest = { ...request, applying: [...names].flatMap((name) => budgeted.get(name) ?? []) };
      if (budgetedRequest.applying.length === 0) return request.judge();
      if (request.holdId === undefined || budgetedRequest.applying.every(({ perDayUsd }) => perDayUsd === null)) {
        return checkAgainstBudgets(await dailySpendOf(project, budgetedRequest.applying), budgetedRequest)[0];
      }
      const batcher =
        holdBatchers.get(project) ??
        createBatcher((requests: BudgetedRequest[]) => decideAndStoreHolds(project, requests));
      holdBatchers.set(project, batcher);
      return (await batcher(budgetedRequest)).get(budgetedRequest) as Verdict;
    },
  };
}
