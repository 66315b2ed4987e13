// Reads a facilitator's Bazaar list to its end. The facilitator's is the only host that is called.
import { createHash } from "node:crypto";
import { decodeText } from "../../schemas/basics/encoding.ts";
import { OperatorError } from "../../schemas/basics/errors.ts";
import { isObject, parseKeepingAmounts } from "../../schemas/basics/json.ts";
import { causeMessage, fetchWithRetry } from "../client.ts";

const LIST_PATH = "/discovery/resources";
const PAGE_SIZE = 100;
const MAX_PAGE_MIB = 64;
const MAX_REDIRECTS = 5;
/** Against a list that never ends. */
const MOST = { pages: 10_000, listings: 200_000 };
/** Pages in a row with nothing new, after which the server is taken to ignore `offset`. */
const MAX_REPEATS = 3;

interface Page {
  items: unknown[];
  total: number | null;
}

async function textOf(response: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > MAX_PAGE_MIB * 2 ** 20) throw new Error(`a page is larger than ${MAX_PAGE_MIB} MiB`);
    chunks.push(chunk);
  }
  return decodeText(Buffer.concat(chunks));
}

async function download(url: URL, redirects = 0): Promise<string> {
  const response = await fetchWithRetry(url, { headers: { accept: "application/json" } });
  if (response.ok) return textOf(response);
  await response.body?.cancel();
  const location = response.status < 400 ? response.headers.get("location") : null;
  if (location === null || redirects === MAX_REDIRECTS) throw new Error(`it answered HTTP ${response.status}`);
  const target = new URL(location, url);
  if (target.origin === url.origin) return download(target, redirects + 1);
  throw new Error(`it redirects to ${target.origin}${target.pathname}; pass that URL if you trust it`);
}

function pageIn(text: string): Page {
  let body: unknown;
  try {
    body = parseKeepingAmounts(text);
  } catch {
    throw new Error("its answer is not JSON");
  }
  if (Array.isArray(body)) return { items: body, total: null };
  const items = isObject(body) ? (body.items ?? body.resources) : undefined;
  if (!isObject(body) || !Array.isArray(items)) throw new Error("its answer has no list of `items`");
  const total = `${isObject(body.pagination) ? body.pagination.total : body.total}`;
  return { items, total: /^[1-9]\d*$/.test(total) ? Number(total) : null };
}

async function readPage(list: URL, offset: number): Promise<Page> {
  const url = new URL(list);
  if (!url.searchParams.has("limit")) url.searchParams.set("limit", `${PAGE_SIZE}`);
  url.searchParams.set("offset", `${offset}`);
  try {
    return pageIn(await download(url));
  } catch (error) {
    throw new OperatorError(`cannot read a Bazaar list at ${list.origin}${list.pathname}: ${causeMessage(error)}`);
  }
}

/** `given` may be the facilitator's base or the list itself. */
async function findList(given: URL): Promise<{ list: URL; page: Page }> {
  const open = async (list: URL): Promise<{ list: URL; page: Page }> => ({ list, page: await readPage(list, 0) });
  const path = given.pathname.replace(/\/+$/, "");
  if (path.endsWith(LIST_PATH)) return open(given);
  const below = new URL(given);
  below.pathname = path + LIST_PATH;
  return open(below).catch((error: unknown) => open(given).catch(() => Promise.reject(error)));
}

/** Leaves out what may differ between two readings of one listing, such as its time. */
function fingerprintOf(item: unknown): string {
  const identity = isObject(item) ? [item.resource, item.url, item.accepts] : [item];
  try {
    return createHash("sha256").update(JSON.stringify(identity)).digest("base64");
  } catch {
    return "nested too deep";
  }
}

/** Hands over every listing. The result says why the list was not read to its end, or is `null`. */
export async function readBazaar(given: URL, take: (item: unknown) => void): Promise<string | null> {
  let { list, page } = await findList(given);
  const seen = new Set<string>();
  let [offset, taken, repeats] = [0, 0, 0];
  for (let pages = 1; ; pages++) {
    const { items, total } = page;
    const before = seen.size;
    for (const item of items) seen.add(fingerprintOf(item));
    repeats = seen.size === before ? repeats + 1 : 0;
    if (repeats === 0) {
      for (const item of items) take(item);
      taken += items.length;
    }
    offset += items.length;
    if (items.length === 0 || repeats === MAX_REPEATS || (total !== null && offset >= total)) {
      return total !== null && taken < total ? `the facilitator gave ${taken} of its ${total} listings` : null;
    }
    if (pages === MOST.pages || taken >= MOST.listings) return `the list had not ended after ${taken} listings`;
    try {
      page = await readPage(list, offset);
    } catch (error) {
      return `after ${taken} listings, ${causeMessage(error)}`;
    }
  }
}
