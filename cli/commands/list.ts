import type { Page } from "../../schemas/api/api-common.ts";
import type { Client, ClientOptions, Query } from "../client.ts";
import { log } from "../terminal.ts";
import { UsageError } from "../usage-error.ts";
import { type OutputOptions, printResult } from "./output.ts";

const USUAL_LIMIT = 50;
const MAX_IN_PAGE = 1000;

interface Paging {
  limit?: number;
  all?: boolean;
  cursor?: string;
}

export interface ListOptions extends ClientOptions, OutputOptions, Paging {
  from?: string;
  to?: string;
}

/** As many pages as it takes, joined into one. */
export async function readList<Item>(client: Client, path: string, filter: Query, paging: Paging): Promise<Page<Item>> {
  const wanted = paging.all ? Infinity : (paging.limit ?? USUAL_LIMIT);
  const items: Item[] = [];
  let { cursor } = paging;
  do {
    const query = { ...filter, limit: Math.min(wanted - items.length, MAX_IN_PAGE), cursor };
    const page = await client.request<Page<Item>>("GET", path, { query });
    items.push(...page.items);
    cursor = page.next ?? undefined;
  } while (cursor && items.length < wanted);
  return { items, next: cursor ?? null };
}

/** Notes go to stderr, so that stdout holds the table alone. */
export async function showList<Item>(
  options: OutputOptions,
  page: Page<Item>,
  tableOf: (items: Item[]) => string,
  whenEmpty: string,
): Promise<void> {
  if (!options.json && page.items.length === 0) return log(whenEmpty);
  await printResult(options, page, () => tableOf(page.items));
  if (!options.json && page.next) log(`there are more; add --all, or --cursor ${page.next}`);
}

/** An option that was silently ignored would read as one that was met. */
export function rejectListOptions(options: object, allowed: string[] = []): void {
  const stray = Object.keys(options).find((name) => !["url", "key", "json", ...allowed].includes(name));
  if (stray) throw new UsageError(`--${stray} is for the list, and cannot be used with an id`);
}
