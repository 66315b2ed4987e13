import { expect, test } from "vitest";
import manifest from "../../sdk/package.json" with { type: "json" };
import { mainEntrySize } from "../harness/sdk-size.ts";

// A ceiling, to be lowered as the entry shrinks. The goal that `pnpm bench` holds it to is lower still.
const MAX_BYTES = 27_600;

test("the SDK's main entry stays small in a user's bundle, and brings no other package", async () => {
  const { gzipped, foreign } = await mainEntrySize();
  expect(gzipped).toBeLessThanOrEqual(MAX_BYTES);
  expect(foreign).toEqual([]);
  expect(Object.keys(manifest).filter((key) => /dependencies$/i.test(key))).toEqual([]);
});
