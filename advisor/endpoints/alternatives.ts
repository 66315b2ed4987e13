// The endpoints that could serve in another's place, kept ranked so that advice only has to pick from them.
import { LRUCache } from "lru-cache";
import { type Assessment, rankByValue } from "../../rules/index.ts";
import type { Insight } from "../../schemas/api-types.ts";
import { SECOND } from "../../schemas/time-units.ts";
import type { ChangeFeed } from "../../store/index.ts";
import type { EndpointIndex } from "./endpoint-index.ts";

const MAX_ALTERNATIVES = 5;
/** How long a ranking is reused, depending on whether any of the project's payments has changed since. */
const REUSE_MS = { afterChange: 250, unchanged: 5 * SECOND };

/** Returns up to five endpoints of a capability, best value first. Test endpoints are included only with `testnet`. */
export type Alternatives = (
  project: string,
  endpoint: string,
  capability: string,
  testnet: boolean,
) => Promise<Insight[]>;

interface Ranking {
  /** Holds one more than is shown, since the endpoint that is asked about may be among them. */
  best: Promise<Record<"live" | "any", Insight[]>>;
  rankedAt: number;
  /** The project's count of changes when it was made. */
  changes: number;
}

export function createAlternatives(
  feed: ChangeFeed,
  index: EndpointIndex,
  assess: (project: string, endpoint: string) => Promise<Assessment>,
): Alternatives {
  const rankings = new LRUCache<string, Ranking>({
    maxSize: 2000,
    sizeCalculation: (_ranking, key) => 1 + (key.length >> 12),
  });
  const changesByProject = new Map<string, number>();

  feed.subscribe((notice) => {
    if (notice.type === "reset" || notice.type === "listings") rankings.clear();
    if (notice.type !== "payments" || rankings.size === 0) return;
    for (const { project } of notice.revisions) changesByProject.set(project, (changesByProject.get(project) ?? 0) + 1);
  });

  async function rank(project: string, capability: string): Ranking["best"] {
    const groups = await Promise.all([index(project, { capability }), index(project, { listedAs: capability })]);
    const assessments = await Promise.all([...new Set(groups.flat())].map((endpoint) => assess(project, endpoint)));
    // The index may still hold an endpoint that has since been given another capability.
    const usable = assessments.filter(({ unreliable, insight }) => !unreliable && insight.capability === capability);
    const ranked = rankByValue(usable.map(({ insight }) => insight));
    return {
      live: ranked.filter(({ testnet }) => !testnet).slice(0, MAX_ALTERNATIVES + 1),
      any: ranked.slice(0, MAX_ALTERNATIVES + 1),
    };
  }

  return async (project, endpoint, capability, testnet) => {
    const key = `${project} ${capability}`;
    const now = Date.now();
    const changes = changesByProject.get(project) ?? 0;
    let ranking = rankings.get(key);
    if (
      !ranking ||
      now - ranking.rankedAt >= (ranking.changes === changes ? REUSE_MS.unchanged : REUSE_MS.afterChange)
    ) {
      // Advice is worth giving without them, so a store that is down costs only the alternatives.
      ranking = { best: rank(project, capability).catch(() => ({ live: [], any: [] })), rankedAt: now, changes };
      rankings.set(key, ranking);
    }
    const { live, any } = await ranking.best;
    return (testnet ? any : live).filter((insight) => insight.endpoint !== endpoint).slice(0, MAX_ALTERNATIVES);
  };
}
