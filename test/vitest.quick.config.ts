import { configDefaults, mergeConfig } from "vitest/config";
import { inMemory, PACKAGES, SLOW } from "../vitest.config.ts";
import { LongestFirst } from "./harness/longest-first.ts";

export default mergeConfig(inMemory, {
  test: {
    exclude: [...configDefaults.exclude, ...SLOW, ...PACKAGES],
    sequence: { sequencer: LongestFirst },
    globalSetup: [`${import.meta.dirname}/harness/shared-server-setup.ts`],
  },
});
