// What is being looked at. All of it is in the address, so that any view can be linked.
import { useSearchParams } from "react-router";
import type { Page } from "../../schemas/api-common.ts";
import { DAY, HOUR } from "../../schemas/time-units.ts";
import { type Parameters, searchOf } from "./api/client.ts";
import { useApi } from "./api/queries.ts";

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
  const lasting = { range: search.get("range"), money: search.get("money") };
  return {
    get: (name) => search.get(name) ?? "",
    set: (changes) => setSearch(searchOf({ ...Object.fromEntries(search), ...changes }), { replace: true }),
    to: (path, parameters) => path + searchOf({ ...lasting, ...parameters }),
  };
}

export interface View extends Address {
  range: Range;
  /** The start of each hour or UTC day in the range. */
  times: number[];
  groupBy: "hour" | "day";
  from: string;
  money: Money;
  testnet: boolean;
}

export function useView(): View {
  const address = useAddress();
  const range = Object.hasOwn(RANGES, address.get("range")) ? (address.get("range") as Range) : "30d";
  const { step, steps } = RANGES[range];
  const first = (Math.floor(Date.now() / step) - steps + 1) * step;
  // One who has only tried test money so far should not be met by empty pages.
  const newest = useApi<Page<{ testnet: boolean }>>("v1/payments", { limit: 1, testnet: false });
  const chosen = address.get("money") || (newest.data?.items.length === 0 ? "test" : "live");
  const money = chosen === "test" ? "test" : "live";
  return {
    ...address,
    range,
    times: Array.from({ length: steps }, (_, at) => first + at * step),
    groupBy: step === HOUR ? "hour" : "day",
    from: new Date(first).toISOString(),
    money,
    testnet: money === "test",
  };
}
