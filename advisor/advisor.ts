// The advisor's entry point, which wires endpoint statistics, budgets and advice together.
import type { Thresholds } from "../rules/index.ts";
import type { Insight } from "../schemas/api-types.ts";
import type { Assets } from "../schemas/assets.ts";
import type { ListingsAnswer } from "../schemas/listing.ts";
import type { ChangeFeed, Database, Leases, Locks } from "../store/index.ts";
import { type Advise, createAdvise } from "./advise.ts";
import { type Budgets, openBudgets } from "./budgets/enforce-budgets.ts";
import { createAssessor } from "./endpoints/assessor.ts";
import { createEndpointIndex } from "./endpoints/endpoint-index.ts";
import { createEndpointList, type ListEndpoints } from "./endpoints/endpoint-list.ts";
import { saveListings } from "./endpoints/save-listings.ts";
import { createStatsCache } from "./endpoints/stats-cache.ts";

export interface AdvisorDependencies {
  database: Database;
  feed: ChangeFeed;
  leases: Leases;
  locks: Locks;
  assets: Assets;
  thresholds: Thresholds;
}

/** Every method is async and takes and returns only plain data, so that the advisor can run on another thread. */
export interface Advisor {
  /** Answers "should I pay?". If a budget applies, the hold is stored before the answer is returned. */
  advise: Advise;
  /** Returns what is known about an endpoint, waiting for the store if the cached counts are out of date. */
  readInsight(project: string, endpoint: string): Promise<Insight>;
  listEndpoints: ListEndpoints;
  /** Validates and stores Bazaar listings. An invalid one is reported and does not stop the others. */
  saveListings(project: string, listings: unknown[]): Promise<ListingsAnswer>;
  readBudgets: Budgets["read"];
  setBudget: Budgets["set"];
  hasBudget: Budgets["hasBudget"];
}

export async function openAdvisor(dependencies: AdvisorDependencies): Promise<Advisor> {
  const { database, feed, leases, locks, assets, thresholds } = dependencies;
  const budgets = await openBudgets(database, feed, locks);
  const stats = createStatsCache(database, feed);
  const index = createEndpointIndex(database, feed);
  const assessor = createAssessor({ statsCache: stats.advice, index: index.advice }, feed, thresholds);

  return {
    advise: createAdvise({ assessor, assets, leases, budgets }),
    readInsight: async (project, endpoint) => (await assessor.assess(project, endpoint, { exact: true })).insight,
    listEndpoints: createEndpointList(database.query, { statsCache: stats.list, index: index.list }),
    saveListings: (project, listings) => saveListings(dependencies, project, listings),
    readBudgets: budgets.read,
    setBudget: budgets.set,
    hasBudget: budgets.hasBudget,
  };
}
