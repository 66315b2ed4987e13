import { afterAll, expect, onTestFinished, test } from "vitest";
import { hashOf } from "../../collector/keyring.ts";
import { spawnTollbook } from "../../examples/economy/process.ts";
import { eventually } from "../harness/eventually.ts";
import { CENT, pastPayment } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { openFleet } from "../services/fleet.ts";
import { hasServices } from "../services/index.ts";

const server = await startTollbook();
afterAll(() => server.stop());

const endpoint = "https://keys.example.com/a";
const make = async (body, on = server) => (await on.request("POST", "/v1/keys", { body })).body;
const statusOf = async ({ key }, method, path, body?, on = server) =>
  (await on.request(method, path, { key, body })).status;
const owner = { key: server.apiKey };

test("each role may do what the weaker ones may, and no more", async () => {
  const table = {};
  for (const role of ["public", "ingest", "agent", "admin"]) {
    const key = await make({ role, project: "roles" });
    table[role] = [
      await statusOf(key, "POST", "/beacon", pastPayment({ endpoint }).events),
      await statusOf(key, "POST", "/v1/advice", { endpoint }),
      await statusOf(key, "PUT", "/v1/budgets/ada", { perDayUsd: "1" }),
      await statusOf(key, "GET", "/v1/keys"),
    ];
  }
  expect(table).toEqual({
    public: [202, 403, 403, 403],
    ingest: [202, 403, 403, 403],
    agent: [202, 200, 403, 403],
    admin: [202, 200, 200, 200],
  });
});

test("no route shows one project anything of another", async () => {
  const [ours, theirs] = [await make({ role: "admin", project: "a" }), await make({ role: "admin", project: "b" })];
  const { id, events } = pastPayment({ endpoint: `${endpoint}/private`, agentId: "private" });
  await server.book(events, ours);
  await server.request("PUT", "/v1/budgets/private", { ...ours, body: { perDayUsd: "1" } });
  const lists = ["/v1/payments", "/v1/summary?groupBy=agent", "/v1/endpoints", "/v1/agents", "/v1/budgets"];
  for (const path of [...lists, `/v1/payments/${id}`]) {
    const seenBy = async (key) => JSON.stringify((await server.request("GET", path, key)).body);
    await eventually(async () => expect(await seenBy(ours)).toContain("private"));
    expect(await seenBy(theirs)).not.toContain("private");
  }
  const counted = async (key) =>
    (await server.advise({ endpoint: `${endpoint}/private`, offers: [CENT] }, key)).insight.interactionCount;
  expect([await counted(ours), await counted(theirs)]).toEqual([1, 0]);
  expect((await server.get("/v1/keys", {}, theirs)).items.map((key) => key.id)).toEqual([theirs.id]);
  expect([
    await statusOf(theirs, "GET", "/v1/keys?project=a"),
    await statusOf(theirs, "GET", "/v1/keys?project=*"),
    await statusOf(theirs, "POST", "/v1/keys", { role: "agent", project: "a" }),
    await statusOf(theirs, "DELETE", `/v1/keys/${ours.id}`),
    await statusOf(owner, "DELETE", "/v1/keys/owner"),
    await statusOf(owner, "DELETE", `/v1/keys/${ours.id}`),
    await statusOf(ours, "GET", "/v1/payments"),
  ]).toEqual([403, 403, 403, 404, 403, 204, 401]);
});

test.each([
  [{ role: "root" }, /^role: must be one of/],
  [{ role: "agent", project: "a\tb" }, /^project: must be 1 to 64/],
  [{ role: "agent", project: "a b" }, /^project: must be 1 to 64/],
  [{ role: "agent", agent: "ada" }, /nothing else but/],
  [{ role: "agent", agentId: "" }, /^agentId: /],
  [{ role: "admin", agentId: "ada" }, /admin key cannot be bound/],
])("a key for %j is refused with the cause", async (body, cause) => {
  expect((await make(body)).error.message).toMatch(cause);
});

