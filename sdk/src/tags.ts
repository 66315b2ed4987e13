// Checks and merges tags, which say what a payment is for.

import type { Tags } from "../../schemas/api/api-types.ts";
import { faultOfTags, parseTag } from "../../schemas/payments/tags.ts";
import { assertOption } from "./assert-option.ts";

/** A number or a boolean is read as its text. */
export type TagsInput = Readonly<Record<string, string | number | boolean>>;

/** Tags, or a function that gives those of a request. It runs once, when a call starts. */
export type TagsLabel<Request> =
  TagsInput | ((request: Request) => TagsInput | null | undefined | Promise<TagsInput | null | undefined>);

/** What is used of `AsyncLocalStorage`. */
export interface TagScope {
  getStore(): Tags | undefined;
  run<Result>(tags: Tags | undefined, task: () => Result): Result;
}

function assertTags(tags: unknown): asserts tags is TagsInput {
  const fault = faultOfTags(tags);
  assertOption(!fault, `tags: ${fault}`);
}

/** Merges sets of tags, weakest first. It throws if one is invalid, since a payment without it could pass a budget. */
export function combineTags(...sets: unknown[]): Tags | undefined {
  let tags: Record<string, string> | undefined;
  for (const set of sets) {
    if (set == null) continue;
    assertTags(set);
    for (const [key, value] of Object.entries(set)) tags = { ...tags, [key]: `${value}` };
  }
  if (tags) assertTags(tags);
  return tags;
}

/** Reads `key=value` texts, without checking them. Only the first equals sign ends a key. */
export const parseTags = (pairs: string[]): Tags =>
  Object.fromEntries(pairs.map(parseTag).map(({ key, value }) => [key.trim(), value.trim()]));
