// A store with a little of everything that can be lost, and a check that all of it is there.
import { expect } from "vitest";
import { type Settings, spawnTollbook } from "../../examples/economy/process.ts";
import type { Api } from "./api.ts";
import { eventually } from "./eventually.ts";
import { eventsOf, pastPayments, repeat } from "./past-payments.ts";

export interface FilledKeys {
  revoked: string;
  otherProject: string;
}

export async function runCommand(args: string[], settings: Settings) {
  const child = spawnTollbook(args, { TOLLBOOK_PORT: "0", ...settings });
  return { ...(await child.exited), stdout: child.stdout(), stderr: child.stderr() };
}

export async function fill(server: Api): Promise<FilledKeys> {
  const makeKey = async (body: object) => (await server.request("POST", "/v1/keys", { body })).body;
  const other = await makeKey({ role: "admin", project: "other" });
  const revoked = await makeKey({ role: "admin" });
  await server.request("DELETE", `/v1/keys/${revoked.id}`);
  await server.request("PUT", "/v1/budgets/agent", { body: { perDayUsd: "2" } });
  await server.send(eventsOf(pastPayments(repeat(5, "delivered"), { endpoint: "/own" })));
  await server.send(eventsOf(pastPayments(repeat(3, "delivered"), { endpoint: "/other" })), { key: other.key });
  const keys = { revoked: revoked.key, otherProject: other.key };
  await eventually(() => expectFilled(server, keys));
  return keys;
}

export async function expectFilled(server: Api, keys: FilledKeys): Promise<void> {
  expect((await server.summary()).live.spendUsd).toBe("0.05");
  expect((await server.get("/v1/summary", {}, { key: keys.otherProject })).live.spendUsd).toBe("0.03");
  expect((await server.get("/v1/budgets/agent")).perDayUsd).toBe("2");
  expect((await server.request("GET", "/v1/summary", { key: keys.revoked })).status).toBe(401);
}
