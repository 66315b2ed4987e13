import { mergeConfig } from "vitest/config";
import { base } from "../../vitest.config.ts";

// An install waits for the registry, and one from git also builds.
export default mergeConfig(base, { test: { include: ["test/install/*.install.ts"], hookTimeout: 480_000 } });
