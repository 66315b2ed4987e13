// Times are shown in UTC, as budgets and the API count their days in it.
import { DAY, HOUR, MINUTE } from "../../../schemas/basics/time-units.ts";

const inUtc = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
  new Intl.DateTimeFormat("en-US", { ...options, timeZone: "UTC", hourCycle: "h23" });

export const dayName = inUtc({ month: "short", day: "numeric" }).format;
export const hourName = inUtc({ hour: "2-digit", minute: "2-digit" }).format;
const full = inUtc({ dateStyle: "medium", timeStyle: "medium" }).format;

export const dateName = inUtc({ dateStyle: "medium" }).format;
const monthAndYear = inUtc({ month: "long", year: "numeric" }).format;
/** Takes a month as the API writes it: 2026-11. */
export const monthName = (month: string): string => monthAndYear(Date.parse(`${month}-01`));
/** As a date box and the address write a day: 2026-12-01. */
export const isoDay = (time: number): string => new Date(time).toISOString().slice(0, 10);

export const moment = (time: number): string => `${full(time)} UTC`;

export function ago(time: number, now = Date.now()): string {
  const age = now - time;
  // Without its year, a day of long ago would pass for a recent one.
  if (age >= 300 * DAY) return dateName(time);
  if (age < -MINUTE || age >= DAY) return `${dayName(time)}, ${hourName(time)}`;
  if (age < MINUTE) return "just now";
  return age < HOUR ? `${Math.floor(age / MINUTE)} min ago` : `${Math.floor(age / HOUR)} h ago`;
}

/** The API's sentences give times as programs read them. */
export const withReadableTimes = (sentence: string): string =>
  sentence.replace(/(?<= )\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z/g, (iso) =>
    Number.isNaN(Date.parse(iso)) ? iso : moment(Date.parse(iso)),
  );
