import { z } from "zod";
import { EVENT_TYPES, SOURCES } from "../api/api-types.ts";
import { isObject, type JsonObject } from "../basics/json.ts";
import { timeSchema } from "../basics/time.ts";
import { DAY } from "../basics/time-units.ts";
import { reportedId } from "./payment-id.ts";

export const MAX_BODY_BYTES = 8 * 2 ** 20;
export const MAX_EVENTS = 10_000;
export const MAX_METADATA_BYTES = 32 * 2 ** 10;
const MAX_DEPTH = 16;
export const EARLIEST = Date.UTC(2000, 0, 1);

export const ID = /^[ -~]{1,128}$/;
const ID_RULE = "must be 1 to 128 printable ASCII characters";
export const idSchema = z.string(ID_RULE).regex(ID, ID_RULE);

function nestsWithin(value: object, depth: number): boolean {
  if (depth === 0) return false;
  for (const inner of Object.values(value)) {
    if (typeof inner === "object" && inner !== null && !nestsWithin(inner, depth - 1)) return false;
  }
  return true;
}

// Not a record schema, which would copy every key of every event.
const metadataSchema = z
  .unknown()
  .refine(isObject, { error: "must be an object", abort: true })
  .refine((metadata) => nestsWithin(metadata as JsonObject, MAX_DEPTH), `is nested more than ${MAX_DEPTH} deep`)
  .meta({ type: "object", description: "What the event says; unknown keys are kept" }) as z.ZodType<JsonObject>;

export const eventSchema = z.object(
  {
    eventId: idSchema.nullish(),
    traceId: idSchema,
    paymentId: z
      .string(ID_RULE)
      .refine((id) => ID.test(reportedId(id)) && /^[ -~]{1,10000}$/.test(id), ID_RULE)
      .nullish(),
    eventType: z.enum(EVENT_TYPES, `must be one of ${EVENT_TYPES.join(", ")}`),
    source: z.enum(SOURCES, "must be client, server, facilitator or proxy"),
    timestamp: timeSchema
      .refine((time) => time <= Date.now() + DAY, "is more than a day ahead")
      .refine((time) => time >= EARLIEST, "is before the year 2000"),
    metadata: metadataSchema.nullish(),
    trusted: z.unknown().optional().meta({ description: "`false` marks an event that came from a browser" }),
    claimedAt: z.unknown().optional().meta({ description: "Kept only in an import: when an agent's own key sent it" }),
  },
  "an event must be an object",
);

export const storedEventSchema = z.object({
  eventId: z.string(),
  traceId: z.string(),
  paymentId: z.string().optional(),
  eventType: z.enum(EVENT_TYPES),
  source: z.enum(SOURCES),
  timestamp: z.number(),
  metadata: metadataSchema,
  trusted: z.literal(false).optional(),
  claimedAt: z.number().optional().meta({ description: "When the collector took it from a key bound to its agent" }),
});

export const receiptSchema = z.object({
  accepted: z.int(),
  rejected: z.array(z.object({ index: z.int(), reason: z.string() })),
});
export type IngestReceipt = z.infer<typeof receiptSchema>;
