import { inject } from "vitest";
import { createApi } from "./api.ts";
import { clockOffsetMs } from "./clock.ts";
import { newId } from "./past-payments.ts";
import { OWNER_KEY, type ReachableTollbook, startTollbook } from "./tollbook.ts";

declare module "vitest" {
  interface ProvidedContext {
    sharedServerUrl?: string;
  }
}

/**
 * A new project with an admin's key, on the server that the run's files share. The file gets a server of its own if
 * the run has no shared one, or if the file's clock has been moved.
 */
export async function joinTollbook(): Promise<ReachableTollbook> {
  const sharedUrl = clockOffsetMs() === 0 ? inject("sharedServerUrl") : undefined;
  const { url, stop } = sharedUrl ? { url: sharedUrl, stop: async () => {} } : await startTollbook();
  const grant = { role: "admin", project: newId() };
  const { key } = (await createApi(url, OWNER_KEY).request("POST", "/v1/keys", { body: grant })).body;
  return { ...createApi(url, key), url, apiKey: key, stop };
}
