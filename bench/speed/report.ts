export interface ReportRow {
  what: string;
  /** What Tollbook did, and what it is compared with, in words. */
  measured: string;
  baseline?: string;
  /** The figure that `goal` is about. */
  figure?: number;
  goal?: { least?: number; most?: number; unit: string };
}

export const formatInteger = (value: number): string => Math.round(value).toLocaleString("en-US");
export const formatSignificant = (value: number): string =>
  value >= 1000 ? formatInteger(value) : `${Number(value.toPrecision(3))}`;

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1] ?? Number.NaN;
}
export const median = (values: number[]): number => quantile(values, 0.5);

export const isMet = ({ figure = Number.NaN, goal }: ReportRow): boolean =>
  !goal || (figure >= (goal.least ?? 0) && figure <= (goal.most ?? Infinity));

export const TABLE_HEADER = "| what | Tollbook | baseline | result | goal |\n| --- | --- | --- | --- | --- |";

export function formatRow(line: ReportRow): string {
  const { what, measured, baseline = "", figure, goal } = line;
  const result =
    figure === undefined ? "" : `${formatSignificant(figure)}${goal?.unit ?? "×"}${isMet(line) ? "" : " **missed**"}`;
  const wanted = goal ? `${goal.least ? "≥" : "≤"} ${formatSignificant(goal.least ?? goal.most ?? 0)}${goal.unit}` : "";
  return `| ${[what, measured, baseline, result, wanted].join(" | ")} |`;
}
