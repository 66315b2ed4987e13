import type { Ledger } from "../ledger/index.ts";
import type { Policy } from "../schemas/advice/policy.ts";
import { bindsAgent, isInForce } from "../schemas/advice/policy-match.ts";
import type { Insight } from "../schemas/api/api-types.ts";
import type { Log } from "../schemas/basics/errors.ts";
import { HOUR, SECOND } from "../schemas/basics/time-units.ts";
import type { SharedHistory } from "../schemas/endpoints/history.ts";
import type { ListingsAnswer } from "../schemas/endpoints/listing.ts";
import type { Assets } from "../schemas/money/assets.ts";
import type { ChangeFeed, Database, Leases } from "../store/index.ts";
import { POLICIES, SHARED_HISTORIES } from "../store/index.ts";
import { type Advise, createAdvise } from "./advise.ts";
import { type Choose, createChoose } from "./choose.ts";
import { createAlternatives } from "./endpoints/alternatives.ts";
import { createEndpointList, type ListEndpoints } from "./endpoints/endpoint-list.ts";
import { saveListings } from "./endpoints/save-listings.ts";
import { openMemory } from "./memory/memory.ts";
import type { MemoryOptions } from "./memory/project-memory.ts";
import { indexSharedHistories } from "./memory/shared-evidence.ts";
import { openRecordCache } from "./record-cache.ts";

export interface AdvisorDependencies extends MemoryOptions {
  database: Database;
  feed: ChangeFeed;
  leases: Leases;
  ledger: Ledger;
  assets: Assets;
  log: Log;
}

/** Every method is async and takes and returns only plain data, so that the advisor can run on another thread. */
export interface Advisor {
  /** Answers "should I pay?". If a budget applies, the hold is stored before the answer is returned. */
  advise: Advise;
  /** Puts sellers of one thing in the order to try them. */
  choose: Choose;
  /** Returns what is known about an endpoint, waiting for the store if the cached counts are out of date. */
  readInsight(project: string, endpoint: string): Promise<Insight>;
  listEndpoints: ListEndpoints;
  /** Validates and stores Bazaar listings. An invalid one is reported and does not stop the others. */
  saveListings(project: string, listings: unknown[]): Promise<ListingsAnswer>;
  /** Whether a budget or a policy binds the agent or, if none is given, anyone in the project. */
  isRestricted(project: string, agentId?: string): Promise<boolean>;
  /** Stores a policy, or removes it if it is `null`. */
  setPolicy(project: string, id: string, policy: Policy | null): Promise<void>;
  /** Stores an imported history, or removes it if it is `null`. */
  setSharedHistory(project: string, name: string, history: SharedHistory | null): Promise<void>;
}

export async function openAdvisor(dependencies: AdvisorDependencies): Promise<Advisor> {
  const { database, feed, leases, ledger, assets } = dependencies;
  const shared = await openRecordCache(dependencies, SHARED_HISTORIES, indexSharedHistories, HOUR);
  const policies = await openRecordCache(
    dependencies,
    POLICIES,
    (records) => records.map(({ value }) => value),
    30 * SECOND,
  );
  const memory = await openMemory({ ...dependencies, sharedFor: (project, endpoint) => shared.of(project)(endpoint) });
  const parts = { memory, alternatives: createAlternatives(feed, memory), policies, assets, leases, ledger };
  const advise = createAdvise(parts);
  return {
    advise(asker, question) {
      // Advice is worth giving without the newest imported history.
      shared.current().catch(() => {});
      return advise(asker, question);
    },
    choose: createChoose(parts),
    async readInsight(project, named) {
      const endpoint = memory.of(project).resolve(named);
      await memory.whenWhole(project, [endpoint]);
      await Promise.all([shared.current(), memory.refresh(project, endpoint)]);
      return memory.of(project).assess(endpoint, Date.now()).assessCall({}).insight;
    },
    async setSharedHistory(project, name, history) {
      await shared.put(project, name, history);
      await shared.current();
      memory.of(project).forgetAssessments();
    },
    listEndpoints: createEndpointList(database.query, memory),
    saveListings: (project, listings) => saveListings(dependencies, project, listings),
    setPolicy: policies.put,
    async isRestricted(project, agentId) {
      await policies.current();
      const binding = policies.of(project).filter((policy) => isInForce(policy, Date.now()));
      return (
        binding.some((policy) => agentId === undefined || bindsAgent(policy, agentId)) ||
        ledger.hasBudget(project, agentId)
      );
    },
  };
}
