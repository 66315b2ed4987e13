import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { afterAll, beforeAll, expect, test } from "vitest";
import { spawnTollbook, TOLLBOOK_BIN } from "../../examples/economy/process.ts";
import type { Json } from "../harness/api.ts";
import { clockSettings } from "../harness/clock.ts";
import { eventually } from "../harness/eventually.ts";
import { CENT, eventsOf, newId, pastPayments, repeat } from "../harness/past-payments.ts";
import { type RunningTollbook, startTollbook } from "../harness/tollbook.ts";

const [good, dear, dead] = ["good", "dear", "dead"].map((name) => `https://${name}.example.com/forecast`);
const metadata = { capability: "weather" };

let server: RunningTollbook;
let key: string;
let bound: Client;
const clients: Client[] = [];
/** What the clients read on stdout that was not the protocol. */
const faults: Error[] = [];

async function connect(apiKey: string, ...args: string[]): Promise<Client> {
  const client = new Client({ name: "test", version: "1" });
  client.onerror = (error) => faults.push(error);
  clients.push(client);
  const env = { ...clockSettings(), TOLLBOOK_URL: server.url, TOLLBOOK_API_KEY: apiKey };
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args: [TOLLBOOK_BIN, "mcp", ...args], env }),
  );
  // From here on, the client holds each answer to the tool's output schema.
  await client.listTools();
  return client;
}

async function call(name: string, input = {}, client = bound): Promise<Json> {
  const { isError, content, structuredContent }: Json = await client.callTool({ name, arguments: input });
  if (isError) return content[0].text;
  expect(JSON.parse(content[0].text)).toEqual(structuredContent);
  return structuredContent;
}

const setBudget = (agentId: string, body: object) => server.request("PUT", `/v1/budgets/${agentId}`, { body });
const endpointsIn = ({ alternatives }: Json) => alternatives.map(({ endpoint }) => endpoint);

beforeAll(async () => {
  server = await startTollbook();
  const mine = { agentId: "researcher", metadata, at: Date.now() - 300 };
  await server.book(
    eventsOf([
      ...pastPayments(repeat(4, "delivered"), { ...mine, endpoint: good }, 1),
      ...pastPayments(repeat(6, "paid_not_delivered"), { ...mine, endpoint: dead }, 1),
      ...pastPayments(
        repeat(4, "delivered"),
        { ...mine, endpoint: dear, agentId: "other", terms: { amount: "50000" } },
        1,
      ),
    ]),
  );
  key = (await server.request("POST", "/v1/keys", { body: { role: "agent", agentId: "researcher" } })).body.key;
  bound = await connect(key);
});
afterAll(async () => {
  await Promise.all(clients.map((client) => client.close()));
  await server.stop();
  expect(faults).toEqual([]);
});

test("it offers six tools, which only read", async () => {
  const { tools } = await bound.listTools();
  expect(tools.map(({ name }) => name)).toEqual([
    "check_endpoint",
    "choose_endpoint",
    "find_alternatives",
    "get_spending",
    "get_budget",
    "get_approvals",
  ]);
  for (const tool of tools) expect(tool.annotations?.readOnlyHint).toBe(true);
});

test("a failing endpoint is denied with others to try, and a check without a price says what it left out", async () => {
  const denied = await call("check_endpoint", { endpoint: dead, offers: [CENT] });
  expect(denied).toMatchObject({ decision: "deny", reasons: [{ code: "unreliable" }] });
  expect(endpointsIn(denied)).toEqual([good, dear]);
  expect(await call("check_endpoint", { endpoint: "https://new.example.org/a" })).toMatchObject({
    decision: "pay",
    summary: expect.stringContaining("Neither the price nor the budget was checked"),
    record: { deliveryChance: null },
  });
});

test("version 1 offers are priced, and a seller's own dollar value is not believed", async () => {
  const { amount, ...terms } = CENT;
  const offers = [{ ...terms, maxAmountRequired: amount, extra: {} }, { usd: "0.0001" }];
  expect((await call("check_endpoint", { endpoint: good, offers })).offers).toMatchObject([
    { usd: "0.01", decision: "pay" },
    { usd: null, decision: "warn" },
  ]);
});

test("alternatives are found by endpoint, label or word, without those that fail", async () => {
  expect(endpointsIn(await call("find_alternatives", { endpoint: good }))).toEqual([dear]);
  const project = await connect(server.apiKey);
  expect(endpointsIn(await call("find_alternatives", { capability: "weather" }, project))).toEqual([good, dear]);
  expect(endpointsIn(await call("find_alternatives", { endpoint: dear, query: "FORE" }, project))).toEqual([good]);
  expect((await call("find_alternatives", { endpoint: "https://new.example.org/a" })).summary).toContain("`query`");
});

