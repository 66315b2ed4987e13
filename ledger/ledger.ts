// Says how much of each budget is used, and takes holds and approvals.
import { createBatcher } from "../async/index.ts";
import { type BudgetCheck, budgetAt, budgetWithSums, previewBudgets } from "../rules/index.ts";
import type { Budget, Tags } from "../schemas/api/api-types.ts";
import type { Log } from "../schemas/basics/errors.ts";
import { MINUTE, SECOND } from "../schemas/basics/time-units.ts";
import type { UnlinkedApproval } from "../schemas/budgets/approval.ts";
import { type BudgetLimits, type BudgetTarget, scopeOf } from "../schemas/budgets/budget.ts";
import type { OpenHold } from "../schemas/budgets/hold.ts";
import type { HoldRecord } from "../schemas/budgets/ledger.ts";
import {
  BUDGET_DENIALS,
  type ChangeFeed,
  type Database,
  type EventSink,
  insertHolds,
  type Journal,
} from "../store/index.ts";
import { type Approvals, createApprovals, type ProjectApprovals } from "./approvals.ts";
import { openBudgets } from "./budgets.ts";
import { createDecide, type Decide } from "./decide.ts";
import { createDenialNotes } from "./denials.ts";
import { createTagCorrections } from "./hold-tags.ts";
import { findOpenHold, type HoldQuery, listOpenHolds } from "./open-holds.ts";
import { createReplica, type Replica } from "./replica.ts";
import { createStrainWatch, type StrainedLimit, type StrainWatch } from "./strained-limits.ts";
import { createTransactions, type Transact } from "./transactions.ts";
import { createUpkeep } from "./upkeep.ts";

export interface LedgerDependencies {
  database: Database;
  feed: ChangeFeed;
  journal: Journal;
  eventSink: Pick<EventSink, "accept">;
  log: Log;
}

export interface Ledger {
  /** Judges a request under the budgets that apply. Its hold is durable before the verdict is returned. */
  decide: Decide;
  /** What the budgets that apply would say just now, or `undefined` without one. It holds nothing. */
  preview(project: string, agentId: string | undefined, tags: Tags): Promise<BudgetCheck | undefined>;
  /** Whether a budget may apply to the agent or, if none is given, to anyone in the project. */
  hasBudget(project: string, agentId?: string): Promise<boolean>;
  /** For a tag's value, they may be those of the `*` budget. */
  readLimits(project: string, target: BudgetTarget): Promise<BudgetLimits | undefined>;
  /** The budgets that a payment of this agent, with these tags, counts in. */
  limitsOn(project: string, agentId: string, tags: Tags): Promise<BudgetLimits[]>;
  /** Every budget's limits, in the order of their names. */
  listLimits(project: string): Promise<readonly BudgetLimits[]>;
  withSums(project: string, budgets: readonly BudgetLimits[]): Promise<Budget[]>;
  /** Stores a budget, or removes it if `limits` is `null`. */
  setBudget(project: string, target: BudgetTarget, limits: BudgetLimits | null): Promise<void>;
  listHolds(project: string, query: HoldQuery): Promise<OpenHold[]>;
  /** Returns the hold, if there was such an open one. */
  freeHold(project: string, id: string): Promise<HoldRecord | undefined>;
  approvals(project: string): Approvals;
  /** Every project's approvals that wait for a person. */
  pendingApprovals(): Promise<(UnlinkedApproval & { project: string })[]>;
  /** Every project's limits that are nearly used up, or have stopped a call. */
  strainedLimits(): Promise<StrainedLimit[]>;
  /** Begins to load the balances of every project that has a budget, which otherwise wait for their first question. */
  warmUp(): void;
  /** Compares the running sums with the store's, and goes on from the store's. It also runs by itself. */
  audit(): Promise<void>;
  /** Lets go of ended periods and old payments. It also runs by itself. */
  tidy(): void;
  /** In how many accounts the audits of this process have found a difference. */
  auditDifferences(): number;
  close(): Promise<void>;
}

interface ProjectLedger {
  replica: Replica;
  transact: Transact;
  approvals: ProjectApprovals;
  strains: StrainWatch;
  isAudited: boolean;
}

