import type { Listing } from "../../schemas/listing.ts";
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

/** The cheapest listed endpoints of a capability: `most` that take live money, and as many that do not. */
export async function readCheapestListings(
  connection: Connection,
  { project, capability, most }: { project: string; capability: string; most: number },
): Promise<string[]> {
  const rows = await connection.rows<{ endpoint: string }>(sql`
    SELECT endpoint FROM listings FINAL WHERE project = ${project} AND capability = ${capability}
    ORDER BY toFloat64OrNull(listedUsd) NULLS LAST, endpoint LIMIT ${most} BY testnet`);
  return rows.map(({ endpoint }) => endpoint);
}
