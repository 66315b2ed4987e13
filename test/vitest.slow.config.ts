import { mergeConfig } from "vitest/config";
import { inMemory, SLOW } from "../vitest.config.ts";

export default mergeConfig(inMemory, { test: { include: SLOW } });