export async function openLedger({ database, feed, journal, eventSink, log }: LedgerDependencies): Promise<Ledger> {
  const projects = new Map<string, ProjectLedger>();
  const budgets = await openBudgets(database, feed, (project, scope, limits) => {
    projects.get(project)?.replica.changeBudget(scope, limits);
    projects.get(project)?.strains.touch(scope);
  });
  const tagCorrections = createTagCorrections(eventSink);
  let auditDifferences = 0;

  const saveJournal = createBatcher<void, void>(async () => {
    const records = await journal.unsaved();
    if (records.length === 0) return;
    await insertHolds(database.write, records);
    await journal.markSaved(records);
    await feed.publish({ type: "holds", projects: [...new Set(records.map(({ project }) => project))] });
  });

  function open(project: string): ProjectLedger {
    const known = projects.get(project);
    if (known) return known;
    const replica = createReplica(project, {
      database,
      journal,
      saveJournal,
      budgetsOf: budgets.of,
      onApproval: (id) => opened.approvals.notify(id),
    });
    const transact = createTransactions(project, replica, journal);
    const opened: ProjectLedger = {
      replica,
      transact,
      approvals: createApprovals(project, { connection: database.query, replica, transact, saveJournal }),
      strains: createStrainWatch(project),
      isAudited: true,
    };
    projects.set(project, opened);
    return opened;
  }

  feed.subscribe((notice) => {
    if (notice.type === "reset") for (const { replica } of projects.values()) replica.markStale();
    if (notice.type !== "holds" && notice.type !== "payments") return;
    const named = notice.type === "holds" ? notice.projects : notice.revisions.map(({ project }) => project);
    for (const project of new Set(named)) {
      const opened = projects.get(project);
      if (!opened) continue;
      opened.isAudited = false;
      if (notice.type === "holds") void opened.replica.catchUp();
      else opened.replica.revise(notice.revisions.filter((revision) => revision.project === project));
      tagCorrections.collect(project, opened.replica.loaded());
    }
  });

  async function audit(): Promise<void> {
    for (const [project, opened] of projects) {
      if (opened.isAudited) continue;
      opened.isAudited = true;
      const differences = await opened.replica.audit();
      auditDifferences += differences.length;
      if (differences.length === 0) continue;
      log(
        `the ledger's audit corrected ${differences.length} account(s) of project ${project}, such as ${differences[0]}`,
      );
    }
  }

  function tidy(): void {
    for (const { replica } of projects.values()) replica.tidy();
  }

  const upkeep = createUpkeep(log);
  upkeep.every(SECOND, "copying holds to the store", saveJournal);
  upkeep.every(250, "giving payments the tags of their holds", () => {
    for (const [project, { replica }] of projects) tagCorrections.collect(project, replica.loaded());
    return tagCorrections.send();
  });
  upkeep.every(SECOND, "recording what became of used approvals", async () => {
    for (const { approvals } of projects.values()) await approvals.recordPayments();
  });
  upkeep.every(30 * SECOND, "reading the budgets", budgets.reload);
  upkeep.every(5 * MINUTE, "the ledger's audit", audit);
  upkeep.every(2 * SECOND, "tidying the ledger", tidy);
  upkeep.every(100, "reading the ledger again", async () => {
    for (const { replica } of projects.values()) if (replica.isStale()) await replica.reload();
  });

  async function listLimits(project: string): Promise<readonly BudgetLimits[]> {
    await budgets.current(project);
    return budgets.sorted(project);
  }

  return {
    decide: createDecide({ budgets, open, noteDenial: createDenialNotes(database, feed) }),
    async preview(project, agentId, tags) {
      await budgets.current(project);
      const applying = budgets.applyingTo(project, agentId, tags);
      if (applying.length === 0) return undefined;
      return previewBudgets(await open(project).replica.counting(applying.map(scopeOf)), applying, tags, Date.now());
    },
    async hasBudget(project, agentId) {
      await budgets.current(project);
      if (agentId === undefined) return budgets.of(project).size > 0;
      return budgets.applyingTo(project, agentId).length > 0 || budgets.tagKeys(project).length > 0;
    },
    async readLimits(project, target) {
      await budgets.current(project);
      return budgetAt(budgets.of(project), scopeOf(target));
    },
    async limitsOn(project, agentId, tags) {
      await budgets.current(project);
      return budgets.applyingTo(project, agentId, tags);
    },
    listLimits,
    async withSums(project, wanted) {
      if (wanted.length === 0) return [];
      await open(project).replica.exact();
      const balances = await open(project).replica.counting(wanted.map(scopeOf));
      return wanted.map((limits) => budgetWithSums(balances, limits, Date.now()));
    },
    setBudget: budgets.set,
    listHolds: async (project, query) => listOpenHolds(await open(project).replica.exact(), query),
    freeHold: (project, id) =>
      open(project).transact((balances, record) => {
        const hold = findOpenHold(balances, id);
        if (hold) record({ ...hold, freed: true });
        return hold;
      }),
    approvals: (project) => open(project).approvals,
    async pendingApprovals() {
      const found = [];
      for (const project of new Set([...budgets.projects(), ...projects.keys()])) {
        const pending = await open(project).approvals.list({ status: "pending", limit: Number.POSITIVE_INFINITY });
        found.push(pending.map((approval) => ({ ...approval, project })));
      }
      return found.flat();
    },
    async strainedLimits() {
      const found: StrainedLimit[][] = [];
      for (const project of budgets.projects()) {
        const { replica, strains } = open(project);
        const denials = (await BUDGET_DENIALS.list(database.background, project)).map(({ value }) => value);
        await budgets.current(project);
        found.push(await strains.find(await replica.exact(), budgets.of(project), denials));
      }
      return found.flat();
    },
    warmUp() {
      const loadEach = async (): Promise<void> => {
        for (const project of budgets.projects()) await open(project).replica.ready();
      };
      // A question that needs what failed to load here tries again, and is told the cause.
      loadEach().catch(() => {});
    },
    audit,
    tidy,
    auditDifferences: () => auditDifferences,
    async close() {
      upkeep.close();
      // What cannot be copied now stays in the journal for the next start.
      await saveJournal().catch(() => {});
    },
  };
}
