import type { UserConfig } from "tsdown";

const ADAPTERS = ["axios", "mcp", "tallypay", "mnemopay", "otel"];

export default {
  cwd: import.meta.dirname,
  entry: {
    index: "src/index.ts",
    server: "src/seller/index.ts",
    ...Object.fromEntries(ADAPTERS.map((name) => [name, `src/${name}/index.ts`])),
  },
  format: ["esm", "cjs"],
  platform: "neutral",
  target: "es2022",
  fixedExtension: false,
  // The root configuration, because the declarations take in types from schemas/.
  tsconfig: "../tsconfig.json",
  dts: true,
  checks: { pluginTimings: false },
} satisfies UserConfig;
