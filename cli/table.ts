import stringWidth from "string-width";
import { printable } from "./terminal.ts";

/** `null` shows as a dash. */
export type Cell = string | number | null;

export interface Column<Row> {
  title: string;
  cell(row: Row): Cell;
  /** Left out unless some row has a value in it. */
  optional?: boolean;
  /** For figures. */
  right?: boolean;
}

/** One line for each row and no borders, so that it suits `grep` too. Widths are those in a terminal. */
export function formatTable<Row>(rows: Row[], columns: Column<Row>[]): string {
  const shown = columns.filter(({ optional, cell }) => !optional || rows.some((row) => cell(row) !== null));
  const padded = shown.map(({ title, cell, right }) => {
    const cells = [title, ...rows.map((row) => printable(`${cell(row) ?? "-"}`))];
    const widths = cells.map((text) => stringWidth(text));
    const widest = widths.reduce((most, width) => Math.max(most, width));
    return cells.map((text, at) => {
      const gap = " ".repeat(widest - (widths[at] ?? 0));
      return right ? gap + text : text + gap;
    });
  });
  const lineAt = (at: number): string => padded.map((cells) => cells[at]).join("  ");
  return Array.from({ length: rows.length + 1 }, (_, at) => lineAt(at).trimEnd()).join("\n");
}

/** A label and its value on each line. Those with no value are left out. */
export function formatFields(fields: [label: string, value: Cell][]): string {
  const known = fields.filter(([, value]) => value !== null);
  const widest = Math.max(...known.map(([label]) => label.length));
  return known.map(([label, value]) => `${label.padEnd(widest)}  ${printable(`${value}`)}`).join("\n");
}
