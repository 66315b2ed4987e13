// Every budget's limits, kept in memory so that advice costs no query.
import { createBatcher } from "../async/index.ts";
import { budgetAt, scopesOf, tagKeysOf } from "../rules/index.ts";
import type { Tags } from "../schemas/api/api-types.ts";
import { type BudgetLimits, type BudgetTarget, type Scope, scopeOf, sortKeyOf } from "../schemas/budgets/budget.ts";
import { NO_TAGS } from "../schemas/payments/tags.ts";
import {
  type ChangeFeed,
  type Database,
  type ProjectBudgetTarget,
  readBudgetLimits,
  readBudgetsFingerprint,
  writeBudgetLimits,
} from "../store/index.ts";

export interface Budgets {
  /** Resolves once every announced change to the project's budgets is loaded, and rejects while one cannot be. */
  current(project: string): Promise<void> | undefined;
  /** What was loaded last. */
  of(project: string): ReadonlyMap<Scope, BudgetLimits>;
  /** The same, in the order of their names. */
  sorted(project: string): readonly BudgetLimits[];
  /** The keys of the tags that have a budget. */
  tagKeys(project: string): readonly string[];
  /** The budgets that a payment of this agent, with these tags, counts in. */
  applyingTo(project: string, agentId?: string, tags?: Tags): BudgetLimits[];
  projects(): string[];
  /** Stores a budget, or removes it if `limits` is `null`. Every collector is told before this resolves. */
  set(project: string, target: BudgetTarget, limits: BudgetLimits | null): Promise<void>;
  /** Reads every budget again. The feed announces changes, so this only limits the harm of a lost notice. */
  reload(): Promise<void>;
}

export type BudgetListener = (project: string, scope: Scope, limits: BudgetLimits | undefined) => void;

const NONE: ReadonlyMap<Scope, BudgetLimits> = new Map();

export async function openBudgets(database: Database, feed: ChangeFeed, onChange: BudgetListener): Promise<Budgets> {
  const byProject = new Map<string, Map<Scope, BudgetLimits>>();
  const sortedByProject = new Map<string, BudgetLimits[]>();
  const tagKeysByProject = new Map<string, string[]>();
  /** The changes that are announced and not loaded yet. One without a project stands for every budget. */
  const announced = new Set<Partial<ProjectBudgetTarget>>([{}]);

  function put(project: string, scope: Scope, limits: BudgetLimits | undefined): void {
    const budgets = byProject.get(project) ?? new Map<Scope, BudgetLimits>();
    if (limits) budgets.set(scope, limits);
    else budgets.delete(scope);
    if (budgets.size > 0) byProject.set(project, budgets);
    else byProject.delete(project);
    sortedByProject.delete(project);
    tagKeysByProject.delete(project);
    onChange(project, scope, limits);
  }

  let loadedFingerprint: string | undefined;
  async function loadAll(): Promise<void> {
    const fingerprint = await readBudgetsFingerprint(database.advice);
    if (fingerprint === loadedFingerprint) return;
    const rows = await readBudgetLimits(database.advice);
    const stored = new Set(rows.map((row) => `${row.project} ${scopeOf(row)}`));
    for (const [project, budgets] of byProject) {
      for (const scope of budgets.keys()) if (!stored.has(`${project} ${scope}`)) put(project, scope, undefined);
    }
    for (const { project, ...limits } of rows) put(project, scopeOf(limits), limits);
    loadedFingerprint = fingerprint;
  }

  async function loadSome(changes: ProjectBudgetTarget[]): Promise<void> {
    const rows = await readBudgetLimits(database.advice, changes);
    const stored = new Map(rows.map(({ project, ...limits }) => [`${project} ${scopeOf(limits)}`, limits]));
    for (const change of changes)
      put(change.project, scopeOf(change), stored.get(`${change.project} ${scopeOf(change)}`));
  }

  const load = createBatcher<"announced" | "all", void>(async (wanted) => {
    const changes = [...announced];
    const named = changes.filter((change): change is ProjectBudgetTarget => change.project !== undefined);
    if (named.length < changes.length || wanted.includes("all")) await loadAll();
    else if (named.length > 0) await loadSome(named);
    for (const change of changes) announced.delete(change);
  });

  feed.subscribe((notice) => {
    if (notice.type !== "budgets" && notice.type !== "reset") return;
    announced.add(notice.type === "budgets" ? { ...notice.target } : {});
    load("announced").catch(() => {});
  });
  await load("all");

  const of: Budgets["of"] = (project) => byProject.get(project) ?? NONE;

  function tagKeys(project: string): readonly string[] {
    const keys = tagKeysByProject.get(project) ?? tagKeysOf(of(project).values());
    if (byProject.has(project)) tagKeysByProject.set(project, keys);
    return keys;
  }

  return {
    current(project) {
      for (const change of announced) if ((change.project ?? project) === project) return load("announced");
      return undefined;
    },
    of,
    sorted(project) {
      const sorted =
        sortedByProject.get(project) ??
        [...(byProject.get(project)?.values() ?? [])].sort((a, b) => (sortKeyOf(a) < sortKeyOf(b) ? -1 : 1));
      if (sorted.length > 0) sortedByProject.set(project, sorted);
      return sorted;
    },
    tagKeys,
    applyingTo: (project, agentId = "", tags = NO_TAGS) =>
      scopesOf(agentId, tags, tagKeys(project)).flatMap((scope) => budgetAt(of(project), scope) ?? []),
    projects: () => [...byProject.keys()],
    reload: () => load("all"),
    async set(project, { agentId, tag }, limits) {
      const target = { project, agentId, tag };
      try {
        await writeBudgetLimits(database.write, target, limits);
      } finally {
        // A write whose answer was lost may have been stored all the same.
        await feed.publish({ type: "budgets", target });
      }
    },
  };
}
