import { z } from "zod";

/** A smaller number is taken as seconds: as milliseconds it would lie before 1974. */
const SECONDS_BELOW = 1e11;
const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?) ?(Z|[+ -]\d\d(?::?\d\d)?)?)?$/i;

/** Epoch milliseconds from milliseconds, seconds or ISO 8601; `NaN` from anything else. No zone means UTC. */
function readTime(value: number | string): number {
  if (typeof value === "number") return Math.round(value < SECONDS_BELOW ? value * 1000 : value);
  if (/^\d+(\.\d+)?$/.test(value)) return readTime(Number(value));
  const [, date, clock = "00:00", zone = "Z"] = ISO.exec(value.trim()) ?? [];
  // Date.parse would take 31 February for a day in March.
  if (!date || new Date(date).getUTCDate() !== Number(date.slice(8))) return Number.NaN;
  // In a query string, an offset's plus arrives as a space.
  const offset = zone
    .replace(" ", "+")
    .replace(/^(.\d\d):?(\d\d)?$/, (_, hours, minutes = "00") => `${hours}:${minutes}`);
  return Date.parse(`${date}T${clock.replace(",", ".")}${offset.toUpperCase()}`);
}

const FORMS = "must be epoch milliseconds, epoch seconds or an ISO 8601 time";

export const timeSchema = z
  .union([z.number(), z.string()], FORMS)
  .transform(readTime)
  .refine(Number.isSafeInteger, { error: FORMS, abort: true });
