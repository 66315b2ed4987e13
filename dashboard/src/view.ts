// What is being looked at. All of it is in the address, so that any view can be linked.
import { useSearchParams } from "react-router";
import type { Page } from "../../schemas/api/api-common.ts";
import type { Tag } from "../../schemas/api/api-types.ts";
import { DAY, HOUR } from "../../schemas/basics/time-units.ts";
import { type Parameters, searchOf, TAG_PREFIX } from "./api/client.ts";
import { useApi } from "./api/queries.ts";
import { useNow } from "./clock.ts";
import { dateName, isoDay, moment } from "./format/time.ts";

export const RANGES = {
  "24h": { label: "24 hours", step: HOUR, steps: 24 },
  "7d": { label: "7 days", step: DAY, steps: 7 },
  "30d": { label: "30 days", step: DAY, steps: 30 },
  "90d": { label: "90 days", step: DAY, steps: 90 },
};
type Range = keyof typeof RANGES;
type Money = "live" | "test";

export const moneyOf = (testnet: boolean): Money => (testnet ? "test" : "live");

/** As a period of the API, which would otherwise take the last 30 days. */
export const ALL_TIME = { from: "2000-01-01" };

/** Finds the payments with this tag or, with an empty value, those without its key. */
export const tagFilter = ({ key, value }: Tag): Parameters => ({ [TAG_PREFIX + key]: value });

interface Address {
  /** The tags that the address filters by. */
  tags: Tag[];
  get(name: string): string;
  set(changes: Parameters): void;
  /** A link within the dashboard that keeps the range and the kind of money. */
  to(path: string, parameters?: Parameters): string;
  /** Links to pages that move to other money or days if they would be empty. `testnet` is the money to try first. */
  toEndpoint(url: string, testnet?: boolean): string;
  toAgent(id: string, testnet?: boolean): string;
  toTag(tag: Tag, testnet?: boolean): string;
}

export function useAddress(): Address {
  const [search, setSearch] = useSearchParams();
  const lasting = Object.fromEntries(["range", "money", "from", "to"].map((name) => [name, search.get(name)]));
  const to: Address["to"] = (path, parameters) => path + searchOf({ ...lasting, ...parameters });
  const fitting = (testnet?: boolean): Parameters => ({
    fit: 1,
    ...(testnet !== undefined && { money: moneyOf(testnet) }),
  });
  return {
    tags: Object.entries(Object.fromEntries(search)).flatMap(([name, value]) =>
      name.startsWith(TAG_PREFIX) ? { key: name.slice(TAG_PREFIX.length), value } : [],
    ),
    get: (name) => search.get(name) ?? "",
    set: (changes) => setSearch(searchOf({ ...Object.fromEntries(search), ...changes }), { replace: true }),
    to,
    toEndpoint: (url, testnet) => to("/endpoint", { url, ...fitting(testnet) }),
    toAgent: (id, testnet) => to("/agent", { id, ...fitting(testnet) }),
    toTag: ({ key, value }, testnet) => to("/tag", { key, value, ...fitting(testnet) }),
  };
}

export interface View extends Address {
  range: Range | "custom";
  /** As in "12 payments in the last 7 days". */
  rangeLabel: string;
  /** The start of each hour or UTC day in the range. */
  times: number[];
  step: number;
  groupBy: "hour" | "day";
  /** The range as the API takes it, and the one of the same length before it. */
  period: { from: string; to?: string };
  previous: { from: string; to: string };
  /** Parameters for `to` that change the range, if need be, so that it takes in these times. */
  covering(first: string, last?: string): Parameters;
  money: Money;
  testnet: boolean;
}

export const MAX_DAYS = 3660;
const iso = (time: number): string => new Date(time).toISOString();

const startOf = ({ step, steps }: (typeof RANGES)[Range], now: number): number =>
  (Math.floor(now / step) - steps + 1) * step;

/** The shortest named range that reaches back to `first`, or else the days from `first` to `last`. */
function rangeAround(first: number, last: number, now: number): Parameters {
  const named = Object.entries(RANGES).find(([, range]) => startOf(range, now) <= first);
  if (named) return { range: named[0], from: null, to: null };
  return { range: null, from: isoDay(Math.max(first, last - (MAX_DAYS - 1) * DAY)), to: isoDay(last + DAY) };
}

/** `to` is the first moment that is left out, so whole days end on the day before it. */
function labelOf(from: number, to: number): string {
  if (from % DAY !== 0 || to % DAY !== 0) return `from ${moment(from)} to ${moment(to)}`;
  return to - from === DAY ? `on ${dateName(from)}` : `from ${dateName(from)} to ${dateName(to - DAY)}`;
}

function rangeOf({ get }: Address, now: number): Omit<View, keyof Address | "money" | "testnet"> {
  const [from, to] = [Date.parse(get("from")), Date.parse(get("to"))];
  const isCustom = from < to && to - from <= MAX_DAYS * DAY;
  const named = Object.hasOwn(RANGES, get("range")) ? (get("range") as Range) : "30d";
  const customStep = to - from <= 2 * DAY ? HOUR : DAY;
  const step = isCustom ? customStep : RANGES[named].step;
  const first = isCustom ? Math.floor(from / step) * step : startOf(RANGES[named], now);
  const steps = isCustom ? Math.ceil((to - first) / step) : RANGES[named].steps;
  // A range that is still running is compared with as much of the one before it.
  const end = isCustom ? to : Math.ceil(now / HOUR) * HOUR;
  return {
    range: isCustom ? "custom" : named,
    rangeLabel: isCustom ? labelOf(from, to) : `in the last ${RANGES[named].label}`,
    times: Array.from({ length: steps }, (_, at) => first + at * step),
    step,
    groupBy: step === HOUR ? "hour" : "day",
    period: isCustom ? { from: iso(from), to: iso(to) } : { from: iso(first) },
    previous: { from: iso((isCustom ? from : first) - steps * step), to: iso(end - steps * step) },
    covering(firstTime, lastTime = firstTime) {
      const [earliest, latest] = [Date.parse(firstTime), Date.parse(lastTime)];
      const isCovered = isCustom ? from <= earliest && latest < to : first <= earliest;
      return isCovered ? {} : rangeAround(earliest, latest, now);
    },
  };
}

export function useView(): View {
  const address = useAddress();
  const now = useNow();
  // One who has only tried test money so far should not be met by empty pages.
  const newest = useApi<Page<{ testnet: boolean }>>("v1/payments", { limit: 1, testnet: false });
  const chosen = address.get("money") || (newest.data?.items.length === 0 ? "test" : "live");
  const money = chosen === "test" ? "test" : "live";
  return { ...address, ...rangeOf(address, now), money, testnet: money === "test" };
}
