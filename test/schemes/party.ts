// A project of a test's own, with one SDK, so that its sums start at zero.
import { createTollbook } from "@tollbook/sdk";
import { expect, onTestFinished } from "vitest";
import { newId } from "../harness/past-payments.ts";
import { OWNER_KEY, type ReachableTollbook } from "../harness/tollbook.ts";

export async function openParty(server: ReachableTollbook, { budget, ...options }: Record<string, unknown> = {}) {
  const { key } = (
    await server.request("POST", "/v1/keys", { key: OWNER_KEY, body: { role: "admin", project: newId() } })
  ).body;
  const request = (method: string, path: string, body?: unknown) => server.request(method, path, { key, body });
  if (budget) expect((await request("PUT", "/v1/budgets/agent", budget)).status).toBe(200);
  const errors: string[] = [];
  const onError = ({ message }: Error): number => errors.push(message);
  const tollbook = createTollbook({
    url: server.url,
    apiKey: key,
    agentId: "agent",
    adviceTimeoutMs: 10_000,
    onError,
    ...options,
  });
  onTestFinished(() => tollbook.close());

  /** It first waits until all that was seen is in the books. */
  async function read(path: string, query = {}) {
    await tollbook.flush();
    await server.caughtUp();
    return server.get(path, query, { key });
  }
  return {
    key,
    tollbook,
    errors,
    request,
    read,
    totals: async () => (await read("/v1/summary")).live,
    payments: async () => (await read("/v1/payments")).items.reverse(),
    budget: () => read("/v1/budgets/agent"),
  };
}
