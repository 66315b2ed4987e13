import { mergeConfig } from "vitest/config";
import { base, PACKAGES } from "../../vitest.config.ts";

// The schemes' tests run the real `mppx`, `openai` and `ai`.
export default mergeConfig(base, { test: { include: PACKAGES } });
