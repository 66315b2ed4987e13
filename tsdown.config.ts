import { defineConfig } from "tsdown";
import sdk from "./sdk/tsdown.config.ts";

export default defineConfig([
  sdk,
  {
    entry: { tollbook: "cli/main.ts" },
    platform: "node",
    target: "node20",
    fixedExtension: false,
    dts: false,
    checks: { pluginTimings: false },
  },
]);
