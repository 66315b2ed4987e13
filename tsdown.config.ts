import { defineConfig } from "tsdown";
import sdk from "./sdk/tsdown.config.ts";

export default defineConfig([
  sdk,
  {
    entry: {
      tollbook: "cli/main.ts",
      "collector-thread": "cli/server/collector-thread-entry.ts",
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
  {
    // Node's `--require` takes CommonJS without a warning in every version.
    entry: { node: "proxy/preload/node.ts" },
    outDir: "dist/preload",
    format: "cjs",
    platform: "node",
    target: "node20",
    dts: false,
    copy: [{ from: "proxy/preload/python/sitecustomize.py", to: "dist/preload/python" }],
    checks: { pluginTimings: false, legacyCjs: false },
  },
]);
