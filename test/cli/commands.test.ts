import { spawn } from "node:child_process";
import { once } from "node:events";
import { afterAll, beforeAll, expect, test } from "vitest";
import { listen } from "../../examples/economy/loopback.ts";
import { spawnTollbook, TOLLBOOK_BIN } from "../../examples/economy/process.ts";
import { clockSettings } from "../harness/clock.ts";
import { CENT, eventsOf, pastPayment, pastPayments, repeat } from "../harness/past-payments.ts";
import { type RunningTollbook, startTollbook } from "../harness/tollbook.ts";

const endpoint = "https://api.example.com/weather";
const ODD = "天気\u001b[2J\u009b\u202e\nx";
const wasted = pastPayment({ endpoint, agentId: "researcher", ending: "paid_not_delivered", at: Date.now() - 2000 });
const odd = pastPayment({ endpoint: "https://odd.example.com/a", agentId: ODD, terms: { asset: ODD } });
const inTestMoney = { network: "eip155:84532", asset: "0x036CbD53842c5426634e7929541eC2318f3dCF7e", amount: "79" };

let server: RunningTollbook;
const settings = () => ({ TOLLBOOK_URL: server.url, TOLLBOOK_API_KEY: server.apiKey });

async function run(...args: string[]) {
  const child = spawnTollbook(args, settings());
  return { code: (await child.exited).code, stdout: child.stdout(), stderr: child.stderr() };
}
const json = async (...args: string[]) => JSON.parse((await run(...args, "--json")).stdout);

beforeAll(async () => {
  server = await startTollbook();
  const bulk = { endpoint: "https://bulk.example.com/a", agentId: "bulk", at: Date.now() - 2 * 86_400_000 };
  await server.book(
    eventsOf([
      ...pastPayments(repeat(3, "delivered"), { endpoint, agentId: "researcher" }),
      pastPayment({ endpoint: "https://test.example.com/a", agentId: "researcher", terms: inTestMoney }),
      wasted,
      odd,
      ...pastPayments(repeat(1100, "delivered"), bulk),
    ]),
  );
});
afterAll(() => server.stop());

test("insight shows an endpoint's record, and says when nothing is known", async () => {
  const { stdout } = await run("insight", `${endpoint}?city=Oslo`);
  expect(stdout).toMatch(/^Delivered +75% of 4$/m);
  expect(stdout).toMatch(/^Per delivery +\$0\.0133333$/m);
  expect(stdout).toMatch(/^ +1 +seller +http_500$/m);
  expect((await run("insight", "https://new.example.org/x")).stdout).toMatch(/^Reliability +unknown/m);
  expect(await json("insight", endpoint)).toMatchObject({ endpoint, interactionCount: 4 });
});

