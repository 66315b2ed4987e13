import { z } from "zod";

/** Tollbook holds them to its rules for tags, and its refusal names the fault. */
export const tagsInputSchema = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]).transform(String));
