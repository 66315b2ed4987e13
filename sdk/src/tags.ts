// Works out the tags of a call: what its payments are for.

import type { Tags } from "../../schemas/api/api-types.ts";
import { faultOfTags, parseTag } from "../../schemas/payments/tags.ts";
import { assertOption } from "./assert-option.ts";
import type { Core } from "./core.ts";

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

interface AsyncHooks {
  AsyncLocalStorage?: new () => TagScope;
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

/** The tags of a call that starts now, given those of its label. */
export const tagsOfCall = (core: Core, labelled: unknown): Tags | undefined =>
  combineTags(core.settings.tags, labelled, core.tagScope?.getStore());

/** Throws at start-up for a label whose tags could never be sent. */
export function assertTagsLabel(core: Core, label: unknown): void {
  if (typeof label !== "function") combineTags(core.settings.tags, label);
}

export function withTags<Result>(core: Core, tags: TagsInput, task: () => Result): Result {
  // A static import of a Node module would keep the SDK from loading in a browser.
  const host = globalThis as AsyncHooks & { process?: { getBuiltinModule?(name: string): AsyncHooks | undefined } };
  const Scope = host.AsyncLocalStorage ?? host.process?.getBuiltinModule?.("node:async_hooks")?.AsyncLocalStorage;
  assertOption(Scope, "withTags needs AsyncLocalStorage. Use the label `tags`");
  core.tagScope ??= new Scope();
  return core.tagScope.run(combineTags(core.tagScope.getStore(), tags), task);
}
