import { expect, onTestFinished, test } from "vitest";
import { type Database, localFeed, localLocks, readAuditEntries, StoreError } from "../store/index.ts";
import { eventually } from "../test/harness/eventually.ts";
import { openStore } from "../test/harness/store.ts";
import { registerAdminWrites } from "./admin-writes.ts";
import { createApp } from "./app.ts";
import { createAuditLog } from "./audit-log.ts";
import { registerAuthentication } from "./authentication.ts";
import { badRequest } from "./errors.ts";
import { openKeyring } from "./keyring.ts";
import { createRateLimit } from "./rate-limit.ts";

const database = await openStore();
const keyring = await openKeyring(database, localFeed());
const config = { role: "admin", audit: "budget.set" } as const;

/** A server with no routes, over a store whose reads or writes can be cut off. */
async function openApp(project: string) {
  const down = { reads: false, writes: false };
  const refuse = () => Promise.reject(new StoreError("down"));
  const faulty = {
    query: { lines: (query) => (down.reads ? refuse() : database.query.lines(query)) },
    write: { insert: (rows) => (down.writes ? refuse() : database.write.insert(rows)) },
  } as Database;
  const { key } = await keyring.make({ role: "admin", project, agentId: null, tags: {}, name: null });
  const logged: string[] = [];
  const log = (line: string) => void logged.push(line);
  const closing = new AbortController();
  onTestFinished(() => closing.abort());
  const app = createApp(log);
  registerAuthentication(app, keyring, createRateLimit({ public: 1000, other: 1000 }));
  registerAdminWrites(app, localLocks, keyring, createAuditLog(faulty, log, closing.signal));
  return {
    app,
    down,
    logged,
    put: (url: string) => app.inject({ method: "PUT", url, headers: { authorization: `Bearer ${key}` } }),
    targets: async () => (await readAuditEntries(database.query, { project, limit: 10 })).map(({ target }) => target),
  };
}

test("a write route that does not name its action cannot be registered", async () => {
  const { app } = await openApp("forgetful");
  expect(() => app.put("/v1/a", { config: { role: "admin" } }, () => ({}))).toThrow("PUT /v1/a must name its action");
  expect(() => app.post("/v1/b", () => ({}))).toThrow("POST /v1/b must name its action");
  expect(() => app.put("/v1/c", { config: { ...config, role: "agent" } }, () => ({}))).toThrow("needs the role admin");
});

test("a route that describes nothing has an entry, as has a change whose answer fails, and a refusal has none", async () => {
  const { app, put, targets } = await openApp("silent");
  app.put("/v1/silent/:id", { config }, () => ({}));
  app.put("/v1/refused/:id", { config }, () => Promise.reject(badRequest("no")));
  app.put("/v1/broken/:id", { config }, async ({ describeChange }) => {
    describeChange({ after: {} });
    throw new StoreError("down");
  });
  expect((await put("/v1/silent/a")).statusCode).toBe(200);
  expect((await put("/v1/refused/b")).statusCode).toBe(400);
  expect((await put("/v1/broken/c")).statusCode).toBe(503);
  expect(await targets()).toEqual(["c", "a"]);
});

test("nothing is changed while the log cannot be reached, and nothing is acknowledged without its entry", async () => {
  const { app, down, logged, put, targets } = await openApp("outage");
  let changes = 0;
  app.put("/v1/returns/:id", { config }, () => ({ changes: ++changes }));
  app.put("/v1/sends/:id", { config }, async (_request, reply) => reply.code(204).send());
  down.reads = true;
  expect([(await put("/v1/returns/a")).statusCode, changes]).toEqual([503, 0]);

  Object.assign(down, { reads: false, writes: true });
  for (const url of ["/v1/returns/b", "/v1/sends/c"]) {
    const answer = await put(url);
    expect([answer.statusCode, answer.json().error.code]).toEqual([500, "audit_failed"]);
  }
  expect(logged.join()).toContain('"target":"c"');
  down.writes = false;
  await eventually(async () => expect((await targets()).sort()).toEqual(["b", "c"]));
});
