import type { EndpointRecord } from "../../schemas/books.ts";
import { originOf } from "../../schemas/endpoint.ts";
import type { EndpointIndex } from "./endpoint-index.ts";
import { recordOf } from "./endpoint-stats.ts";
import type { StatsCache } from "./stats-cache.ts";

/** The other paths on an endpoint's host that have been tried: the live ones, where there are any. */
export async function neighboursOf(
  { ledgers, shelves }: { ledgers: StatsCache; shelves: EndpointIndex },
  project: string,
  endpoint: string,
): Promise<EndpointRecord[]> {
  const origin = originOf(endpoint);
  const others = origin ? (await shelves(project, { origin })).filter((other) => other !== endpoint) : [];
  const records = await Promise.all(
    others.map(async (other) => recordOf(other, (await ledgers.get(project, other)).stats)),
  );
  const tried = records.filter(({ counts: tally }) => tally.interactions > 0);
  const live = tried.filter(({ testnet }) => !testnet);
  return live.length > 0 ? live : tried;
}
