import { mergeConfig } from "vitest/config";
import { inMemory, PACKAGES } from "../../vitest.config.ts";

// The schemes' tests run the real `mppx`, `openai` and `ai`.
export default mergeConfig(inMemory, { test: { include: PACKAGES } });
