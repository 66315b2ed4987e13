import { mergeConfig } from "vitest/config";
import base from "../../vitest.config.ts";

// The schemes' tests run the real `mppx`, `openai` and `ai`.
export default mergeConfig(base, { test: { include: ["test/packages/*.package.ts", "test/schemes/*.test.ts"] } });
