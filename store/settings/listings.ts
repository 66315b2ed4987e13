import type { Listing, ListingSummary } from "../../schemas/endpoints/listing.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { sql } from "../clickhouse/sql.ts";

export type StoredListing = Listing & { version: number };

type Row = Record<Exclude<keyof StoredListing, "testnet">, string> & { testnet: boolean };

export async function readListings(
  connection: Connection,
  project: string,
  endpoints: string[],
): Promise<StoredListing[]> {
  if (endpoints.length === 0) return [];
  const rows = await connection.rows<Row>(sql`
    SELECT endpoint, version, capability, description, listedUsd, testnet, offers
    FROM listings FINAL WHERE project = ${project} AND endpoint IN ${endpoints}`);
  return rows.map((row) => ({
    ...row,
    version: Number(row.version),
    capability: row.capability || null,
    description: row.description || null,
    listedUsd: row.listedUsd || null,
    offers: JSON.parse(row.offers),
  }));
}

export function writeListings(connection: Connection, project: string, listings: StoredListing[]): Promise<void> {
  const lines = listings.map(({ endpoint, version, capability, description, listedUsd, testnet, offers }) =>
    JSON.stringify([project, endpoint, version, capability, description, listedUsd, testnet, JSON.stringify(offers)]),
  );
  const columns = ["project", "endpoint", "version", "capability", "description", "listedUsd", "testnet", "offers"];
  return connection.insert({ table: "listings", columns, format: "JSONCompactEachRow", lines });
}

/** What advice needs of every project's listings. */
export function readListingSummaries(connection: Connection): Promise<(ListingSummary & { project: string })[]> {
  return connection.rows(sql`
    SELECT project, endpoint, testnet, nullIf(capability, '') AS capability, nullIf(listedUsd, '') AS listedUsd
    FROM listings FINAL`);
}