test("payments are filtered, and one is shown with its events", async () => {
  const { stdout } = await run("payments", "--agent", "researcher", "--outcome", "paid_not_delivered");
  expect(stdout.trim().split("\n")).toEqual([expect.stringMatching(/^STARTED/), expect.stringContaining(wasted.id)]);
  expect((await run("payments", "--money", "test")).stdout).toContain("test $0.000079");
  expect((await json("payments", "--from", "24h", "--money", "live")).items).toHaveLength(5);
  const detail = (await run("payments", wasted.id)).stdout;
  expect(detail).toMatch(/^Charged +yes, going by the seller's receipt$/m);
  expect(detail).toMatch(/260 ms +client +PAYMENT_ERROR +status 500, settled true/);
});

test("a list spans the API's pages, and goes on from its cursor with nothing lost or repeated", async () => {
  const first = await json("payments", "--limit", "1001");
  const rest = await json("payments", "--all", "--cursor", first.next);
  expect([first.items.length, rest.next]).toEqual([1001, null]);
  expect([...first.items, ...rest.items]).toEqual(await server.payments());
  expect((await run("payments")).stderr).toContain("there are more; add --all, or --cursor ");
});

test("--csv writes the API's file as it is", async () => {
  const { stdout } = await run("payments", "--csv", "--agent", "bulk");
  const file = await server.get("/v1/payments", { format: "csv", agentId: "bulk" });
  expect(stdout.replace(/^\ufeff/, "")).toBe(file);
  expect(stdout.trim().split("\n")).toHaveLength(1101);
});

test("agents keep live and test money in rows of their own", async () => {
  const { stdout } = await run("agents", "--match", "research");
  expect(stdout).toMatch(/^researcher +live +4 +\$0\.04 +\$0\.01 /m);
  expect(stdout).toMatch(/^researcher +test +1 +\$0\.000079 /m);
  expect((await run("agents", "researcher")).stdout).toMatch(/^PART +SCORE +WHY\npayer /m);
});

test("text from elsewhere cannot steer the terminal, and comes whole through --json", async () => {
  const runs = await Promise.all([run("payments"), run("payments", odd.id), run("agents"), run("agents", "--json")]);
  for (const { stdout } of runs) {
    expect(stdout).toContain("天気");
    expect(stdout.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
  }
  expect((await json("payments", odd.id)).agentId).toBe(ODD);
});

test("setting one limit keeps the others, and only `none` lifts one", async () => {
  const set = (...args: string[]) => json("budget", "set", "a/b c", ...args);
  await set("--per-call", "$0.050", "--trust-sellers");
  expect(await set("--per-day", "2")).toMatchObject({ perCallUsd: "0.05", perDayUsd: "2", trustSellers: true });
  const lifted = await set("--per-call", "none", "--no-trust-sellers");
  expect(lifted).toMatchObject({ perCallUsd: null, perDayUsd: "2", trustSellers: false });
  expect((await run("budget", "set", "a/b c", "--per-day", "none")).code).toBe(2);
  expect((await run("budget")).stdout).toMatch(/^a\/b c +live +- +\$2\.00 /m);
  expect(await json("budget", "remove", "a/b c")).toEqual({ agentId: "a/b c", removed: true });
  expect(await json("budget", "list")).toEqual({ items: [], next: null });
});

test("a star inside an agent's id is said to be no wildcard", async () => {
  const set = (agentId: string) => run("budget", "set", agentId, "--per-day", "1");
  expect(await set("acme/*")).toMatchObject({ code: 0, stderr: expect.stringContaining("no wildcard") });
  expect(await set("*")).toMatchObject({ code: 0, stderr: "" });
  for (const agentId of ["acme/*", "*"]) await server.request("DELETE", `/v1/budgets/${encodeURIComponent(agentId)}`);
});

test("test money that counts against a total is shown, though none was spent today", async ({ onTestFinished }) => {
  // A total that began before today cannot be made through the API, so a stand-in gives the server's answer.
  const { body: budget } = await server.request("PUT", "/v1/budgets/trial", { body: { totalUsd: "0.5" } });
  const usedUp = { ...budget, test: { ...budget.test, remainingTotalUsd: "0" } };
  const later = await listen((_request, response) => response.end(JSON.stringify(usedUp)));
  onTestFinished(later.close);
  expect((await run("budget", "show", "trial")).stdout).not.toMatch(/^trial +test /m);
  const { stdout } = await run("budget", "show", "trial", "--url", later.url);
  expect(stdout).toMatch(/^trial +live .* \$0\.50 of \$0\.50 /m);
  expect(stdout).toMatch(/^trial +test .* \$0\.00 of \$0\.50 /m);
});

test("holds are listed by agent, and one that an admin frees makes room in the budget", async () => {
  const ask = async (agentId: string, holdId: string, offer = CENT) =>
    (await server.advise({ endpoint: "https://held.example.com/a", agentId, holdId, offers: [offer] })).decision;
  for (const agentId of ["dead", "alive"])
    await server.request("PUT", `/v1/budgets/${agentId}`, { body: { totalUsd: "0.01" } });
  await ask("dead", "first");
  await ask("alive", "second", { ...CENT, ...inTestMoney });
  expect(await ask("dead", "third")).toBe("deny");

  const { stdout } = await run("holds");
  expect(stdout).toMatch(/ alive +test \$0\.000079$/m);
  const id = /^(\S+) .* dead +\$0\.01$/m.exec(stdout)[1];
  expect((await json("holds", "list", "--agent", "dead")).items).toMatchObject([{ id, usd: "0.01" }]);

  const { key } = (await server.request("POST", "/v1/keys", { body: { role: "agent" } })).body;
  expect(await run("holds", "free", id, "--key", key)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("admin"),
  });
  expect(await json("holds", "free", id)).toEqual({ id, freed: true });
  expect((await run("holds", "free", id)).code).toBe(3);
  expect((await run("holds", "--agent", "dead")).stderr).toContain("no money is held");
  expect(await ask("dead", "third")).toBe("pay");
});

test.concurrent.for([
  [1, "payments --key wrong", "the key is not known"],
  [1, "payments --from soon", "from: must be"],
  [1, "budget remove ..", "cannot be used as an id"],
  [2, "payments --outcome lost", "Allowed choices"],
  [2, "payments abc --csv", "--csv is for the list"],
  [2, "budget set a --per-day 1,5", "must be dollars"],
  [2, "budget set a", "say what to set"],
  [3, "payments abc", "no payment with that id"],
  [3, "budget remove nobody", 'no budget for "nobody"'],
] as const)("the exit code is %i for `%s`", async ([code, line, cause], { expect }) => {
  expect(await run(...line.split(" "))).toEqual({ code, stdout: "", stderr: expect.stringContaining(cause) });
});

test("a wrong path in the URL is a failure, and not a missing budget", async () => {
  expect((await run("budget", "show", "a", "--url", `${server.url}/wrong`)).code).toBe(1);
});

test.each(["--all", "--csv", "--help"])("payments %s ends quietly when its reader has gone", async (flag) => {
  const child = spawn(process.execPath, [TOLLBOOK_BIN, "payments", flag], {
    env: { ...clockSettings(), ...settings() },
  });
  child.stdout.destroy();
  const [stderr, [code]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
  expect([code, stderr.join("")]).toEqual([0, ""]);
});
