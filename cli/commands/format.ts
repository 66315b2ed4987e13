// How figures read in a terminal. `null` stays `null`, which a table shows as a dash.
import type { Outcome, Tags } from "../../schemas/api/api-types.ts";
import { formatDollars } from "../../schemas/money/money.ts";
import { tagName } from "../../schemas/payments/tags.ts";

/** With every digit that the value has, and at least cents. */
export function formatUsd(usd: string | null, testnet = false): string | null {
  return usd === null ? null : `${testnet ? "test " : ""}${formatDollars(usd)}`;
}

/** Only all and nothing show as 100% and 0%. */
export function formatPercent(share: number): string {
  const tenths = Math.round(share * 1000);
  return `${(share > 0 && share < 1 ? Math.min(Math.max(tenths, 1), 999) : tenths) / 10}%`;
}

export const formatEstimate = ({ score, low, high }: Record<"score" | "low" | "high", number>): string =>
  `${formatPercent(score)} (${formatPercent(low)} to ${formatPercent(high)})`;

export const formatMs = (ms: number | null): string | null => (ms === null ? null : `${Math.round(ms)} ms`);

export const formatTime = (iso: string | null): string | null => iso?.replace(/\.\d+Z$/, "Z") ?? null;

/** The parts that are known, each after its label. */
export const formatLabelled = (parts: Record<string, string | number | null>): string | null =>
  Object.entries(parts)
    .flatMap(([label, value]) => (value === null ? [] : `${label} ${value}`))
    .join(", ") || null;

/** A value with a comma, a quote or an equals sign is quoted, so that it cannot read as a second tag. */
export const formatTags = (tags: Tags): string | null =>
  Object.entries(tags)
    .map(([key, value]) => tagName({ key, value: /[,="]/.test(value) ? JSON.stringify(value) : value }))
    .join(",") || null;

export const formatOutcomes = (outcomes: Record<Outcome, number>): string | null =>
  formatLabelled(Object.fromEntries(Object.entries(outcomes).filter(([, count]) => count > 0)));
