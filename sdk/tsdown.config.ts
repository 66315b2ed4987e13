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
  // Folds constants and drops dead code, which a user's bundler may not. Names and line breaks stay, for stack traces.
  minify: { compress: true, mangle: false, codegen: { removeWhitespace: false } },
  inputOptions: { optimization: { inlineConst: true } },
  // Code that is alike compresses better side by side, and a user's bundle keeps the order of a chunk.
  outputOptions: {
    codeSplitting: {
      groups: [
        {
          name: "text",
          test: /[\\/](path-secrets|secret-names|endpoint|safe-reason|sha256|ulid|schemas.tags)\.ts$/,
          priority: 1,
        },
        { name: "protocols", test: /[\\/]src.(protocols.[\w-]+|mcp.wire)\.ts$/ },
      ],
    },
  },
  // The root configuration, because the declarations take in types from schemas/.
  tsconfig: "../tsconfig.json",
  dts: true,
  checks: { pluginTimings: false },
} satisfies UserConfig;
