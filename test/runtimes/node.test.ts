import { test } from "vitest";
import { openStage } from "./stage.ts";

const { expectScriptToWork } = await openStage();

test.each(["esm", "cjs"] as const)("the built SDK traces both sides in Node, as %s", (format) =>
  expectScriptToWork(process.execPath, [], format),
);
