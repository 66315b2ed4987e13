// What is being looked at. All of it is in the address, so that any view can be linked.
import { useSearchParams } from "react-router";
import type { Page } from "../../schemas/api-common.ts";
import { DAY, HOUR } from "../../schemas/time-units.ts";
import { type Parameters, searchOf } from "./api/client.ts";
import { useApi } from "./api/queries.ts";
import { moment } from "./format/time.ts";

export const RANGES = {
  "24h": { label: "24 hours", step: HOUR, steps: 24 },
  "7d": { label: "7 days", step: DAY, steps: 7 },
  "30d": { label: "30 days", step: DAY, steps: 30 },
  "90d": { label: "90 days", step: DAY, steps: 90 },
};
type Range = keyof typeof RANGES;
type Money = "live" | "test";

interface Address {
  get(name: string): string;
  set(changes: Parameters): void;
  /** A link within the dashboard that keeps the range and the kind of money. */
  to(path: string, parameters?: Parameters): string;
}

export function useAddress(): Address {
  const [search, setSearch] = useSearchParams();
  const lasting = Object.fromEntries(["range", "money", "from", "to"].map((name) => [name, search.get(name)]));
  return {
    get: (name) => search.get(name) ?? "",
    set: (changes) => setSearch(searchOf({ ...Object.fromEntries(search), ...changes }), { replace: true }),
    to: (path, parameters) => path + searchOf({ ...lasting, ...parameters }),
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
  money: Money;
  testnet: boolean;
}

const MAX_DAYS = 3660;
const iso = (time: number): string => new Date(time).toISOString();

function rangeOf({ get }: Address): Omit<View, keyof Address | "money" | "testnet"> {
  const [from, to] = [Date.parse(get("from")), Date.parse(get("to"))];
  const isCustom = from < to && to - from <= MAX_DAYS * DAY;
  const named = Object.hasOwn(RANGES, get("range")) ? (get("range") as Range) : "30d";
  const customStep = to - from <= 2 * DAY ? HOUR : DAY;
  const step = isCustom ? customStep : RANGES[named].step;
  const first = (isCustom ? Math.floor(from / step) : Math.floor(Date.now() / step) - RANGES[named].steps + 1) * step;
  const steps = isCustom ? Math.ceil((to - first) / step) : RANGES[named].steps;
  // A range that is still running is compared with as much of the one before it.
  const end = isCustom ? to : Math.ceil(Date.now() / HOUR) * HOUR;
  return {
    range: isCustom ? "custom" : named,
    rangeLabel: isCustom ? `from ${moment(from)} to ${moment(to)}` : `in the last ${RANGES[named].label}`,
    times: Array.from({ length: steps }, (_, at) => first + at * step),
    step,
    groupBy: step === HOUR ? "hour" : "day",
    period: isCustom ? { from: iso(from), to: iso(to) } : { from: iso(first) },
    previous: { from: iso((isCustom ? from : first) - steps * step), to: iso(end - steps * step) },
  };
}

export function useView(): View {
  const address = useAddress();
  // One who has only tried test money so far should not be met by empty pages.
  const newest = useApi<Page<{ testnet: boolean }>>("v1/payments", { limit: 1, testnet: false });
  const chosen = address.get("money") || (newest.data?.items.length === 0 ? "test" : "live");
  const money = chosen === "test" ? "test" : "live";
  return { ...address, ...rangeOf(address), money, testnet: money === "test" };
}
