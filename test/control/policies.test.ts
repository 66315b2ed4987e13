import { afterAll, expect, test } from "vitest";
import { spawnTollbook } from "../../examples/economy/process.ts";
import { DAY, HOUR } from "../../schemas/basics/time-units.ts";
import { avoidTurnOfHour } from "../harness/clock.ts";
import { eventually } from "../harness/eventually.ts";
import { runCommand } from "../harness/filled-store.ts";
import { CENT, eventsOf, newId, pastPayment, pastPayments, repeat } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";

avoidTurnOfHour();
const server = await startTollbook();
afterAll(() => server.stop());

const add = async (body) => (await server.request("POST", "/v1/policies", { body })).body;
const setBudget = async (agentId, body) => (await server.request("PUT", `/v1/budgets/${agentId}`, { body })).body;
async function said(endpoint, question = {}) {
  const { decision, reasons } = await server.advise({ endpoint, offers: [CENT], ...question });
  return [decision, ...reasons.map(({ code }) => code).filter((code) => code !== "new_endpoint")].join(" ");
}

test("a wildcard blocks subdomains in every spelling, and nothing that only looks like one", async () => {
  await add({ effect: "block", host: "*.Bad.example.com" });
  for (const url of ["https://a.bad.example.com/x", "http://A.b.bad.example.com.:8080", "a.bad.example.com/x"])
    expect(await said(url, { denyOn: [] }), url).toBe("deny blocked");
  for (const url of [
    "https://bad.example.com/x",
    "https://notbad.example.com",
    "https://a.bad.example.com.example.org",
  ])
    expect(await said(url), url).toBe("pay");
});

test("all of a policy's fields must match, it ends when it says, and it outlasts a crash", async () => {
  await add({ effect: "block", agentId: "one", network: "base" });
  await add({ effect: "block", agentId: "was-paused", until: Date.now() - 1 });
  await server.restart();
  const polygon = { ...CENT, network: "eip155:137", asset: "USDC" };
  const { decision, offers } = await server.advise({ endpoint: "/a", agentId: "one", offers: [CENT, polygon] });
  expect([decision, ...offers.map((offer) => offer.decision)]).toEqual(["pay", "deny", "pay"]);
  expect([await said("/a", { agentId: "two" }), await said("/a", { agentId: "was-paused" })]).toEqual(["pay", "pay"]);
});

test("an allow lifts a bad record and an allow-list, and never a block", async () => {
  const endpoint = "https://forgiven.example.com/a";
  await server.send(eventsOf(pastPayments(repeat(8, "paid_not_delivered"), { endpoint })));
  await setBudget("listed", { onlyAllowed: true });
  await eventually(async () => expect(await said(endpoint, { agentId: "listed" })).toBe("deny not_allowed unreliable"));
  expect(await said("/free", { agentId: "listed", offers: [{ ...CENT, amount: "0" }] })).toBe("pay");
  await add({ effect: "allow", endpoint });
  expect(await said(endpoint, { agentId: "listed" })).toBe("warn degraded");
  await add({ effect: "block", host: "forgiven.example.com" });
  expect(await said(endpoint)).toContain("deny blocked");
});

test.each([
  { effect: "block" },
  { effect: "block", hosts: "a.example.com" },
  { effect: "block", host: "a.example.com/path" },
])("the policy %o is refused", async (body) => {
  expect((await server.request("POST", "/v1/policies", { body })).status).toBe(400);
});

test.each(["perHourUsd", "perMonthUsd", "totalUsd"])(
  "%s holds for a swarm, after a crash, and when its holds become payments",
  async (limit) => {
    await setBudget(limit, { [limit]: "0.05" });
    const holdIds = Array.from({ length: 40 }, newId);
    const answers = await Promise.all(holdIds.map((holdId) => said("/swarm", { agentId: limit, holdId })));
    const granted = holdIds.filter((_, at) => answers[at] === "pay");
    expect(granted).toHaveLength(5);
    // The buyer's clock is two days slow, and the money still counts where it was held.
    await server.send(
      eventsOf(
        granted
          .slice(1)
          .map((holdId) =>
            pastPayment({ endpoint: "/paid", agentId: limit, at: Date.now() - 2 * DAY, metadata: { holdId } }),
          ),
      ),
    );
    await server.restart();
    await eventually(async () =>
      expect(await server.get(`/v1/budgets/${limit}`)).toMatchObject({ spentTodayUsd: "0.04", heldUsd: "0.01" }),
    );
    expect(await said("/swarm", { agentId: limit, holdId: newId() })).toBe("deny over_budget");
  },
);