test("a bound key acts only as its agent, and only as a buyer", async () => {
  const ada = await make({ role: "agent", agentId: "ada" });
  const bobs = pastPayment({ endpoint, agentId: "bob" });
  await server.send(bobs.events);
  const own = pastPayment({ endpoint, metadata: { agentId: undefined } });
  const settled = own.sellerEvent("SETTLE_RESULT", { success: false });
  const body = [...own.events, bobs.events[3], settled, { ...settled, source: "client" }];
  const { rejected } = (await server.request("POST", "/v1/events", { ...ada, body })).body;
  expect(rejected.map(({ reason }) => reason.split(":")[0])).toEqual(["metadata.agentId", "source", "eventType"]);
  await eventually(async () =>
    expect((await server.get("/v1/payments", {}, ada)).items).toMatchObject([{ id: own.id, agentId: "ada" }]),
  );
  expect([
    await statusOf(ada, "GET", `/v1/payments/${bobs.id}`),
    await statusOf(ada, "GET", "/v1/summary?agentId=bob"),
    await statusOf(ada, "GET", "/v1/agents/bob"),
    await statusOf(ada, "GET", "/v1/budgets/bob"),
    await statusOf(ada, "POST", "/v1/advice", { endpoint, agentId: "bob" }),
  ]).toEqual([404, 403, 403, 403, 403]);
});

test("keys and proofs are taken out of events, and all else is kept", async () => {
  const { key } = await make({ role: "ingest" });
  const secret = "S3cr3t".repeat(5);
  const kept = { note: "Bad signature: invalid_exact_evm_payload", link: "https://a.example/b?page=2", proof: true };
  const result = {
    ...kept,
    context: { apiKey: secret, depth: 2, [key]: `sent with ${key} and ${server.apiKey}` },
    callback: `https://user:${secret}@hooks.example/x?api_key=${secret}&page=2`,
    "X-PAYMENT": secret,
    paid: { x402Version: 2, payload: { transaction: secret } },
    reason: `refused: {"headers":{"Authorization":"Bearer ${secret}","payment-signature":"${secret}"}}`,
    error: { message: `reverted with 0x${"ab".repeat(65)}`, rawHeaders: ["Cookie", secret, "Accept", "*/*"] },
  };
  const { id, events } = pastPayment({ endpoint, ending: "in_doubt", result });
  await server.send(events);
  const payment = await eventually(() => server.get(`/v1/payments/${id}`));
  expect(payment.events.at(-1).metadata).toMatchObject({ ...kept, context: { depth: 2 } });
  const answers = [payment, await server.get("/v1/keys")];
  for (const path of [`/${key}`, `/${server.apiKey}`, `/v1/payments/%zz?key=${key}`]) {
    answers.push((await server.request("GET", path)).body);
  }
  const seen = JSON.stringify(answers) + server.output();
  for (const hidden of [secret, key, hashOf(key), server.apiKey, "abab"]) expect(seen).not.toContain(hidden);
});

test("the command creates, lists and revokes keys, and prints labels as plain text", async () => {
  async function run(...args) {
    const child = spawnTollbook(["keys", ...args], { TOLLBOOK_URL: server.url, TOLLBOOK_API_KEY: server.apiKey });
    return { ...(await child.exited), output: child.output() };
  }
  const agentId = "天気\u001b[2J";
  const made = JSON.parse(
    (await run("create", "--role", "agent", "--project", "cli", "--agent", agentId, "--json")).output,
  );
  expect((await run("--project", "cli")).output.split("\n")).toEqual([
    `${"ID".padEnd(made.id.length)}  ROLE   PROJECT  AGENT     ${"CREATED".padEnd(24)}  LAST USED  NAME`,
    `${made.id}  agent  cli      天気 [2J  ${made.createdAt}  -          -`,
    "",
  ]);
  expect(await run("revoke", made.id)).toMatchObject({ code: 0, output: `Revoked ${made.id}.\n` });
  expect(await statusOf(made, "GET", "/v1/payments")).toBe(401);
});

test.runIf(hasServices)(
  "a change holds at once on another collector, and an outage makes no key wrong",
  async () => {
    const fleet = await openFleet();
    onTestFinished(() => fleet.close());
    const [first, second] = [await fleet.collector(), await fleet.collector()];
    const send = (key) => statusOf(key, "POST", "/v1/events", pastPayment({ endpoint }).events, second);
    for (let round = 0; round < 5; round++) {
      const key = await make({ role: "ingest" }, first);
      expect(await send(key)).toBe(202);
      await first.request("DELETE", `/v1/keys/${key.id}`);
      expect(await send(key)).toBe(401);
    }
    await fleet.clickHouse.kill();
    expect([await send({ key: "not-yet-read" }), await send(owner)]).toEqual([503, 202]);
  },
  60_000,
);
