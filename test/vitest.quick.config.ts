import { configDefaults, mergeConfig } from "vitest/config";
import { inMemory, PACKAGES, SLOW } from "../vitest.config.ts";

export default mergeConfig(inMemory, {
  test: {
    exclude: [...configDefaults.exclude, ...SLOW, ...PACKAGES],
    globalSetup: [`${import.meta.dirname}/harness/shared-server-setup.ts`],
  },
});
