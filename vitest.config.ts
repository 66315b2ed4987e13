import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@tollbook\/sdk$/, replacement: `${import.meta.dirname}/sdk/src/index.ts` },
      { find: "@tollbook/sdk/server", replacement: `${import.meta.dirname}/sdk/src/seller/index.ts` },
      { find: /^@tollbook\/sdk\/(.+)$/, replacement: `${import.meta.dirname}/sdk/src/$1/index.ts` },
    ],
  },
  test: {
    // The embedded ClickHouse binds one data folder to a process, so each file gets a process of its own.
    pool: "forks",
    maxWorkers: 2,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    setupFiles: [`${import.meta.dirname}/test/harness/clock-setup.ts`],
  },
});
