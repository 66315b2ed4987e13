import { readFileSync } from "node:fs";
import { z } from "zod";
import { thresholdsSchema } from "../rules/advice.ts";
import { faultsIn } from "../schemas/answer.ts";
import { assetSchema } from "../schemas/assets.ts";
import { messageOf, Refusal } from "../schemas/failure.ts";

const wholeNumber = (least: number, most: number) =>
  z
    .string()
    .refine(
      (text) => /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most,
      `must be a whole number from ${least} to ${most}`,
    )
    .transform(Number);

/** JSON, written out or in the file that is named. */
const json = z.string().transform((text, context): unknown => {
  try {
    return JSON.parse(/^[[{]/.test(text) ? text : readFileSync(text, "utf8").replace(/^\ufeff/, ""));
  } catch (error) {
    context.addIssue(`must be JSON, or the path of a JSON file (${messageOf(error)})`);
    return z.NEVER;
  }
});

const settingsSchema = z.object({
  TOLLBOOK_HOST: z.string().default("127.0.0.1"),
  TOLLBOOK_PORT: wholeNumber(0, 65_535).default(8787),
  TOLLBOOK_OWNER_KEY: z
    .string()
    .regex(/^[!-~]+$/, "must be printable ASCII with no spaces")
    .optional(),
  TOLLBOOK_DATA_DIR: z.string().default(".tollbook"),
  TOLLBOOK_ASSETS: json.pipe(z.array(assetSchema)).default([]),
  TOLLBOOK_THRESHOLDS: json.pipe(thresholdsSchema).prefault("{}"),
});

export type Settings = z.infer<typeof settingsSchema>;

/** An empty variable counts as unset, which is how Compose passes one that is. */
export function readSettings(env: NodeJS.ProcessEnv = process.env): Settings {
  const given = Object.entries(env).flatMap(([name, value]) => (value?.trim() ? [[name, value.trim()]] : []));
  const parsed = settingsSchema.safeParse(Object.fromEntries(given));
  if (!parsed.success) throw new Refusal(faultsIn(parsed.error));
  return parsed.data;
}
