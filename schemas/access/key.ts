import { z } from "zod";
import { textSchema } from "../api/api-common.ts";
import { sentTagsSchema, tagsSchema } from "../payments/tag-schemas.ts";
import { ROLES } from "./roles.ts";

/** Requests a second for one key on one collector. */
export interface RateLimits {
  public: number;
  other: number;
}
export const RATE_LIMITS: RateLimits = { public: 1000, other: 200_000 };

export const KEY_PREFIX = "tb_";
export const REMOVED = "[removed]";
const MADE_KEY = /tb_[\da-f]{48}/g;
/** An owner may choose a shorter key, but that could not be told from an ordinary word. */
const SHORTEST_KEY = 12;

export const containsKey = (text: string, key = ""): boolean => key.length >= SHORTEST_KEY && text.includes(key);

/** Takes out every key that Tollbook made, and `key`, which may be one that the owner chose. */
export function withoutKeys(text: string, key = ""): string {
  return (containsKey(text, key) ? text.replaceAll(key, REMOVED) : text).replace(MADE_KEY, REMOVED);
}

// The name goes unescaped into tab-separated rows, Redis keys and cache keys.
const PROJECT_RULE = "must be 1 to 64 letters, digits, dots, dashes or underscores, and start with a letter or digit";
const projectSchema = z.string(PROJECT_RULE).regex(/^[a-zA-Z\d][\w.-]{0,63}$/, PROJECT_RULE);
export const ALL_PROJECTS = "*";

// Strict, since a misspelt `agentId` would otherwise make a key that is bound to nobody.
export const keyRequestSchema = z
  .strictObject(
    {
      role: z.enum(ROLES, `must be one of ${ROLES.join(", ")}`),
      project: projectSchema.nullish().meta({ description: "Only the owner may name another than its own" }),
      name: textSchema
        .refine((name) => name.length <= 100, "must be at most 100 characters")
        .nullish()
        .meta({ description: "What it is for" }),
      agentId: textSchema
        .refine((id) => id !== "" && id.length <= 1024, "must be 1 to 1024 characters")
        .refine((id) => id !== "*", "must name one agent; leave it out for a key of the whole project")
        .nullish()
        .meta({ description: "The key then acts only as this agent, and only as a buyer" }),
      tags: sentTagsSchema.nullish().meta({ description: "Put on all that the key sends and asks, over the sender's" }),
    },
    "the body must be a JSON object with `role`, and nothing else but `name`, `project`, `agentId` and `tags`",
  )
  .refine(({ role, agentId }) => role !== "admin" || agentId == null, {
    path: ["agentId"],
    error: "an admin key cannot be bound to an agent",
  });

export const keySchema = z.object({
  id: z.string(),
  role: z.enum(ROLES),
  project: z.string(),
  agentId: z.string().nullable(),
  tags: tagsSchema,
  name: z.string().nullable(),
  createdAt: z.string(),
  lastUsedAt: z.string().nullable().meta({ description: "To within five minutes" }),
});
export type Key = z.infer<typeof keySchema>;

export const callerSchema = keySchema.pick({ project: true, role: true, agentId: true, tags: true });
export type Caller = z.infer<typeof callerSchema>;

export const createdKeySchema = keySchema.extend({ key: z.string().meta({ description: "Shown only this once" }) });
export type CreatedKey = z.infer<typeof createdKeySchema>;
