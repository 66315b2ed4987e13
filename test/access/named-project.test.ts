import { afterAll, expect, test } from "vitest";
import { callbackUrl } from "../../sdk/src/seller/callback.ts";
import { createTollbook } from "../../sdk/src/tollbook.ts";
import { pastPayment } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";

const server = await startTollbook();
afterAll(() => server.stop());

const makeKey = async (project) =>
  (await server.request("POST", "/v1/keys", { body: { role: "admin", project } })).body;
const staging = await makeKey("staging");
const eventsOf = () => pastPayment({ endpoint: "https://named.example.com/a" }).events;
const MISMATCH = /would change the project "default", but names "staging"/;

const { paths } = await server.get("/openapi.json");
const writes = Object.entries(paths).flatMap(([path, methods]) =>
  Object.keys(methods).flatMap((method) => (method === "get" ? [] : [[method.toUpperCase(), path]])),
);

async function callbackPath() {
  const tollbook = createTollbook({ url: server.url, apiKey: server.apiKey });
  const { pathname } = new URL(callbackUrl(tollbook, "a payment header"));
  await tollbook.close();
  return pathname;
}

/** A call that gets as far as the check. Most routes check before they look at their ids or their body. */
async function callOf(method, path) {
  if (path.startsWith("/v1/callbacks/")) return { path: await callbackPath(), body: {} };
  if (path === "/v1/keys/{id}") return { path: `/v1/keys/${(await makeKey("default")).id}`, body: {} };
  if (path === "/v1/keys") return { path, body: { role: "agent" } };
  const takesEvents = paths[path][method.toLowerCase()].tags.includes("events");
  return { path: path.replace(/\{.*?\}/g, "x"), body: takesEvents ? { events: eventsOf() } : {} };
}

test("the routes that write are found", () => expect(writes.length).toBeGreaterThan(20));

test.each(writes)("%s %s refuses to change another project than the one that it names", async (method, template) => {
  const { path, body } = await callOf(method, template);
  const queries = ["project=staging", "project=default&project=staging"];
  const answers = await Promise.all(queries.map((query) => server.request(method, `${path}?${query}`, { body })));
  // Only this route takes a project in its body, and acts on it.
  if (template !== "/v1/keys") {
    answers.push(await server.request(method, path, { body: { ...body, project: "staging" } }));
  }
  for (const { status, body } of answers) {
    expect([400, 403]).toContain(status);
    expect(body.error.message).toMatch(MISMATCH);
  }
});

test("a refused write changes neither project, and one that names its own is done", async () => {
  const body = { effect: "block", host: "named.example.com" };
  const counts = () =>
    Promise.all([{}, staging].map(async ({ key }) => (await server.get("/v1/policies", {}, { key })).items.length));
  await server.request("POST", "/v1/policies?project=staging", { body });
  expect(await counts()).toEqual([0, 0]);
  await server.request("POST", "/v1/policies?project=staging", {
    key: staging.key,
    body: { ...body, project: "staging" },
  });
  expect(await counts()).toEqual([0, 1]);
  await server.request("POST", "/v1/policies?project=", { body: { ...body, project: null } });
  expect(await counts()).toEqual([1, 1]);
});

test("an event that names another project is rejected alone, whichever way its key comes", async () => {
  const [event] = eventsOf();
  const events = [
    { ...event, project: "staging", apiKey: server.apiKey },
    { ...event, project: "staging", apiKey: staging.key },
    { ...event, projectId: "its own", metadata: { ...event.metadata, project: "anything" }, apiKey: server.apiKey },
  ];
  const { body } = await server.request("POST", "/beacon", { key: null, body: events });
  expect(body).toEqual({ accepted: 2, rejected: [{ index: 0, reason: expect.stringMatching(MISMATCH) }] });
});

test("the owner still makes and revokes keys in the project that it names", async () => {
  for (const project of ["shop", "*"]) {
    const made = await server.request("POST", "/v1/keys?project=shop", { body: { role: "agent", project: "shop" } });
    expect(made.body.project).toBe("shop");
    expect((await server.request("DELETE", `/v1/keys/${made.body.id}?project=${project}`)).status).toBe(204);
  }
});
