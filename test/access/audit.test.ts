import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { AUDIT_ACTIONS } from "../../schemas/access/audit.ts";
import type { Json } from "../harness/api.ts";
import { eventually } from "../harness/eventually.ts";
import { runCommand } from "../harness/filled-store.ts";
import { CENT, pastPayment } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";

const server = await startTollbook();
afterAll(() => server.stop());

const endpoint = "https://api.example.com/report";
const createKey = async (body) => (await server.request("POST", "/v1/keys", { body })).body;
const entries = async (query = {}, key = server.apiKey) => (await server.get("/v1/audit", query, { key })).items;
const writeRoutes = Object.entries<Json>((await server.get("/openapi.json")).paths).flatMap(([path, methods]) =>
  Object.entries<Json>(methods)
    .filter(([method]) => method !== "get")
    .map(([method, route]) => ({ name: `${method.toUpperCase()} ${path}`, action: route["x-audit"] })),
);

test("every write route in /openapi.json has an action, apart from those that change no setting", () => {
  expect(
    writeRoutes
      .filter(({ action }) => !action)
      .map(({ name }) => name)
      .sort(),
  ).toEqual([
    "POST /beacon",
    "POST /v1/advice",
    "POST /v1/callbacks/{keyRef}/{paymentId}/{mac}",
    "POST /v1/choices",
    "POST /v1/events",
    "POST /v1/webhooks/{id}/test",
  ]);
  expect(new Set(writeRoutes.map(({ action }) => action).filter(Boolean))).toEqual(new Set(AUDIT_ACTIONS));
});

test("each of them has its entry by the time it answers, with no secret", async () => {
  const admin = await createKey({ role: "admin", project: "all", name: "night shift" });
  const { key } = admin;
  // It needs a chain, so test/chain/wallet-refunds.test.ts has it.
  const called = new Set(["PUT /v1/transfers/{id}/dismissal"]);
  async function write(name: string, parameters: string[], body: unknown, expected: object): Promise<Json> {
    const [method, template] = name.split(" ");
    const left = [...parameters];
    const path = template.replace(/{\w+}/g, () => encodeURIComponent(left.shift()));
    const answer = await server.request(method, path, { key, body });
    expect(answer.status, `${name}: ${JSON.stringify(answer.body)}`).toBeLessThan(300);
    const { action } = writeRoutes.find((route) => route.name === name);
    const [newest] = await entries({ limit: 1 }, key);
    expect(newest, name).toMatchObject({ action, keyId: admin.id, keyName: "night shift", ...expected });
    called.add(name);
    return answer.body;
  }
  const first = async (path: string) =>
    (await server.get(path, {}, { key })).items[0] ?? expect.fail(`${path} is empty`);

  const [low, high] = [{ perDayUsd: "5" }, { perDayUsd: "500", approveAboveUsd: "1" }];
  await write("PUT /v1/budgets/{agentId}", ["a"], low, { target: "a", before: null, after: low });
  await write("PUT /v1/budgets/{agentId}", ["a"], high, { before: low, after: high });
  await server.advise({ endpoint, agentId: "a", offers: [CENT], holdId: "h" }, { key });
  const hold = await first("/v1/holds");
  await write("DELETE /v1/holds/{id}", [hold.id], undefined, {
    target: hold.id,
    before: { liveUsd: "0.01" },
    after: null,
  });
  const { approval } = await server.advise(
    { endpoint, agentId: "a", offers: [{ ...CENT, amount: "2000000" }], holdId: "i" },
    { key },
  );
  await write(
    "POST /v1/approvals/{id}/decision",
    [approval.id],
    { approve: false, note: "too dear" },
    { before: { status: "pending", usd: "2" }, after: { status: "rejected", note: "too dear" } },
  );
  await write("PUT /v1/budgets/tags/{key}/{value}", ["task", "*"], low, { target: "task=*", after: low });
  await write("DELETE /v1/budgets/tags/{key}/{value}", ["task", "*"], undefined, { target: "task=*", before: low });

  const payment = pastPayment({ endpoint, agentId: "a" });
  await server.send(payment.events, { key });
  await eventually(() => first("/v1/payments"));
  await write(
    "POST /v1/payments/{id}/corrections",
    [payment.id],
    { type: "refund", usd: "0.004" },
    { target: payment.id, before: { refundedUsd: "0" }, after: { refundedUsd: "0.004" } },
  );
  await write("POST /v1/statements", [], { month: "2020-01" }, { target: "2020-01", after: { closed: true } });
  await write("PUT /v1/budgets/{agentId}", ["a"], { totalUsd: "0.01" }, {});
  await server.advise({ endpoint, agentId: "a", offers: [CENT], holdId: "j" }, { key });
  const alert = await eventually(() => first("/v1/alerts"));
  await write("PUT /v1/alerts/{id}/dismissal", [alert.id], undefined, { after: { type: alert.type } });
  await write("DELETE /v1/budgets/{agentId}", ["a"], undefined, { before: { totalUsd: "0.01" }, after: null });

  const made = await write("POST /v1/keys", [], { role: "viewer" }, { after: { role: "viewer" } });
  await write("DELETE /v1/keys/{id}", [made.id], undefined, { target: made.id, before: { role: "viewer" } });
  const url = "https://hooks.slack.com/services/T0/B0/slackSecret";
  const settings = { host: "hooks.slack.com", format: "slack" };
  const webhook = await write(
    "POST /v1/webhooks",
    [],
    { url, format: "slack", types: ["sales_failing"] },
    { after: settings },
  );
  await write("DELETE /v1/webhooks/{id}", [webhook.id], undefined, { before: settings });
  const block = { effect: "block", host: "bad.example.com" };
  const note = `${made.key} ${webhook.secret} ${url}`;
  const policy = await write("POST /v1/policies", [], { ...block, note }, { after: block });
  await write("DELETE /v1/policies/{id}", [policy.id], undefined, { target: policy.id, before: block });

  const wallet = [CENT.network, CENT.payTo];
  await write(
    "PUT /v1/wallets/{network}/{address}",
    wallet,
    { agentId: "a" },
    { target: wallet.join("/"), after: { agentId: "a" } },
  );
  await write("DELETE /v1/wallets/{network}/{address}", wallet, undefined, { before: { agentId: "a" } });
  await write("DELETE /v1/transfers/{id}/dismissal", ["t"], undefined, { target: "t" });
  const history = { rows: 1, endpoints: [{ endpoint, times: [1_600_000_000], outcomes: "l" }] };
  await write("PUT /v1/memory/{name}", ["partner"], history, { target: "partner", after: { rows: 1 } });
  await write("DELETE /v1/memory/{name}", ["partner"], undefined, { before: { rows: 1 } });
  await write("POST /v1/listings", [], { listings: [{ endpoint, offers: [CENT] }] }, { after: { sent: 1 } });

  expect(called).toEqual(new Set(writeRoutes.filter(({ action }) => action).map(({ name }) => name)));
  const whole = JSON.stringify(await entries({ limit: 1000 }, key));
  for (const secret of [key, made.key, webhook.secret, "slackSecret", '"hash"']) expect(whole).not.toContain(secret);
});

