import { OperatorError } from "../../schemas/basics/errors.ts";
import { type ListingRequest, type ListingsAnswer, MAX_LISTINGS } from "../../schemas/endpoints/listing.ts";
import { type ClientOptions, createClient, parseHttpUrl } from "../client.ts";
import { printResult } from "../commands/output.ts";
import { log, printable } from "../terminal.ts";
import { readBazaar } from "./bazaar.ts";
import { mergeListings, parseListing } from "./listing.ts";

/** Half of what the collector takes in one body. */
const BATCH_BYTES = 4 * 2 ** 20;

interface Options extends ClientOptions {
  capability?: string;
  match?: string;
  json?: boolean;
}

interface Report extends Omit<ListingsAnswer, "rejected"> {
  read: number;
  /** Entries that named an endpoint which an earlier entry had named. */
  merged: number;
  /** Endpoints that hold the text of `--match`; all of them without it. */
  matched: number;
  skipped: number;
  /** How many were skipped for each reason. */
  reasons: Record<string, number>;
  /** Why the list was not read to its end. */
  incomplete: string | null;
}

function* batchesOf(listings: ListingRequest[]): Generator<ListingRequest[]> {
  let batch: ListingRequest[] = [];
  let bytes = 0;
  for (const listing of listings) {
    const size = Buffer.byteLength(JSON.stringify(listing));
    if (batch.length === MAX_LISTINGS || (batch.length > 0 && bytes + size > BATCH_BYTES)) {
      yield batch;
      [batch, bytes] = [[], 0];
    }
    batch.push(listing);
    bytes += size;
  }
  yield batch;
}

function linesOf(report: Report, { capability, match }: Options): string[] {
  const { read, merged, matched, skipped, added, updated, unchanged, unpriced, reasons } = report;
  return [
    `Read ${read} listings: ${merged} repeated an endpoint, ${skipped} skipped.`,
    `Stored ${added + updated + unchanged} endpoints: ${added} new, ${updated} updated, ${unchanged} unchanged; ${unpriced} have no dollar price.`,
    ...(match === undefined ? [] : [`${matched} matched "${match}".`]),
    ...(capability === undefined ? [] : [`Labelled ${matched} as "${capability}".`]),
    ...Object.entries(reasons).map(([reason, count]) => `Skipped ${count}: ${reason}.`),
  ];
}

export async function discover(url: string, options: Options): Promise<void> {
  const { capability, match } = options;
  if (capability === "") throw new OperatorError("--capability must not be empty");
  const facilitator = parseHttpUrl(url, "the facilitator's URL");
  const client = createClient(options);
  const store = (listings: ListingRequest[]): Promise<ListingsAnswer> =>
    client.request("POST", "/v1/listings", { body: { listings } });
  // A wrong key shows now, and not after a long list has been read.
  await store([]);

  const counts = { read: 0, merged: 0, matched: 0, added: 0, updated: 0, unchanged: 0, unpriced: 0, skipped: 0 };
  const report: Report = { ...counts, reasons: {}, incomplete: null };
  const skip = (reason: string): void => {
    report.skipped++;
    report.reasons[reason] = (report.reasons[reason] ?? 0) + 1;
  };
  const found = new Map<string, ListingRequest>();
  const matching = new Set<string>();
  const wanted = match?.toLowerCase() ?? "";
  report.incomplete = await readBazaar(facilitator, (item) => {
    report.read++;
    const listing = parseListing(item);
    if (typeof listing === "string") return skip(listing);
    const { endpoint, description } = listing;
    const earlier = found.get(endpoint);
    if (earlier) report.merged++;
    found.set(endpoint, earlier ? mergeListings(earlier, listing) : listing);
    if ([endpoint, description].some((text) => text?.toLowerCase().includes(wanted))) matching.add(endpoint);
  });
  report.matched = matching.size;

  const listings = [...found.values()].flatMap((listing) => {
    if (matching.has(listing.endpoint)) return { ...listing, capability };
    return capability === undefined ? [] : listing;
  });
  for (const batch of batchesOf(listings)) {
    const answer = await store(batch);
    for (const count of ["added", "updated", "unchanged", "unpriced"] as const) report[count] += answer[count];
    for (const { reason } of answer.rejected) skip(reason);
  }
  await printResult(options, report, () => linesOf(report, options).map(printable).join("\n"));
  if (report.incomplete) log(`the list is incomplete: ${report.incomplete}`);
}
