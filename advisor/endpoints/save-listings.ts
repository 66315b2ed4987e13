// Stores what a Bazaar list says about endpoints, and announces the listings that changed.
import { listingOf } from "../../rules/index.ts";
import { describeIssues } from "../../schemas/api/api-common.ts";
import { canonicalJson } from "../../schemas/basics/json.ts";
import { type ListingRequest, type ListingsAnswer, listingRequestSchema } from "../../schemas/endpoints/listing.ts";
import type { Assets } from "../../schemas/money/assets.ts";
import { type ChangeFeed, type Database, readListings, type StoredListing, writeListings } from "../../store/index.ts";

export async function saveListings(
  { database, feed, assets }: { database: Database; feed: ChangeFeed; assets: Assets },
  project: string,
  candidates: unknown[],
): Promise<ListingsAnswer> {
  const answer: ListingsAnswer = { added: 0, updated: 0, unchanged: 0, unpriced: 0, rejected: [] };
  const byEndpoint = new Map<string, ListingRequest[]>();
  for (const [index, candidate] of candidates.entries()) {
    const { data, error } = listingRequestSchema.safeParse(candidate);
    if (error) answer.rejected.push({ index, reason: describeIssues(error) });
    else byEndpoint.set(data.endpoint, [...(byEndpoint.get(data.endpoint) ?? []), data]);
  }

  const rows = await readListings(database.query, project, [...byEndpoint.keys()]);
  const stored = new Map(rows.map((row) => [row.endpoint, row]));
  const changed: StoredListing[] = [];
  for (const [endpoint, requests] of byEndpoint) {
    const earlier = stored.get(endpoint);
    const listing = listingOf(endpoint, requests, assets, earlier);
    const isUnchanged = earlier && canonicalJson(earlier) === canonicalJson({ ...listing, version: earlier.version });
    if (isUnchanged) answer.unchanged++;
    else if (earlier) answer.updated++;
    else answer.added++;
    if (listing.listedUsd === null) answer.unpriced++;
    if (!isUnchanged) changed.push({ ...listing, version: Math.max(Date.now(), (earlier?.version ?? 0) + 1) });
  }
  if (changed.length === 0) return answer;
  await writeListings(database.write, project, changed);
  const listings = changed.map(({ offers, description, version, ...listed }) => listed);
  await feed.publish({ type: "listings", project, listings });
  return answer;
}