test("a choice puts denied endpoints after the others, and one that is down last", async () => {
  const down = "https://down.example.com/forecast";
  const choose = (endpoints: string[]) => call("choose_endpoint", { endpoints });
  const report = { endpoint: down, reason: "seller_unreachable", status: 503 };
  const event = { eventId: newId(), traceId: newId(), eventType: "PAYMENT_ERROR", source: "client", metadata: report };
  await server.send([{ ...event, timestamp: Date.now() }]);
  await eventually(async () =>
    expect((await choose([down, dead, `${good}?city=Oslo`])).choices).toMatchObject([
      { endpoint: `${good}?city=Oslo`, decision: "pay", expectedUsd: expect.stringMatching(/^0\.01/) },
      { endpoint: dead, decision: "deny" },
      { endpoint: down, expectedUsd: null, record: { unreachableSince: expect.any(String) } },
    ]),
  );
  expect((await call("check_endpoint", { endpoint: down })).summary).toContain("It was down");
  expect((await choose([dead])).summary).toContain("All are denied");
  expect(await choose([])).toContain("endpoints");
});

test("spending is that of the key's agent, or of the one that --agent names", async () => {
  expect(await call("get_spending", { period: "7d" })).toMatchObject({
    agentId: "researcher",
    live: { spendUsd: "0.1", wastedUsd: "0.06", endpoints: [{ endpoint: dead }, { endpoint: good }] },
    test: { payments: 0 },
  });
  const other = await connect(server.apiKey, "--agent", "other");
  expect((await call("get_spending", { period: "7d" }, other)).live.spendUsd).toBe("0.2");
  expect(await call("get_budget", {}, await connect(key, "--agent", "other"))).toContain('only as agent "researcher"');
});

test("the tighter budget counts, and a check takes no hold", async () => {
  const fresh = await connect(server.apiKey, "--agent", "fresh");
  expect(await call("get_budget", {}, fresh)).toMatchObject({ remainingUsd: null, perCallUsd: null, budgets: [] });
  await setBudget("fresh", { perCallUsd: "10", perDayUsd: "9" });
  await setBudget("*", { perCallUsd: "0.02", perDayUsd: "100" });
  expect((await call("check_endpoint", { endpoint: good, offers: [CENT] }, fresh)).decision).toBe("pay");
  expect(await call("check_endpoint", { endpoint: good, priceUsd: "$0.021" }, fresh)).toMatchObject({
    decision: "deny",
    reasons: expect.arrayContaining([expect.objectContaining({ code: "over_call_limit" })]),
  });
  expect(await call("get_budget", {}, fresh)).toMatchObject({
    remainingUsd: "9",
    perCallUsd: "0.02",
    budgets: [{ heldUsd: "0" }, { heldUsd: "0" }],
  });
});

test("a total that test money has used up is said to be, beside what is left of live money", async () => {
  await setBudget("trial", { totalUsd: "0.01", perHourUsd: "0.01" });
  const offers = [{ ...CENT, network: "eip155:84532", asset: "0x036CbD53842c5426634e7929541eC2318f3dCF7e" }];
  await server.advise({ endpoint: good, agentId: "trial", offers, holdId: "trial" });
  const answer = await call("get_budget", {}, await connect(server.apiKey, "--agent", "trial"));
  expect(answer).toMatchObject({ remainingUsd: "0.01", testRemainingUsd: "0", resetsAt: null, testResetsAt: null });
  expect(answer.summary).toContain("In live money, $0.01 is left to spend in total.");
  expect(answer.summary).toContain("used up in test money: pay no test money until the admin raises it.");
});

test("spending is filtered and grouped by tag", async () => {
  const paid = (count: number, tags: object) =>
    pastPayments(repeat(count, "delivered"), { endpoint: good, agentId: "tagger", metadata: { tags } }, 1);
  await server.send(eventsOf([...paid(3, { task: "1" }), ...paid(2, { task: "2" }), ...paid(1, {})]));
  const tagger = await connect(server.apiKey, "--agent", "tagger");
  const spending = async (input: object) => (await call("get_spending", { period: "7d", ...input }, tagger)).live;
  await eventually(async () => expect((await spending({})).payments).toBe(6));
  expect((await spending({ tags: { task: 2 } })).spendUsd).toBe("0.02");
  expect((await spending({ groupByTag: "task" })).tagValues).toMatchObject([
    { value: "1", spendUsd: "0.03" },
    { value: "2", spendUsd: "0.02" },
    { value: null, spendUsd: "0.01" },
  ]);
});

