import { z } from "zod";
import { usdSchema } from "../api/api-common.ts";
import { tagsSchema } from "../payments/tag-schemas.ts";

/** Money that advice has set aside, and that no payment has replaced yet. */
export const openHoldSchema = z.object({
  id: z.string().meta({ description: "Opaque. A hold of both live and test money is listed once for each kind" }),
  agentId: z.string().nullable(),
  tags: tagsSchema,
  usd: usdSchema,
  testnet: z.boolean(),
  takenAt: z.string(),
});
export type OpenHold = z.infer<typeof openHoldSchema>;
