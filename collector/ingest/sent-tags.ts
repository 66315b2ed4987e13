// Tags outside an event are cleaned as an event's are, or a budget would be asked under one value and charged under
// another.

import { withoutKeys } from "../../schemas/access/key.ts";
import type { Tags } from "../../schemas/api/api-types.ts";
import type { JsonObject } from "../../schemas/basics/json.ts";
import { hasTags, mergeTags } from "../../schemas/payments/tags.ts";
import { badRequest } from "../errors.ts";
import { dropSecrets } from "./secrets.ts";

/** `key` is the one that they were sent with. */
export function cleanTags(sent: JsonObject, key: string | undefined): Tags {
  const tags = { ...sent };
  dropSecrets({ tags });
  const clean = (text: string): string => withoutKeys(text, key).toWellFormed();
  const entries = Object.entries(tags).map(([name, value]) => [
    clean(name),
    typeof value === "string" ? clean(value) : value,
  ]);
  return mergeTags([Object.fromEntries(entries)]);
}

/** For the tags of a key or a budget, which no payment could match if a part of them were taken out. */
export function tagsWithoutSecrets(sent: JsonObject, key: string | undefined): Tags {
  const tags = cleanTags(sent, key);
  if (hasTags(tags, mergeTags([sent]))) return tags;
  throw badRequest("a tag's value looks like a secret, which Tollbook does not store; use an id");
}
