import { log } from "../terminal.ts";

const EVERY_MS = 2000;

export const formatEventCount = (count: number): string =>
  `${count.toLocaleString("en")} event${count === 1 ? "" : "s"}`;

/** Prints a line on stderr now and then, and none for a short job. */
export function createProgress(): (line: string) => void {
  let printedAt = Date.now();
  return (line) => {
    if (Date.now() - printedAt < EVERY_MS) return;
    printedAt = Date.now();
    log(line);
  };
}
