import { mergeConfig } from "vitest/config";
import { base, SLOW } from "../vitest.config.ts";

export default mergeConfig(base, { test: { include: SLOW } });
