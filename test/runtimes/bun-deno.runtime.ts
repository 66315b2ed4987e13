import { test } from "vitest";
import { installed, openStage } from "./stage.ts";

const { expectScriptToWork } = await openStage();

test("the built SDK traces both sides in Bun", () => expectScriptToWork(installed("bun"), ["run", "--no-install"]));

test("the built SDK traces both sides in Deno, with no permission to read its own settings", () =>
  expectScriptToWork(installed("deno"), ["run", "--cached-only", "--allow-net=127.0.0.1", "--allow-env=ORDER"]));
