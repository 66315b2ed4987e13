import { createBatcher } from "../../async/index.ts";
import { breaches, budgetOf, holdFor, NO_HOLD } from "../../rules/index.ts";
import type { Advice, AdviceReason, Budget } from "../../schemas/api-types.ts";
import type { Terms } from "../../schemas/books.ts";
import { type BudgetLimits, WHOLE_PROJECT } from "../../schemas/budget.ts";
import { type Database, dayOf, type Feed, type Hold, insertHolds, type Locks } from "../../store/index.ts";
import { createDailySpend, type DailySpend } from "./daily-spend.ts";
import { type AllLimits, openLimits } from "./limits-cache.ts";

export type Verdict = Pick<Advice, "decision" | "reasons" | "offers" | "budget">;

interface Claim {
  agentId?: string;
  holdId?: string;
  /** Judges the offers; it is given `limits` where a budget applies. */
  judge(limits?: (offer: Terms) => AdviceReason[]): Verdict;
}

export interface Budgets extends Pick<AllLimits, "set"> {
  /** The project's budgets, or only the agent's own. */
  read(project: string, agentId?: string): Promise<Budget[]>;
  /** Whether a budget applies to the agent or, if none is given, to anyone in the project. */
  mayBind(project: string, agentId?: string): Promise<boolean>;
  /** Judges a claim under the budgets that apply. Its hold is stored before the verdict is returned. */
  decide(project: string, claim: Claim): Promise<Verdict>;
}

interface Waiting extends Claim {
  applying: BudgetLimits[];
}

export async function openBudgets(database: Database, feed: Feed, locks: Locks): Promise<Budgets> {
  const limits = await openLimits(database, feed);
  const daybooks = new Map<string, DailySpend>();
  const counters = new Map<string, (claim: Waiting) => Promise<Map<Waiting, Verdict>>>();

  feed.subscribe((notice) => {
    if (notice.type === "reset") for (const book of daybooks.values()) book.reset();
    if (notice.type !== "payments" || daybooks.size === 0) return;
    for (const { project, day, entry } of notice.revisions) {
      const book = daybooks.get(project);
      if (!entry || entry.sides.includes("buyer")) book?.touch(day, !!entry?.holdIds.length);
    }
  });

  async function daybookOf(project: string, wanted: BudgetLimits[], exact = false): Promise<DailySpend> {
    const budgeted = await limits.of(project);
    const day = dayOf(Date.now());
    const agents = wanted.flatMap(({ agentId }) => (agentId === WHOLE_PROJECT ? [] : agentId));
    let book = daybooks.get(project);
    if (book?.day !== day || !agents.every((agentId) => book?.agents.has(agentId))) {
      const named = new Set([...budgeted.keys(), ...agents].filter((agentId) => agentId !== WHOLE_PROJECT));
      book = createDailySpend(database.advice, { project, day }, named, locks.shared);
      daybooks.set(project, book);
    }
    await book.update(exact);
    return book;
  }

  /** With a serial, it also takes the claim's hold in memory, and returns it for the store. */
  function weigh(
    book: DailySpend,
    { agentId = "", holdId, applying, judge }: Waiting,
    serial?: number,
  ): [Verdict, Hold?] {
    const budgets = (): Budget[] => applying.map((each) => budgetOf(each, book.exposure(each.agentId)));
    const before = budgets();
    const earlier = holdId === undefined ? NO_HOLD : book.holdOf(agentId, holdId);
    const verdict = judge((offer) => before.flatMap((budget) => breaches(budget, offer, earlier)));
    const { live, test } = holdFor(verdict.offers, earlier);
    if (serial === undefined || holdId === undefined || (live === earlier.live && test === earlier.test)) {
      return [{ ...verdict, budget: before[0] }];
    }
    const hold = { serial, agentId, holdId, live, test };
    book.add(hold);
    return [{ ...verdict, budget: budgets()[0] }, hold];
  }

  /** Weighs claims one after another against the same book, and stores their holds with one synced insert. */
  function grant(project: string, claims: Waiting[]): Promise<Map<Waiting, Verdict>> {
    return locks.within(`holds ${project}`, async (lock) => {
      const book = await daybookOf(
        project,
        claims.flatMap(({ applying }) => applying),
      );
      const serial = Math.max(book.serial + 1, lock.stamp);
      const weighed = claims.map((claim) => [claim, ...weigh(book, claim, serial)] as const);
      const holds = weighed.flatMap(([, , hold]) => hold ?? []);
      try {
        await insertHolds(database.advice, book, holds);
        await lock.confirm();
        if (holds.length > 0) book.serial = Math.max(book.serial, serial);
      } catch (error) {
        daybooks.delete(project);
        throw error;
      }
      // A book that was opened meanwhile may have missed these holds.
      if (daybooks.get(project) !== book) daybooks.delete(project);
      return new Map(weighed.map(([claim, verdict]) => [claim, verdict]));
    });
  }

  return {
    set: limits.set,
    async read(project, agentId) {
      const all = [...(await limits.of(project)).values()];
      const wanted = all.filter((each) => agentId === undefined || each.agentId === agentId);
      if (wanted.length === 0) return [];
      const book = await daybookOf(project, wanted, true);
      return wanted.map((each) => budgetOf(each, book.exposure(each.agentId)));
    },
    async mayBind(project, agentId) {
      const budgeted = await limits.of(project);
      return agentId === undefined ? budgeted.size > 0 : budgeted.has(agentId) || budgeted.has(WHOLE_PROJECT);
    },
    async decide(project, claim) {
      const budgeted = await limits.of(project);
      if (budgeted.size === 0) return claim.judge();
      const names = new Set([claim.agentId ?? WHOLE_PROJECT, WHOLE_PROJECT]);
      const waiting = { ...claim, applying: [...names].flatMap((name) => budgeted.get(name) ?? []) };
      if (waiting.applying.length === 0) return claim.judge();
      if (claim.holdId === undefined || waiting.applying.every(({ perDayUsd }) => perDayUsd === null)) {
        return weigh(await daybookOf(project, waiting.applying), waiting)[0];
      }
      const counter = counters.get(project) ?? createBatcher((claims: Waiting[]) => grant(project, claims));
      counters.set(project, counter);
      return (await counter(waiting)).get(waiting) as Verdict;
    },
  };
}
