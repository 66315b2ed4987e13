import type { UserConfig } from "tsdown";

const ENTRIES = ["server", "axios", "mcp", "tallypay", "mnemopay", "otel"];

export default {
  cwd: import.meta.dirname,
  entry: Object.fromEntries([["index", "src/index.ts"], ...ENTRIES.map((name) => [name, `src/${name}/index.ts`])]),
  format: ["esm", "cjs"],
  platform: "neutral",
  target: "es2022",
  fixedExtension: false,
  // The root configuration, because the declarations take in types from schemas/.
  tsconfig: "../tsconfig.json",
  dts: true,
  checks: { pluginTimings: false },
} satisfies UserConfig;
