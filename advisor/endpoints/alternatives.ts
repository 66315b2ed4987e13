// The endpoints that could serve in another's place, kept ranked so that advice only has to pick from them.
import { LRUCache } from "lru-cache";
import { rankByValue } from "../../rules/index.ts";
import type { Insight } from "../../schemas/api/api-types.ts";
import { SECOND } from "../../schemas/basics/time-units.ts";
import type { ChangeFeed } from "../../store/index.ts";
import type { Memory } from "../memory/memory.ts";

const MAX_ALTERNATIVES = 5;
/** How long a ranking is reused, depending on whether any of the project's payments has changed since. */
const REUSE_MS = { afterChange: 250, unchanged: 5 * SECOND };

/** Returns up to five endpoints of a capability, best value first. Test endpoints are included only with `testnet`. */
export type Alternatives = (
  project: string,
  capability: string,
  testnet: boolean,
  isUsable: (endpoint: string) => boolean,
) => Insight[];

interface Ranking {
  best: Insight[];
  rankedAt: number;
  /** The project's count of changes when it was made. */
  changes: number;
}

export function createAlternatives(feed: ChangeFeed, memory: Memory): Alternatives {
  const rankings = new LRUCache<string, Ranking>({
    maxSize: 500,
    sizeCalculation: (_ranking, key) => 1 + (key.length >> 12),
  });
  const changesByProject = new Map<string, number>();

  feed.subscribe((notice) => {
    if (notice.type === "reset" || notice.type === "listings") rankings.clear();
    if (notice.type !== "payments" || rankings.size === 0) return;
    for (const { project } of notice.revisions) changesByProject.set(project, (changesByProject.get(project) ?? 0) + 1);
  });

  function rank(project: string, capability: string, now: number): Insight[] {
    const { peers, listings, assess, isWhole } = memory.of(project);
    const endpoints = new Set([...peers.withCapability(capability), ...listings.cheapest(capability)]);
    // Advice does not wait for alternatives, so those that are not in memory join a later ranking.
    memory.whenWhole(project, [...endpoints])?.catch(() => {});
    const usable = [...endpoints]
      .filter(isWhole)
      .map((endpoint) => assess(endpoint, now).assessCall({}))
      // The index may still hold an endpoint that has since been given another capability.
      .filter(({ unreliable, insight }) => !unreliable && insight.capability === capability);
    return rankByValue(usable.map(({ insight }) => insight));
  }

  return (project, capability, testnet, isUsable) => {
    const key = `${project} ${capability}`;
    const now = Date.now();
    const changes = changesByProject.get(project) ?? 0;
    let ranking = rankings.get(key);
    if (
      !ranking ||
      now - ranking.rankedAt >= (ranking.changes === changes ? REUSE_MS.unchanged : REUSE_MS.afterChange)
    ) {
      ranking = { best: rank(project, capability, now), rankedAt: now, changes };
      rankings.set(key, ranking);
    }
    return ranking.best
      .filter((insight) => (testnet || !insight.testnet) && isUsable(insight.endpoint))
      .slice(0, MAX_ALTERNATIVES);
  };
}
