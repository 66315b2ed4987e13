import { z } from "zod";

/** A smaller number is taken as seconds: as milliseconds it would lie before 1974. */
const SECONDS_BELOW = 1e11;
const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?) ?(Z|[+ -]\d\d(?::?\d\d)?)?)?$/i;
/** ISO 8601 without separators, such as 20261223 or 20261223T120000Z. People also leave out the T. */
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:[T ]?(\d\d)(\d\d)(\d\d)?(Z|[+ -]\d\d(?::?\d\d)?)?)?$/i;
/** An earlier count since 1970 is far more likely a year, a month or a spreadsheet's day number. */
const EARLIEST_COUNT = Date.UTC(2000, 0, 1);

function readEpoch(count: number): number {
  const time = Math.round(count < SECONDS_BELOW ? count * 1000 : count);
  return count === 0 || time >= EARLIEST_COUNT ? time : Number.NaN;
}

/** Epoch milliseconds from milliseconds, seconds or ISO 8601; `NaN` from anything else. No zone means UTC. */
function readTime(value: number | string): number {
  const text = `${value}`.trim();
  const compact = COMPACT.exec(text);
  if (compact) {
    const [, year, month, day, hours = "00", minutes = "00", seconds = "00", zone = ""] = compact;
    return readIso(`${year}-${month}-${day}T${hours}:${minutes}:${seconds}${zone}`);
  }
  return /^\d+(\.\d+)?$/.test(text) ? readEpoch(Number(text)) : readIso(text);
}

function readIso(text: string): number {
  const [, date, clock = "00:00", zone = "Z"] = ISO.exec(text) ?? [];
  // Date.parse would take 31 February for a day in March.
  if (!date || new Date(date).getUTCDate() !== Number(date.slice(8))) return Number.NaN;
  // In a query string, an offset's plus arrives as a space.
  const offset = zone
    .replace(" ", "+")
    .replace(/^(.\d\d):?(\d\d)?$/, (_, hours, minutes = "00") => `${hours}:${minutes}`);
  return Date.parse(`${date}T${clock.replace(",", ".")}${offset.toUpperCase()}`);
}

const FORMS =
  "must be an ISO 8601 date or time (2026-12-23, 2026-12-23T12:00:00Z), or epoch milliseconds or seconds from the year 2000 on";

/** The last time that a `Date` can hold. */
const LATEST = 8.64e15;

/** An end of a range, which may lie beyond all dates. */
export const timeBoundSchema = z
  .union([z.number(), z.string()], FORMS)
  .transform(readTime)
  .refine(Number.isSafeInteger, { error: FORMS, abort: true });

export const timeSchema = timeBoundSchema.refine((time) => time <= LATEST, {
  error: `is too far ahead: the latest time is ${LATEST} in epoch milliseconds`,
  abort: true,
});
