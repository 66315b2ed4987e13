// Tags on the command line.
import { InvalidArgumentError, Option } from "commander";
import type { Tag, Tags } from "../../schemas/api/api-types.ts";
import { isTagKey, parseTag, TAG_KEY_RULE, TAG_VALUE_RULE, tagOf, tagValueOf } from "../../schemas/payments/tags.ts";

const FLAGS = "--tag <key=value>";

function readTag(text: string, mayBeEmpty: boolean): Tag {
  if (!text.includes("=")) throw new InvalidArgumentError("It must be KEY=VALUE, such as customer=acme.");
  const tag = parseTag(text);
  if (!isTagKey(tag.key)) throw new InvalidArgumentError(`The key ${TAG_KEY_RULE}.`);
  if (tagValueOf(tag.value) !== undefined || (mayBeEmpty && tag.value === "")) return tag;
  throw new InvalidArgumentError(`The value ${TAG_VALUE_RULE}.`);
}

function addTag(earlier: Tags, { key, value }: Tag): Tags {
  if (tagOf(earlier, key) !== undefined) throw new InvalidArgumentError(`The key ${key} may be given only once.`);
  return { ...earlier, [key]: value };
}

/** Any number of tags, as `Tags`. */
export const tagsOption = (description: string): Option =>
  new Option(FLAGS, `${description}; may be repeated`).argParser<Tags>((text, earlier = {}) =>
    addTag(earlier, readTag(text, false)),
  );

/** The same for a filter, in which an empty value has a meaning. */
export const tagFilterOption = (): Option =>
  new Option(FLAGS, "only payments with this tag, or with KEY= those without it; may be repeated").argParser<Tags>(
    (text, earlier = {}) => addTag(earlier, readTag(text, true)),
  );

/** The one `Tag` that a budget is on. */
export const budgetTagOption = (): Option =>
  new Option(FLAGS, "a tag, in place of an agent; 'task=*' is each value by itself").argParser<Tag>((text, earlier) => {
    if (earlier) throw new InvalidArgumentError("A budget is on one tag.");
    return readTag(text, false);
  });

/** Reads `customer,task`. The word `none` is the empty list. */
export function tagKeysOf(text: string): string[] {
  const keys = text === "none" ? [] : text.split(",").map((key) => key.trim());
  if (!keys.every(isTagKey)) throw new InvalidArgumentError(`Each key ${TAG_KEY_RULE}.`);
  return keys;
}