test("checks and budgets go by the tags given and the key's, and say which are missing or cannot be read", async () => {
  await setBudget("tags/customer/*", { totalUsd: "0.005", requireTags: ["task"] });
  const body = { role: "agent", agentId: "served", tags: { customer: "acme" } };
  const served = await connect((await server.request("POST", "/v1/keys", { body })).body.key);
  const denial = async (tags?: object) =>
    (await call("check_endpoint", { endpoint: good, offers: [CENT], tags }, served)).deniedBy;
  expect((await denial()).code).toBe("missing_tag");
  expect(await denial({ task: 9 })).toMatchObject({
    code: "over_budget",
    message: expect.stringContaining("customer=acme"),
  });

  expect(await call("get_budget", {}, served)).toMatchObject({ remainingUsd: "0.005", missingTags: ["task"] });
  const lying = await call("get_budget", { tags: { customer: "other", task: "9" } }, served);
  expect(lying).toMatchObject({ missingTags: [], unreadTags: ["task"] });
  expect(lying.budgets.at(-1).tag).toEqual({ key: "customer", value: "acme", inherited: true });
  const project = await connect(server.apiKey);
  expect((await call("get_budget", { tags: { customer: "other" } }, project)).remainingUsd).toBe("0.005");
  expect(await call("get_budget", { tags: { "a b": "1" } })).toContain('the key "a b"');
});

test("a model sees that a payment needs a person, that it waits, and what was decided", async () => {
  await setBudget("careful", { approveAboveUsd: "0.005" });
  const careful = await connect(server.apiKey, "--agent", "careful");
  expect(await call("get_budget", {}, careful)).toMatchObject({
    approveAboveUsd: "0.005",
    summary: expect.stringContaining("above $0.005 needs a person's approval"),
  });
  expect(await call("check_endpoint", { endpoint: good, offers: [CENT] }, careful)).toMatchObject({
    decision: "deny",
    deniedBy: { code: "approval_required" },
    summary: expect.stringContaining("This check has asked nobody"),
  });
  expect((await call("get_approvals", {}, careful)).approvals).toEqual([]);

  const body = { endpoint: good, agentId: "careful", holdId: "first", offers: [CENT] };
  const { id, link } = (await server.request("POST", "/v1/advice", { body })).body.approval;
  expect(await call("get_approvals", { status: "pending" }, careful)).toMatchObject({
    summary: expect.stringContaining("1 pending"),
    approvals: [{ id, link, endpoint: good, usd: "0.01", note: null }],
  });
  expect(await call("get_approvals", { id, approve: true }, careful)).toContain("approve");
  expect((await call("get_approvals")).approvals).toEqual([]);

  await server.request("POST", `/v1/approvals/${id}/decision`, { body: { approve: false, note: "Too dear" } });
  expect((await call("get_approvals", {}, careful)).approvals).toMatchObject([
    { status: "rejected", note: "Too dear" },
  ]);
});

test("bad input and an outage are errors that name the cause, and the tools outlast them", async () => {
  expect(await call("check_endpoint", { endpoint: good, priceUsd: "cheap" })).toContain("priceUsd must be dollars");
  expect(await call("check_endpoint", { endpoint: good, price: "5" })).toContain("price");
  expect(await call("check_endpoint", { endpoint: "dead.example.com/forecast" })).toContain("must be a whole URL");
  expect(await call("find_alternatives")).toContain("give `endpoint`");
  await server.kill();
  expect(await call("get_budget")).toContain("cannot reach Tollbook");
  await server.restart();
  expect((await call("get_budget")).agentId).toBe("researcher");
});

test("it ends when stdin does, and without a key says so on stderr alone", async () => {
  const [ended, keyless] = [key, ""].map((given) => spawnTollbook(["mcp", "--url", server.url, "--key", given]));
  expect([(await ended.exited).code, ended.output()]).toEqual([0, ""]);
  expect([(await keyless.exited).code, keyless.stdout()]).toEqual([1, ""]);
  expect(keyless.stderr()).toContain("TOLLBOOK_API_KEY");
});

test("with a viewer's key the tools read, and say what they cannot do without advice", async () => {
  const viewer = await connect((await server.request("POST", "/v1/keys", { body: { role: "viewer" } })).body.key);
  expect(await call("check_endpoint", { endpoint: good }, viewer)).toContain("needs a key with the role agent");
  expect(await call("choose_endpoint", { endpoints: [good] }, viewer)).toContain("needs a key with the role agent");
  const found = await call("find_alternatives", { endpoint: dead }, viewer);
  expect(endpointsIn(found)).toContain(good);
  expect(endpointsIn(found)).not.toContain(dead);
  expect(found.summary).toContain("blocked or failing now");
  for (const name of ["get_spending", "get_budget"]) expect(await call(name, {}, viewer)).toHaveProperty("summary");
});
