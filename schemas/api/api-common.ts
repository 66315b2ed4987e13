// The parts that many requests and answers share.
import { z } from "zod";
import { memoise } from "../basics/memoise.ts";
import { bareUrl, canonicalUrl, normaliseEndpoint } from "../endpoints/endpoint.ts";
import { OUTCOMES } from "./api-types.ts";

export const usdSchema = z.string().meta({ description: "Exact dollars", examples: ["0.0079"] });
export const outcomesSchema = z.record(z.enum(OUTCOMES), z.int());
export const errorSchema = z.object({ error: z.object({ code: z.string(), message: z.string() }) });

export const textSchema = z
  .string({ error: ({ input }) => (input === undefined ? "is required" : "must be one string") })
  .transform((text) => text.toWellFormed());
export const endpointSchema = textSchema
  .transform(memoise(normaliseEndpoint))
  .refine(Boolean, "must be a URL or a path");
/** It keeps the secrets of its path, since rows that an earlier version stored have them in their name. */
export const endpointFilterSchema = textSchema
  .transform((url) => canonicalUrl(bareUrl(url)))
  .refine(Boolean, "must be a URL or a path");
export const flagSchema = z.stringbool("must be true or false");

/** In one question, or in one listing. */
export const MAX_OFFERS = 1000;

const LIMIT_RULE = "must be a whole number from 1 to 1000";
export const pageQuerySchema = z.object({
  limit: z.coerce.number(LIMIT_RULE).int(LIMIT_RULE).min(1, LIMIT_RULE).max(1000, LIMIT_RULE).default(100),
  cursor: z.string().optional().meta({ description: "`next` of the page before" }),
});

export interface Page<Item> {
  items: Item[];
  next: string | null;
}

export const pageOf = <Item extends z.ZodType>(item: Item): z.ZodType<Page<z.output<Item>>> =>
  z.object({ items: z.array(item), next: z.string().nullable() });

/** What is wrong with a value, in one line that names each field. */
export function describeIssues(error: z.ZodError): string {
  const faults = error.issues.map(({ path, message }) => (path.length > 0 ? `${path.join(".")}: ${message}` : message));
  return faults.slice(0, 5).join("; ");
}
