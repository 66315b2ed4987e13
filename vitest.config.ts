import { availableParallelism } from "node:os";
import { defineConfig, mergeConfig } from "vitest/config";

/** What every kind of test run shares. */
export const base = defineConfig({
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
    // A file's process is too short-lived to gain from optimising the WebAssembly in `fetch` and in Node's loader.
    execArgv: ["--wasm-tiering-budget=1000000000"],
    // A test often waits for its server, so one more than there are cores. Each has a server in memory, hence the cap.
    maxWorkers: Math.min(availableParallelism() + 1, 6),
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 30_000 } },
    setupFiles: [`${import.meta.dirname}/test/harness/clock-setup.ts`],
  },
});

/** For runs that install and build nothing in the temporary folder. By itself, it runs any test file that is named. */
export const inMemory = mergeConfig(base, {
  test: { globalSetup: [`${import.meta.dirname}/test/harness/memory-disk.ts`] },
});

/** The tests that `pnpm test` leaves to `pnpm test:slow`, and to `pnpm test:packages`. */
export const SLOW = [
  "test/{chain,control,dashboard,integrations,languages,operations,run,soak}/*.test.ts",
  "test/buying/interruptions.test.ts",
  "test/cli/{commands,transfer}.test.ts",
  "test/docs/manual.test.ts",
];
export const PACKAGES = ["test/packages/*.package.ts", "test/schemes/*.test.ts"];

export default inMemory;
