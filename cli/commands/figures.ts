// How figures read in a terminal. `null` stays `null`, which a table shows as a dash.
import type { Outcome } from "../../schemas/api-types.ts";

/** With every digit that the value has, and at least cents. */
export function dollars(usd: string | null, testnet = false): string | null {
  if (usd === null) return null;
  const [whole, fraction = ""] = usd.split(".");
  return `${testnet ? "test " : ""}$${whole}.${fraction.padEnd(2, "0")}`;
}

/** Only all and nothing show as 100% and 0%. */
export function percent(share: number): string {
  const tenths = Math.round(share * 1000);
  return `${(share > 0 && share < 1 ? Math.min(Math.max(tenths, 1), 999) : tenths) / 10}%`;
}

export const estimate = ({ score, low, high }: Record<"score" | "low" | "high", number>): string =>
  `${percent(score)} (${percent(low)} to ${percent(high)})`;

export const millis = (ms: number | null): string | null => (ms === null ? null : `${Math.round(ms)} ms`);

export const moment = (iso: string | null): string | null => iso?.replace(/\.\d+Z$/, "Z") ?? null;

/** The parts that are known, each after its label. */
export const listed = (parts: Record<string, string | number | null>): string | null =>
  Object.entries(parts)
    .flatMap(([label, value]) => (value === null ? [] : `${label} ${value}`))
    .join(", ") || null;

export const outcomesOf = (outcomes: Record<Outcome, number>): string | null =>
  listed(Object.fromEntries(Object.entries(outcomes).filter(([, count]) => count > 0)));
