// What `tollbook doctor` asks the server.
import { z } from "zod";

const sideSchema = z.object({
  payments: z.int(),
  /** Sent over ten minutes ago, with no answer and no error reported. */
  unfinished: z.int(),
  withoutEndpoint: z.int(),
  unpriced: z.int(),
  /** Bought with no advice, or sold with no facilitator's event. */
  partlyTraced: z.int(),
  inDoubt: z.int(),
});

export const statusSchema = z.object({
  version: z.string(),
  serverTime: z.int(),
  queue: z.object({ batches: z.int(), lagMs: z.number(), setAside: z.int() }),
  buyer: sideSchema.meta({ description: "Over the last day" }),
  seller: sideSchema,
});

export type Status = z.infer<typeof statusSchema>;
