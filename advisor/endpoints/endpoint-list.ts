// The paged list of endpoints. SQL splits it into roughly ordered segments, each segment is sorted exactly in memory,
// and pages are cut from the segments.

import { LRUCache } from "lru-cache";
import { ulid } from "ulid";
import { z } from "zod";
import { forEachYielding } from "../../async/index.ts";
import { rankByValue } from "../../rules/index.ts";
import type { Insight } from "../../schemas/api/api-types.ts";
import { MINUTE } from "../../schemas/basics/time-units.ts";
import type { EndpointItem, EndpointMoney } from "../../schemas/endpoints/endpoint-list.ts";
import { compareUsd } from "../../schemas/money/money.ts";
import {
  type CatalogueCandidate,
  type CatalogueRank,
  type CatalogueScope,
  type Connection,
  readCatalogueCandidates,
} from "../../store/index.ts";
import type { Memory } from "../memory/memory.ts";

/** How many endpoints are ranked together. */
const SEGMENT_LENGTH = 2000;

/** A position in the list, as a page's cursor stores it. */
export const positionSchema = z.object({
  /** Identifies one pass through the list, from its first page to its last. Older cursors hold a UUID. */
  walk: z.union([z.ulid(), z.uuid()]),
  now: z.int().nonnegative(),
  /** The segment starts after this rank, and `shown` of its endpoints have been returned. */
  after: z.tuple([z.number(), z.number(), z.number(), z.string()]).nullable(),
  shown: z.int().nonnegative(),
});
type Position = z.infer<typeof positionSchema>;

interface Segment {
  members: CatalogueCandidate[];
  /** The rank after which the next segment starts. */
  next: CatalogueRank | null;
}

/** Each item comes with the position that follows it. */
export type ListEndpoints = (
  scope: Omit<CatalogueScope, "now">,
  page: { limit: number; from: Position | undefined },
) => Promise<{ item: EndpointItem; position: Position }[]>;

/** Sorts live money first, then test money, then none. The sort is stable, so ties keep the order from SQL. */
function byMoney(candidates: CatalogueCandidate[], figure: keyof EndpointMoney): CatalogueCandidate[] {
  const usdOf = ({ testnet, live, test }: CatalogueCandidate): string => (testnet ? test : live)[figure];
  return candidates.toSorted((a, b) => a.rank[0] - b.rank[0] || compareUsd(usdOf(b), usdOf(a)));
}

const byReliability = (insights: Insight[]): Insight[] =>
  insights.toSorted(
    (a, b) =>
      b.reliability.score - a.reliability.score ||
      b.interactionCount - a.interactionCount ||
      (a.endpoint < b.endpoint ? -1 : 1),
  );

export function createEndpointList(connection: Connection, memory: Memory): ListEndpoints {
  // New payments change the ranking, so a segment's order is cached to keep later pages from skipping or repeating
  // items.
  const segments = new LRUCache<string, Segment>({
    maxSize: 25 * SEGMENT_LENGTH,
    sizeCalculation: ({ members }) => members.length + 10,
    ttl: 10 * MINUTE,
    updateAgeOnGet: true,
  });

  async function insightsOf({ project, now }: CatalogueScope, candidates: CatalogueCandidate[]): Promise<Insight[]> {
    const insights: Insight[] = [];
    await memory.whenWhole(
      project,
      candidates.map(({ endpoint }) => endpoint),
    );
    await forEachYielding(candidates, ({ endpoint }) => {
      insights.push(memory.of(project).assessInPassing(endpoint, now).assessCall({}).insight);
    });
    return insights;
  }

  async function readSegment(scope: CatalogueScope, after: CatalogueRank | null): Promise<Segment> {
    const found = await readCatalogueCandidates(connection, scope, { after, most: SEGMENT_LENGTH + 1 });
    const candidates = found.slice(0, SEGMENT_LENGTH);
    const next = found.length > SEGMENT_LENGTH ? (candidates.at(-1)?.rank ?? null) : null;
    if (scope.sort === "spend") return { members: byMoney(candidates, "spendUsd"), next };
    if (scope.sort === "waste") return { members: byMoney(candidates, "wastedUsd"), next };
    const byEndpoint = new Map(candidates.map((candidate) => [candidate.endpoint, candidate]));
    const ranked = (scope.sort === "value" ? rankByValue : byReliability)(await insightsOf(scope, candidates));
    return {
      members: ranked.map(({ endpoint }) => byEndpoint.get(endpoint) as CatalogueCandidate),
      next,
    };
  }

  return async (filter, { limit, from }) => {
    let position = from ?? { walk: ulid(), now: Date.now(), after: null, shown: 0 };
    const scope = { ...filter, now: position.now };
    const page: Awaited<ReturnType<ListEndpoints>> = [];
    while (true) {
      const cacheKey = JSON.stringify([filter, position.walk, position.after]);
      const segment = segments.get(cacheKey) ?? (await readSegment(scope, position.after));
      const members = segment.members.slice(position.shown, position.shown + limit - page.length);
      // Only the endpoints that are shown wait for exact counts.
      await Promise.all(members.map(({ endpoint }) => memory.refresh(scope.project, endpoint)));
      const insights = await insightsOf(scope, members);
      for (const [at, { description, live, test }] of members.entries()) {
        const insight = insights[at] as Insight;
        position = { ...position, shown: position.shown + 1 };
        page.push({ item: { ...insight, ...(insight.testnet ? test : live), description }, position });
      }
      if (page.length === limit || segment.next) segments.set(cacheKey, segment);
      if (page.length === limit || !segment.next) return page;
      position = { ...position, after: segment.next, shown: 0 };
    }
  };
}