test("each limit counts only its own period, and a total keeps its start until it is restarted", async () => {
  await server.send(pastPayment({ endpoint: "/earlier", agentId: "task", at: Date.now() - 2 * HOUR }).events);
  await eventually(async () => expect(await server.payments({ agentId: "task" })).toHaveLength(1));
  const first = await setBudget("task", { totalUsd: "1", perHourUsd: "1" });
  expect(first).toMatchObject({ remainingTotalUsd: "1", remainingHourUsd: "1" });
  await said("/now", { agentId: "task", holdId: newId() });
  expect(await setBudget("task", { ...first, totalUsd: "2" })).toMatchObject({
    remainingTotalUsd: "1.99",
    totalSince: first.totalSince,
  });
  expect(await setBudget("task", { totalUsd: "2", restartTotal: true })).toMatchObject({ remainingTotalUsd: "2" });
});

test("the estimate of savings is no larger for a retry loop", async () => {
  const endpoint = "https://keeper.example.com/a";
  const at = Math.floor(Date.now() / DAY) * DAY - DAY + HOUR;
  await server.send(
    eventsOf([
      ...pastPayments(repeat(4, "paid_not_delivered"), { endpoint, at }),
      ...pastPayments(repeat(300, "declined"), { endpoint, at: at + 2 * HOUR }, 10_000),
    ]),
  );
  await eventually(async () =>
    expect((await server.get("/v1/savings")).live).toEqual({ deniedCalls: 300, countedCalls: 4, estimatedUsd: "0.04" }),
  );
});

test("a clear other spelling of a filter is understood, and any other name is pointed out", async () => {
  for (const query of [{ agent: "task" }, { agent_id: "task" }, { url: "/earlier" }])
    expect((await server.summary(query)).live.spendUsd).toBe("0.01");
  expect((await server.summary({ endpoint: "keeper.example.com/a" })).live.wastedUsd).toBe("0.04");
  expect((await server.summary({ agnet: "task" })).warning).toMatch(/^ignored: agnet; .*agentId/);
  expect((await server.insight("forgiven.example.com/a")).interactionCount).toBe(8);
});

test("the command line pauses an agent, and lists sums, endpoints and alerts", async () => {
  async function run(line) {
    const child = spawnTollbook(line.split(" "), { TOLLBOOK_URL: server.url, TOLLBOOK_API_KEY: server.apiKey });
    expect((await child.exited).code, child.output()).toBe(0);
    return child.stdout();
  }
  const { id } = JSON.parse(await run("policies block --agent runaway --until 2h --json"));
  expect(await said("/a", { agentId: "runaway" })).toBe("deny blocked");
  await run(`policies remove ${id}`);
  expect(await said("/a", { agentId: "runaway" })).toBe("pay");
  expect(await run("summary --by host")).toMatch(/keeper.example.com +live +304 +\$0.04/);
  expect(await run("endpoints --sort waste")).toMatch(/\nhttps:..forgiven.example.com/);
  await eventually(async () => expect(await run("alerts")).toContain("keeper.example.com/a is not delivering"));
});

const command = (line) => runCommand(line.split(" "), { TOLLBOOK_URL: server.url, TOLLBOOK_API_KEY: server.apiKey });

test.each([
  ["--host a.example.com --host b.example.com", 2, "only once"],
  ["--endpoint https://a.example.com/*", 1, "takes no wildcard"],
  ["--agent typo --until 2020-01-01", 2, "has passed"],
  ["--agent typo --until 2", 2, "a length such as 90m"],
  ["--agent typo --network base-sepolai", 0, "base-sepolai is not known"],
  ["--agent typo --pay-to 0x1111", 0, "no payment of the last 30 days has payTo 0x1111 or agentId typo"],
])("a block with %s is pointed out", async (options, code, words) => {
  expect(await command(`policies block ${options}`)).toMatchObject({ code, stderr: expect.stringContaining(words) });
});

test("a block of what has been paid needs no remark", async () => {
  expect(await command("policies block --host keeper.example.com --network base")).toMatchObject({
    code: 0,
    stderr: "",
  });
});
