// Tags in requests and answers.
import { z } from "zod";
import { textSchema } from "../api/api-common.ts";
import type { Tags } from "../api/api-types.ts";
import type { JsonObject } from "../basics/json.ts";
import { faultOfTags, isTagKey, TAG_KEY_RULE, TAG_VALUE_RULE, tagValueOf } from "./tags.ts";

export const tagKeySchema = z.string(TAG_KEY_RULE).refine(isTagKey, TAG_KEY_RULE);
export const tagValueSchema = textSchema.refine((value) => tagValueOf(value) !== undefined, TAG_VALUE_RULE);
export const tagSchema = z.object({ key: z.string(), value: z.string() });
export const tagsSchema: z.ZodType<Tags> = z.record(z.string(), z.string());

/** They stay as they were sent, so that secrets are taken out of them as they are out of an event's. */
export const sentTagsSchema = z
  .unknown()
  .superRefine((tags, context) => {
    const fault = faultOfTags(tags);
    if (fault) context.addIssue(fault);
  })
  .meta({ type: "object", examples: [{ customer: "acme" }] }) as z.ZodType<JsonObject>;

/** The collector gathers a query's `tag.KEY=VALUE` parameters under `tag`. */
export const tagFilterSchema = z.record(z.string(), textSchema, "is written as tag.KEY=VALUE").meta({
  description: "Written as `tag.KEY=VALUE`, such as `tag.customer=acme`. An empty value finds what lacks that tag",
  // OpenAPI sends each member of an object as a parameter of its own, so the members are described as they are sent.
  propertyNames: { type: "string", pattern: "^tag\\.[\\w.-]{1,64}$" },
  examples: [{ "tag.customer": "acme" }],
});

export const tagUsageSchema = z.object({
  key: z.string(),
  payments: z.int().meta({ description: "How many payments have this key, with any value" }),
  values: z.array(z.object({ value: z.string(), payments: z.int() })),
});
export type TagUsage = z.infer<typeof tagUsageSchema>;
