import { configDefaults, mergeConfig } from "vitest/config";
import { base, PACKAGES, SLOW } from "../vitest.config.ts";

export default mergeConfig(base, { test: { exclude: [...configDefaults.exclude, ...SLOW, ...PACKAGES] } });
