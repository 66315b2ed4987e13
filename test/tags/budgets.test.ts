import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { eventually } from "../harness/eventually.ts";
import { runCommand } from "../harness/filled-store.ts";
import { CENT, newId } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { endpoint, openProject, tagged } from "./project.ts";

const server = await startTollbook();
afterAll(() => server.stop());

const [acme, globex] = [{ customer: "acme" }, { customer: "globex" }];
const isAllowed = ({ decision }) => decision !== "deny";
const times = (length, make) => Array.from({ length }, (_, index) => make(index));

test("agents that race on a tag's budget get what fits, and a denied one holds nothing elsewhere", async () => {
  const api = await openProject(server);
  await api.setBudget("tags/customer/acme", { perDayUsd: "0.05" });
  await api.setBudget("*", { perDayUsd: "1" });
  const answers = await Promise.all(times(40, (index) => api.ask(acme, { agentId: `agent-${index % 8}` })));
  expect(answers.filter(isAllowed)).toHaveLength(5);
  expect(answers.find((answer) => !isAllowed(answer)).deniedBy.message).toContain("customer=acme");
  expect(await api.get("/v1/budgets/*")).toMatchObject({ heldUsd: "0.05" });
  expect(isAllowed(await api.ask(globex))).toBe(true);
});

test("a * budget caps each value, and a value's own total goes on from what it spent under it", async () => {
  const api = await openProject(server);
  await api.setBudget("tags/customer/*", { totalUsd: "0.02" });
  await api.book([tagged(acme), tagged(acme)]);
  await eventually(async () =>
    expect(await api.get("/v1/budgets/tags/customer/acme")).toMatchObject({ remainingTotalUsd: "0" }),
  );
  expect([await api.ask(acme), await api.ask(globex)].map(isAllowed)).toEqual([false, true]);
  expect(await api.setBudget("tags/customer/acme", { totalUsd: "0.03" })).toMatchObject({ remainingTotalUsd: "0.01" });
  expect([await api.ask(acme), await api.ask(acme)].map(isAllowed)).toEqual([true, false]);
});

test("requireTags outlasts a PUT that leaves it out, and null removes it", async () => {
  const api = await openProject(server);
  await api.setBudget("agent", { requireTags: ["customer"] });
  expect(await api.setBudget("agent", { perDayUsd: "1" })).toMatchObject({ requireTags: ["customer"] });
  expect((await api.ask({ task: "1" })).deniedBy.code).toBe("missing_tag");
  expect(isAllowed(await api.ask(acme))).toBe(true);
  await api.setBudget("agent", { perDayUsd: "1", requireTags: null });
  expect(isAllowed(await api.ask(undefined))).toBe(true);
});

test("a key's tags win over the sender's, and are never the ones left out", async () => {
  const api = await openProject(server);
  const key = await api.keyOf({ role: "agent", tags: { ...acme, zone: "eu" } });
  const sent = { ...Object.fromEntries(times(15, (index) => [`a${index}`, "x"])), ...globex };
  await api.setBudget("tags/zone/eu", { perDayUsd: "1" });
  await api.ask(sent, {}, { key });
  await api.book([tagged(sent)], { key });
  const [[{ tags }], { items: holds }] = [await api.payments(), await api.get("/v1/holds")];
  expect(tags).toMatchObject({ ...acme, zone: "eu" });
  expect(Object.keys(tags)).toHaveLength(16);
  expect(holds.map((hold) => hold.tags)).toEqual([tags]);
});

test("secrets leave a question's tags as they leave an event's", async () => {
  const api = await openProject(server);
  const sent = { link: "https://a.example.com/?api_key=hunter2hunter2", note: "password=hunter2", by: server.apiKey };
  await api.setBudget("agent", { perDayUsd: "1" });
  await api.ask(sent);
  await api.book([tagged(sent)]);
  const [{ tags }] = await api.payments();
  expect(Object.keys(tags).sort()).toEqual(["by", "link", "note"]);
  expect(JSON.stringify(tags)).not.toContain("hunter2");
  expect((await api.get("/v1/holds")).items.map((hold) => hold.tags)).toEqual([tags]);
});

