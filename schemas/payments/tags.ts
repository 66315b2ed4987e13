// Tags say what a payment was for. The SDK bundles this file, so it uses no zod.
import type { Tag, Tags } from "../api/api-types.ts";
import { isObject } from "../basics/json.ts";
import { isSecretName } from "../basics/secret-names.ts";

export const MAX_TAGS = 16;
const MAX_VALUE_LENGTH = 256;

export const NO_TAGS: Tags = Object.freeze({});

export const TAG_KEY_RULE = "must be 1 to 64 letters, digits, dots, dashes or underscores, and not named like a secret";
export const TAG_VALUE_RULE = `must be text of 1 to ${MAX_VALUE_LENGTH} characters`;

export const isTagKey = (key: string): boolean =>
  /^[\w.-]{1,64}$/.test(key) && key !== "__proto__" && !isSecretName(key);

/** A number or a boolean is read as its text. `undefined` for what cannot be a tag's value. */
export function tagValueOf(value: unknown): string | undefined {
  const isText = ["string", "boolean", "bigint"].includes(typeof value) || Number.isFinite(value);
  const text = isText ? `${value}` : "";
  // A character such as an emoji takes two code units.
  const fits =
    text.length <= MAX_VALUE_LENGTH || (text.length <= 2 * MAX_VALUE_LENGTH && [...text].length <= MAX_VALUE_LENGTH);
  return text !== "" && fits ? text : undefined;
}

/** A key such as `constructor` must not find what every object inherits. */
export const tagOf = (tags: Tags, key: string): string | undefined =>
  Object.hasOwn(tags, key) ? tags[key] : undefined;

/** What is wrong with a set of tags, if anything. */
export function faultOfTags(tags: unknown): string | undefined {
  if (!isObject(tags) || Symbol.iterator in tags) return 'must be an object, such as { "customer": "acme" }';
  if (Object.keys(tags).length > MAX_TAGS) return `must be at most ${MAX_TAGS}`;
  for (const [key, value] of Object.entries(tags)) {
    if (!isTagKey(key)) return `the key ${JSON.stringify(key.slice(0, 70))} ${TAG_KEY_RULE}`;
    if (tagValueOf(value) === undefined) return `the value of "${key}" ${TAG_VALUE_RULE}`;
  }
  return undefined;
}

/** The tags that fit, from sets that may hold anything. An earlier set wins a key, and a place among the sixteen. */
export function mergeTags(sets: readonly unknown[]): Tags {
  const tags: Record<string, string> = {};
  let count = 0;
  for (const set of sets) {
    if (!isObject(set)) continue;
    for (const key of Object.keys(set).sort()) {
      if (count === MAX_TAGS || Object.hasOwn(tags, key)) continue;
      const value = tagValueOf(set[key]);
      if (value === undefined || !isTagKey(key)) continue;
      tags[key] = value;
      count++;
    }
  }
  return count === 0 ? NO_TAGS : tags;
}

/** Whether `tags` has every one of `some`. */
export const hasTags = (tags: Tags, some: Tags): boolean =>
  Object.keys(some).every((key) => tagOf(tags, key) === some[key]);

export const sameTags = (a: Tags, b: Tags): boolean => hasTags(a, b) && hasTags(b, a);

/** As people write it. No key has an equals sign, so the first one ends the key. */
export const tagName = ({ key, value }: Tag): string => `${key}=${value}`;

/** Reads `key=value`. Without an equals sign, the value is empty. */
export function parseTag(name: string): Tag {
  const [key = "", ...value] = name.split("=");
  return { key, value: value.join("=") };
}

/** An empty value in the filter finds what lacks that tag. */
export const matchesTagFilter = (tags: Tags, filter: Tags): boolean =>
  Object.entries(filter).every(([key, value]) => (tagOf(tags, key) ?? "") === value);
