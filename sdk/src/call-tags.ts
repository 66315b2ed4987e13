// Works out the tags of a call from the settings, its label and the `withTags` around it.

import type { Tags } from "../../schemas/api/api-types.ts";
import { assertOption } from "./assert-option.ts";
import type { Core } from "./core.ts";
import { combineTags, type TagScope, type TagsInput } from "./tags.ts";

interface AsyncHooks {
  AsyncLocalStorage?: new () => TagScope;
}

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
