import { z } from "zod";
import { usdSchema } from "../api/api-common.ts";

export const priceStepSchema = z.enum(["hour", "day"]);
export type PriceStep = z.infer<typeof priceStepSchema>;

export const pricePointSchema = z.object({
  time: z.string().meta({ description: "The start of the hour or UTC day" }),
  testnet: z.boolean(),
  lowUsd: usdSchema,
  highUsd: usdSchema,
  lastUsd: usdSchema,
  payments: z.int().meta({ description: "Those whose price has a dollar value, paid or not" }),
});
export type PricePoint = z.infer<typeof pricePointSchema>;
