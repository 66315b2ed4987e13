// Runs once before all test files, and starts the server that `joinTollbook` makes projects on.
import type { TestProject } from "vitest/node";
import { startTollbook } from "./tollbook.ts";

export default async function startSharedServer(run: TestProject): Promise<() => Promise<void>> {
  const server = await startTollbook();
  run.provide("sharedServerUrl", server.url);
  return async () => {
    await server.stop();
    // A test sees only the status of a 5xx, and its cause is here.
    process.stderr.write(server.child().stderr());
  };
}
