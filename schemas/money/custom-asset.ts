import { z } from "zod";
import type { Asset } from "./assets.ts";

/** An asset that a user adds. It is apart from the table, which the SDK bundles without zod. */
export const assetSchema: z.ZodType<Asset> = z.strictObject({
  network: z.string().trim().min(1).max(256),
  asset: z.string().trim().min(1).max(256),
  symbol: z.string().trim().min(1).max(64),
  decimals: z.int().min(0).max(36),
  usdPegged: z.boolean(),
  testnet: z.boolean().optional(),
  // A row that was copied from the built-in table has this member. It means nothing here.
  tier: z.string().optional(),
});
