export interface Line {
  what: string;
  /** What Tollbook did, and what it is compared with, in words. */
  measured: string;
  baseline?: string;
  /** The figure that `goal` is about. */
  figure?: number;
  goal?: { least?: number; most?: number; unit: string };
}

export const whole = (value: number): string => Math.round(value).toLocaleString("en-US");
export const digits = (value: number): string => (value >= 1000 ? whole(value) : `${Number(value.toPrecision(3))}`);

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1] ?? Number.NaN;
}
export const median = (values: number[]): number => quantile(values, 0.5);

export const isMet = ({ figure = Number.NaN, goal }: Line): boolean =>
  !goal || (figure >= (goal.least ?? 0) && figure <= (goal.most ?? Infinity));

export const HEAD = "| what | Tollbook | baseline | result | goal |\n| --- | --- | --- | --- | --- |";

export function rowOf(line: Line): string {
  const { what, measured, baseline = "", figure, goal } = line;
  const result = figure === undefined ? "" : `${digits(figure)}${goal?.unit ?? "×"}${isMet(line) ? "" : " **missed**"}`;
  const wanted = goal ? `${goal.least ? "≥" : "≤"} ${digits(goal.least ?? goal.most ?? 0)}${goal.unit}` : "";
  return `| ${[what, measured, baseline, result, wanted].join(" | ")} |`;
}
