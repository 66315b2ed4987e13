// The list of endpoints. SQL cuts it into runs, each run is put in its exact order, and pages are cut from a run.
import { randomUUID } from "node:crypto";
import { LRUCache } from "lru-cache";
import { z } from "zod";
import { rankByValue } from "../../rules/index.ts";
import type { Insight } from "../../schemas/api-types.ts";
import { MINUTE } from "../../schemas/books.ts";
import type { EndpointItem, EndpointMoney } from "../../schemas/catalogue.ts";
import { compareUsd } from "../../schemas/money.ts";
import {
  type Candidate,
  type CatalogueScope,
  type Connection,
  type Feed,
  type Rank,
  readCandidates,
} from "../../store/index.ts";
import { createSurvey } from "./bulk-insights.ts";

/** How many endpoints are ranked together. */
const RUN_LENGTH = 2000;

export const positionSchema = z.object({
  /** Names one reading of the list, from its first page to its last. */
  walk: z.uuid(),
  now: z.int().nonnegative(),
  /** Where its run starts, and how many of that run have been shown. */
  after: z.tuple([z.number(), z.number(), z.number(), z.string()]).nullable(),
  shown: z.int().nonnegative(),
});
type Position = z.infer<typeof positionSchema>;

interface Run {
  /** The insight is there where the order depends on it. */
  members: (Candidate & { insight?: Insight })[];
  /** Where the next run starts. */
  next: Rank | null;
}

/** Each item comes with the position that follows it. */
export type Catalogue = (
  scope: Omit<CatalogueScope, "now">,
  page: { limit: number; from: Position | undefined },
) => Promise<{ item: EndpointItem; position: Position }[]>;

/** Live dollars, then test dollars, then none. The sort is stable, so ties stay as SQL left them. */
function byMoney(candidates: Candidate[], figure: keyof EndpointMoney): Candidate[] {
  const usdOf = ({ testnet, live, test }: Candidate): string => (testnet ? test : live)[figure];
  return candidates.toSorted((a, b) => a.rank[0] - b.rank[0] || compareUsd(usdOf(b), usdOf(a)));
}

const byReliability = (insights: Insight[]): Insight[] =>
  insights.toSorted(
    (a, b) =>
      b.reliability.score - a.reliability.score ||
      b.interactionCount - a.interactionCount ||
      (a.endpoint < b.endpoint ? -1 : 1),
  );

export function createCatalogue(connection: Connection, feed: Feed): Catalogue {
  const survey = createSurvey(connection, feed);
  // Payments move endpoints up and down, so a run's order is kept for its later pages: they then skip and repeat none.
  const runs = new LRUCache<string, Run>({
    maxSize: 25 * RUN_LENGTH,
    sizeCalculation: ({ members }) => members.length + 10,
    ttl: 10 * MINUTE,
    updateAgeOnGet: true,
  });

  const insightsOf = ({ project, now }: CatalogueScope, candidates: Candidate[]): Promise<Insight[]> => {
    const endpoints = candidates.map(({ endpoint }) => endpoint);
    return survey(project, endpoints, now);
  };

  async function readRun(scope: CatalogueScope, after: Rank | null): Promise<Run> {
    const found = await readCandidates(connection, scope, { after, most: RUN_LENGTH + 1 });
    const candidates = found.slice(0, RUN_LENGTH);
    const next = found.length > RUN_LENGTH ? (candidates.at(-1)?.rank ?? null) : null;
    if (scope.sort === "spend") return { members: byMoney(candidates, "spendUsd"), next };
    if (scope.sort === "waste") return { members: byMoney(candidates, "wastedUsd"), next };
    const named = new Map(candidates.map((candidate) => [candidate.endpoint, candidate]));
    const ranked = (scope.sort === "value" ? rankByValue : byReliability)(await insightsOf(scope, candidates));
    return { members: ranked.map((insight) => ({ ...(named.get(insight.endpoint) as Candidate), insight })), next };
  }

  return async (filter, { limit, from }) => {
    let position = from ?? { walk: randomUUID(), now: Date.now(), after: null, shown: 0 };
    const scope = { ...filter, now: position.now };
    const page: Awaited<ReturnType<Catalogue>> = [];
    while (true) {
      const name = JSON.stringify([filter, position.walk, position.after]);
      const run = runs.get(name) ?? (await readRun(scope, position.after));
      const members = run.members.slice(position.shown, position.shown + limit - page.length);
      const known = members.flatMap(({ insight }) => insight ?? []);
      const insights = known.length > 0 ? known : await insightsOf(scope, members);
      for (const [at, { description, live, test }] of members.entries()) {
        const insight = insights[at] as Insight;
        position = { ...position, shown: position.shown + 1 };
        page.push({ item: { ...insight, ...(insight.testnet ? test : live), description }, position });
      }
      if (page.length === limit || run.next) runs.set(name, run);
      if (page.length === limit || !run.next) return page;
      position = { ...position, after: run.next, shown: 0 };
    }
  };
}
