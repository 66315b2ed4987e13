import { createTollbook } from "@tollbook/sdk";
import { callbackUrl } from "@tollbook/sdk/server";
import { afterAll, expect, test } from "vitest";
import type { Json } from "../harness/api.ts";
import { eventually } from "../harness/eventually.ts";
import { runCommand } from "../harness/filled-store.ts";
import { pastPayment } from "../harness/past-payments.ts";
import { joinTollbook } from "../harness/shared-server.ts";

const server = await joinTollbook();
afterAll(() => server.stop());

const createKey = async (role) => (await server.request("POST", "/v1/keys", { body: { role } })).body.key;
const [viewer, agent] = [await createKey("viewer"), await createKey("agent")];
const endpoint = "https://api.example.com/report";

test("on every route, a viewer reads as an agent does and gets 403 for anything else", async () => {
  const routes = Object.entries<Json>((await server.get("/openapi.json")).paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => [method.toUpperCase(), path.replace(/{\w+}/g, "x")]),
  );
  expect(routes.length).toBeGreaterThan(50);
  for (const [method, path] of routes.filter(([, path]) => !path.startsWith("/v1/callbacks/"))) {
    const statusFor = async (key) => (await server.request(method, path, { key })).status;
    expect(await statusFor(viewer), `${method} ${path}`).toBe(method === "GET" ? await statusFor(agent) : 403);
  }
});

test("a viewer's key sends no event from the body or through a callback", async () => {
  const [event] = pastPayment({ endpoint }).events;
  const sendWith = (...keys) =>
    server.request("POST", "/v1/events", { key: null, body: keys.map((apiKey) => ({ ...event, apiKey })) });
  expect((await sendWith(viewer)).status).toBe(403);
  expect((await sendWith(viewer, agent)).body).toEqual({
    accepted: 1,
    rejected: [{ index: 0, reason: expect.stringContaining("viewer cannot send events") }],
  });
  const url = callbackUrl(createTollbook({ url: server.url, apiKey: viewer }), { payload: { signature: "0x01" } });
  expect((await fetch(url, { method: "POST", body: '{"type":"verify_started"}' })).status).toBe(403);
});

test("the commands read with it, and say which role a change needs", async () => {
  await server.send(pastPayment({ endpoint, agentId: "buyer" }).events);
  await eventually(async () => expect(await server.payments({ agentId: "buyer" })).toHaveLength(1));
  const run = (...args) => runCommand([...args, "--url", server.url, "--key", viewer], {});
  expect(await run("payments")).toMatchObject({ code: 0, stdout: expect.stringContaining("buyer") });
  expect(await run("budget", "set", "buyer", "--per-day", "1")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("needs the role admin, and the key's role is viewer"),
  });
});