test("racing changes are listed in the order in which they took effect, page by page", async () => {
  const { key, id } = await createKey({ role: "admin", project: "racing" });
  const set = (perDayUsd) => server.request("PUT", "/v1/budgets/a", { key, body: { perDayUsd } });
  await Promise.all(["1", "2", "3", "4", "5", "6", "wrong"].map(set));
  const page = await server.get("/v1/audit", { keyId: id, limit: 4 }, { key });
  const all = [...page.items, ...(await entries({ action: "budget.set", target: "a", cursor: page.next }, key))];
  expect(all).toHaveLength(6);
  expect(all.map(({ before }) => before)).toEqual([...all.slice(1).map(({ after }) => after), null]);
  expect(all[0].after.perDayUsd).toBe((await server.get("/v1/budgets/a", {}, { key })).perDayUsd);
});

test("only a project's admins and the owner read its log", async () => {
  const admin = await createKey({ role: "admin", project: "private" });
  const agent = await createKey({ role: "agent", project: "private" });
  const ofProject = await entries({}, admin.key);
  expect(ofProject).toMatchObject([agent, admin].map(({ id }) => ({ target: id, keyId: "owner" })));
  expect(await entries({ project: "private" })).toEqual(ofProject);
  expect(await entries({ target: admin.id })).toEqual([]);
  expect((await server.request("GET", "/v1/audit", { key: agent.key })).status).toBe(403);
  expect((await server.request("GET", "/v1/audit?project=default", { key: admin.key })).status).toBe(403);
  expect((await server.request("GET", "/v1/audit?action=budget")).body.error.message).toContain("budget.set");
});

test("the log survives a crash and a restore, and the command shows what differs", async () => {
  for (const perDayUsd of ["5", "500"]) await server.request("PUT", "/v1/budgets/raised", { body: { perDayUsd } });
  await server.restart();
  const access = ["--url", server.url, "--key", server.apiKey];
  const { stdout } = await runCommand(["audit", "--target", "raised", ...access], {});
  expect(stdout).toMatch(/owner +budget\.set +raised +perDayUsd: 5 -> 500\n.*raised +perDayUsd: 5\n$/);

  const folder = mkdtempSync(join(tmpdir(), "tollbook-audit-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [file, settings] = [join(folder, "backup"), { TOLLBOOK_DATA_DIR: join(folder, "data") }];
  expect(await runCommand(["backup", file, ...access], {})).toMatchObject({ code: 0 });
  expect(await runCommand(["restore", file], settings)).toMatchObject({ code: 0 });
  const restored = await startTollbook(settings);
  onTestFinished(() => restored.stop());
  expect((await restored.get("/v1/audit")).items).toEqual(await entries());
});