test("a question with bad tags gets 400, while an event keeps those that fit", async () => {
  const api = await openProject(server);
  const sent = { ...acme, "a b": "c", empty: "", nested: {}, apiKey: "k" };
  const asked = await api.request("POST", "/v1/advice", { body: { endpoint, offers: [CENT], tags: sent } });
  expect(asked.status).toBe(400);
  await api.book([tagged(sent, { agentId: "mixed" }), tagged(["a list"], { agentId: "list" })]);
  const tagsByAgent = Object.fromEntries((await api.payments()).map(({ agentId, tags }) => [agentId, tags]));
  expect(tagsByAgent).toEqual({ mixed: acme, list: {} });
});

test("a hold keeps its tags, when it is asked for again and when its payment names others", async () => {
  const api = await openProject(server);
  const holdId = newId();
  await api.setBudget("tags/customer/*", { perDayUsd: "1" });
  await api.ask(acme, { holdId });
  const body = { endpoint, offers: [CENT], agentId: "agent", holdId, tags: globex };
  expect((await api.request("POST", "/v1/advice", { body })).status).toBe(400);
  await api.book([tagged(globex, { metadata: { holdId } })]);
  await eventually(async () => expect((await api.payments()).map(({ tags }) => tags)).toEqual([acme]));
  await api.caughtUp();
  expect(await api.get("/v1/budgets/tags/customer/acme")).toMatchObject({ spentTodayUsd: "0.01", heldUsd: "0" });
  expect(await api.get("/v1/budgets/tags/customer/globex")).toMatchObject({ spentTodayUsd: "0" });
});

test("where both sides tag a payment, the buyer's value of a key wins", async () => {
  const api = await openProject(server);
  const payment = tagged(acme);
  await api.send([
    payment.sellerEvent("VERIFY_RESULT", { success: true, tags: { ...globex, plan: "pro" } }, payment.at),
  ]);
  await api.send(payment.events);
  await eventually(async () => expect((await api.payments())[0].tags).toEqual({ ...acme, plan: "pro" }));
});

test("an alert names its tag, and 200 values that a * budget stops share one", async () => {
  const api = await openProject(server);
  await api.setBudget("tags/customer/acme", { perDayUsd: "0.01" });
  await api.setBudget("tags/task/*", { perDayUsd: "0.01" });
  const all = [acme, ...times(200, (task) => ({ task: `${task}` }))];
  await Promise.all(all.map((tags) => api.ask(tags)));
  expect((await Promise.all(all.map((tags) => api.ask(tags)))).filter(isAllowed)).toEqual([]);
  const tagsOf = async (type) =>
    (await api.get("/v1/alerts", { type })).items.map(({ tag }) => tag).sort((a, b) => a.key.localeCompare(b.key));
  for (const type of ["budget_near", "budget_spent"]) {
    await eventually(async () =>
      expect(await tagsOf(type)).toMatchObject([{ key: "customer", value: "acme" }, { key: "task" }]),
    );
  }
});

test("a backup keeps the budgets of tags, and the tags of keys and holds", async () => {
  const api = await openProject(server);
  const key = await api.keyOf({ role: "agent", tags: acme });
  await api.setBudget("tags/customer/*", { perDayUsd: "0.02", requireTags: ["task"] });
  await api.ask({ task: "1" }, {}, { key });
  const folder = mkdtempSync(join(tmpdir(), "tollbook-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [file, settings] = [join(folder, "backup"), { TOLLBOOK_DATA_DIR: join(folder, "data") }];
  expect((await runCommand(["backup", file, "--url", server.url, "--key", server.apiKey], {})).code).toBe(0);
  expect((await runCommand(["restore", file], settings)).code).toBe(0);
  const restored = await startTollbook(settings);
  onTestFinished(() => restored.stop());
  const ask = (tags) => restored.advise({ endpoint, offers: [CENT], holdId: newId(), tags }, { key });
  expect((await ask({})).deniedBy.code).toBe("missing_tag");
  expect([await ask({ task: "2" }), await ask({ task: "3" })].map(isAllowed)).toEqual([true, false]);
});
