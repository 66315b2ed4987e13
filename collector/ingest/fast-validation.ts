// A fast check that spares nearly every event the zod schema and a second serialisation. It passes only events that
// those would leave unchanged. All others go through the schema, which also writes the error messages.
//
// The schema compiled with `z.compile` is no substitute: with it in place of this check, the whole parser took 12% and
// 17% more CPU time per event (two runs in turns, zod 4.6, Node 20, bodies of 500 events of the speed benchmark).

import { containsKey, KEY_PREFIX } from "../../schemas/access/key.ts";
import { EVENT_TYPES, SOURCES } from "../../schemas/api/api-types.ts";
import { isObject } from "../../schemas/basics/json.ts";
import { DAY } from "../../schemas/basics/time-units.ts";
import { EARLIEST, ID, MAX_METADATA_BYTES } from "../../schemas/payments/event.ts";

const KNOWN_TYPES = new Set<unknown>(EVENT_TYPES);
const KNOWN_SOURCES = new Set<unknown>(SOURCES);
const DEPTH = 4;

/** Whether JSON can hold no key, and no lone surrogate: that takes an escape. */
export const needsNoScrubbing = (text: string, key: string): boolean =>
  !text.includes("\\") && !text.includes(KEY_PREFIX) && !containsKey(text, key);

/** More than the bytes of its JSON, if it came from plain text. */
function maxJsonBytesOf(value: unknown, depth: number): number {
  if (typeof value === "string") return 3 * value.length + 3;
  if (typeof value !== "object" || value === null) return 26;
  if (depth === 0) return Infinity;
  let bytes = 3;
  for (const name in value) bytes += 3 * name.length + 3 + maxJsonBytesOf(value[name as keyof object], depth - 1);
  return bytes;
}

const isId = (value: unknown): boolean => typeof value === "string" && ID.test(value);

export function passesFastValidation(candidate: unknown): boolean {
  if (!isObject(candidate)) return false;
  const { eventId, traceId, paymentId, eventType, source, timestamp, metadata } = candidate;
  return (
    (eventId === undefined || isId(eventId)) &&
    isId(traceId) &&
    (paymentId === undefined || isId(paymentId)) &&
    KNOWN_TYPES.has(eventType) &&
    KNOWN_SOURCES.has(source) &&
    Number.isInteger(timestamp) &&
    (timestamp as number) >= EARLIEST &&
    (timestamp as number) <= Date.now() + DAY &&
    isObject(metadata) &&
    // The other half is for what admitting may add.
    maxJsonBytesOf(metadata, DEPTH) < MAX_METADATA_BYTES / 2
  );
}
