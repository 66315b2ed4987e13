import { defineConfig } from "tsdown";
import sdk from "./sdk/tsdown.config.ts";

export default defineConfig([
  sdk,
  {
    entry: {
      tollbook: "cli/main.ts",
      "fold-thread": "worker/fold/fold-thread-entry.ts",
      "parser-thread": "collector/ingest/parser-thread-entry.ts",
    },
    platform: "node",
    target: "node20",
    fixedExtension: false,
    dts: false,
    // An import that is missing from `dependencies` fails the build, where it would otherwise be bundled.
    deps: { onlyBundle: [] },
    checks: { pluginTimings: false },
  },
]);
