// The endpoints that could serve in another's place, kept ranked so that advice only has to pick from them.
import { LRUCache } from "lru-cache";
import { type Assessment, rankByValue } from "../../rules/index.ts";
import type { Insight } from "../../schemas/api-types.ts";
import { SECOND } from "../../schemas/books.ts";
import type { Feed } from "../../store/index.ts";
import type { EndpointIndex } from "./endpoint-index.ts";

const MOST = 5;
/** A ranking is reused this long after a payment has touched it, and this long while none does. */
const REUSE_MS = { touched: 250, quiet: 5 * SECOND };

/** Up to five endpoints of a capability, best value first. `testnet`: whether the payment at hand is in test money. */
export type Alternatives = (
  project: string,
  endpoint: string,
  capability: string,
  testnet: boolean,
) => Promise<Insight[]>;

interface Ranking {
  /** One more than is shown, since the endpoint that is asked about may be among them. */
  best: Promise<Record<"live" | "any", Insight[]>>;
  at: number;
  /** The project's count of changes when it was made. */
  changes: number;
}

export function createAlternatives(
  feed: Feed,
  shelves: EndpointIndex,
  assess: (project: string, endpoint: string) => Promise<Assessment>,
): Alternatives {
  const rankings = new LRUCache<string, Ranking>({
    maxSize: 2000,
    sizeCalculation: (_ranking, name) => 1 + (name.length >> 12),
  });
  const changesIn = new Map<string, number>();

  feed.subscribe((notice) => {
    if (notice.type === "reset" || notice.type === "listings") rankings.clear();
    if (notice.type !== "payments" || rankings.size === 0) return;
    for (const { project } of notice.revisions) changesIn.set(project, (changesIn.get(project) ?? 0) + 1);
  });

  async function rank(project: string, capability: string): Ranking["best"] {
    const shelved = await Promise.all([shelves(project, { capability }), shelves(project, { listedAs: capability })]);
    const assessments = await Promise.all([...new Set(shelved.flat())].map((endpoint) => assess(project, endpoint)));
    // A shelf may still hold an endpoint that has since been given another label.
    const usable = assessments.filter(({ unreliable, insight }) => !unreliable && insight.capability === capability);
    const ranked = rankByValue(usable.map(({ insight }) => insight));
    return { live: ranked.filter(({ testnet }) => !testnet).slice(0, MOST + 1), any: ranked.slice(0, MOST + 1) };
  }

  return async (project, endpoint, capability, testnet) => {
    const name = `${project} ${capability}`;
    const at = Date.now();
    const changes = changesIn.get(project) ?? 0;
    let ranking = rankings.get(name);
    if (!ranking || at - ranking.at >= (ranking.changes === changes ? REUSE_MS.quiet : REUSE_MS.touched)) {
      // Advice is worth giving without them, so a store that is down costs only the alternatives.
      ranking = { best: rank(project, capability).catch(() => ({ live: [], any: [] })), at, changes };
      rankings.set(name, ranking);
    }
    const { live, any } = await ranking.best;
    return (testnet ? any : live).filter((insight) => insight.endpoint !== endpoint).slice(0, MOST);
  };
}
