import { afterAll, beforeAll, expect, test } from "vitest";
import { spawnTollbook } from "../../examples/economy/process.ts";
import { eventually } from "../harness/eventually.ts";
import { CENT, eventsOf, newId, pastPayment } from "../harness/past-payments.ts";
import { joinTollbook } from "../harness/shared-server.ts";
import { OWNER_KEY, type ReachableTollbook } from "../harness/tollbook.ts";

const endpoint = "https://api.example.com/weather";
const ODD = '=SUM(A1),"天気"\u001b[2J';
const inTestMoney = { network: "eip155:84532", asset: "0x036CbD53842c5426634e7929541eC2318f3dCF7e" };
const today = new Date();
const monthStart = (ago) => Date.UTC(today.getUTCFullYear(), today.getUTCMonth() - ago);
const monthName = (ago) => new Date(monthStart(ago)).toISOString().slice(0, 7);
const tagged = (tags, more = {}) => pastPayment({ endpoint, agentId: "researcher", metadata: { tags }, ...more });
const first = tagged({ customer: "acme", task: "1" });

let server: ReachableTollbook;

async function run(...args: string[]) {
  const child = spawnTollbook(args, { TOLLBOOK_URL: server.url, TOLLBOOK_API_KEY: server.apiKey });
  return { code: (await child.exited).code, stdout: child.stdout(), stderr: child.stderr() };
}
const json = async (...args: string[]) => JSON.parse((await run(...args, "--json")).stdout);

beforeAll(async () => {
  server = await joinTollbook();
  await server.book(
    eventsOf([
      first,
      tagged({ customer: "acme", task: "2" }, { agentId: "writer" }),
      tagged({ customer: "acme" }, { terms: inTestMoney }),
      tagged({ customer: ODD }),
      tagged({}),
      ...[monthStart(3) + 1000, monthStart(2) - 1000, monthStart(2) + 1000].map((at) =>
        tagged({ customer: "old" }, { at }),
      ),
    ]),
  );
});
afterAll(() => server.stop());

test("a summary has a row for each value of a tag, and one for payments without it", async () => {
  const { stdout } = await run("summary", "--by", "tag.customer");
  for (const row of [/^acme +live +2 +\$0\.02 /m, /^acme +test +1 /m, /^- +live +1 /m, /^all +live +4 /m])
    expect(stdout).toMatch(row);
});

test("repeats have a sum and a list, a purchase has its attempts, and an outage its start", async () => {
  const { key } = (
    await server.request("POST", "/v1/keys", { key: OWNER_KEY, body: { role: "admin", project: newId() } })
  ).body;
  const text = async (...args: string[]) => (await run(...args, "--key", key)).stdout;
  const [repeated, chosen] = [{ adviceCodes: ["repeated_purchase"] }, { purchaseId: "one" }].map((metadata) =>
    pastPayment({ endpoint, metadata }),
  );
  const metadata = { endpoint, reason: "seller_unreachable" };
  const down = { traceId: "down", eventType: "PAYMENT_ERROR", source: "client", timestamp: Date.now(), metadata };
  await server.request("POST", "/v1/events", { key, body: { events: [...eventsOf([repeated, chosen]), down] } });
  await eventually(async () => expect(await text("insight", endpoint)).toMatch(/^Unreachable +since \d{4}-/m));
  expect(await text("summary")).toMatch(/IN DOUBT +REPEATED.*\nlive +2 +\$0\.02 +\S+ +\S+ +\$0\.01 /);
  const ids = async (...filter: string[]) => (await text("payments", ...filter)).match(/\b[0-9a-f]{32}\b/g);
  expect([await ids("--advice", "repeated_purchase"), await ids("--purchase", "one")]).toEqual([
    [repeated.id],
    [chosen.id],
  ]);
});

test("a summary's CSV has columns that can be summed, and no formula", async () => {
  const [header, ...rows] = (await run("summary", "--by", "tag.customer", "--csv")).stdout.trim().split("\r\n");
  expect(header).toMatch(/^tag\.customer,payments,spendUsd,.*,testPayments,testSpendUsd,/);
  expect(rows.sort()).toEqual([
    `"'=SUM(A1),""天気""\ufffd[2J",1,0.01,0,0,0,0,0,0,0,0,0,0,0,0,0,0`,
    ",1,0.01,0,0,0,0,0,0,0,0,0,0,0,0,0,0",
    "acme,2,0.02,0,0,0,0,0,0,1,0.01,0,0,0,0,0,0",
  ]);
});

test("--by month shows whole months, and --month is one of them to its last second", async () => {
  const { stdout } = await run("summary", "--by", "month", "--tag", "customer=old");
  expect(stdout).toMatch(new RegExp(`^${monthName(3)}\\S* +live +2 .*\n${monthName(2)}\\S* +live +1 `, "m"));
  expect((await json("summary", "--month", monthName(3))).live.payments).toBe(2);
  expect((await json("agents", "researcher", "--month", monthName(2))).live.payments).toBe(1);
});

test("payments and agents are filtered by all the tags given, and payments show theirs", async () => {
  const { stdout } = await run("payments", "--tag", "customer=acme", "--tag", "task=1");
  expect(stdout.trim().split("\n")).toEqual([
    expect.stringMatching(/TAGS$/),
    expect.stringMatching(/ customer=acme,task=1$/),
  ]);
  expect((await json("payments", "--tag", "customer=")).items).toMatchObject([{ tags: {} }]);
  expect((await run("payments", first.id)).stdout).toMatch(/^Tags +customer=acme,task=1$/m);
  expect((await json("agents", "--tag", "task=2")).items).toMatchObject([{ id: "writer" }]);
});

test("tags are listed with their commonest values, none of which can steer the terminal", async () => {
  const runs = await Promise.all([run("tags"), run("payments"), run("summary", "--by", "tag.customer")]);
  expect(runs[0].stdout).toMatch(/^customer +4 +acme \(3\), /m);
  for (const { stdout } of runs) {
    expect(stdout).toContain("天気");
    expect(stdout.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  }
});

test("a tag's budget is never listed as the project's, and keeps what a change does not name", async () => {
  const tag = ["--tag", "team=a/b=c"];
  await run("budget", "set", ...tag, "--require-tags", "task,customer");
  expect(await json("budget", "set", ...tag, "--per-day", "2")).toMatchObject({
    tag: { key: "team", value: "a/b=c" },
    requireTags: ["task", "customer"],
  });
  await server.request("PUT", "/v1/budgets/*", { body: { perDayUsd: "9" } });
  const { stdout } = await run("budget");
  expect(stdout).toMatch(/^\* +- +live +- +\$9\.00 /m);
  expect(stdout).toMatch(/^- +team=a\/b=c +live +- +\$2\.00 .* task,customer /m);
  expect((await json("budget")).items).toMatchObject([{ perDayUsd: "9" }]);
  expect((await json("budget", "--of", "tags")).items).toMatchObject([{ perDayUsd: "2" }]);
  expect((await json("budget", "set", ...tag, "--require-tags", "none")).requireTags).toBeNull();
  expect((await run("budget", "remove", ...tag)).stdout).toBe("Removed the budget of team=a/b=c.\n");
  expect((await server.get("/v1/budgets", { of: "all" })).items).toMatchObject([{ perDayUsd: "9" }]);
});

test("a value shows the * budget that it falls under, cannot remove it, and starts its own from it", async () => {
  const { stdout } = await run("budget", "set", "--tag", "job=*", "--total", "1", "--per-call", "0.5");
  expect(stdout).toMatch(/^job=\* \(each value\) .* \$1\.00 each /m);
  expect((await run("budget", "show", "--tag", "job=7")).stdout).toMatch(/^job=7 \(from job=\*\) /m);
  expect(await run("budget", "remove", "--tag", "job=7")).toMatchObject({
    code: 3,
    stderr: expect.stringContaining("no budget of its own"),
  });
  expect(await json("budget", "set", "--tag", "job=7", "--total", "3")).toMatchObject({
    totalUsd: "3",
    perCallUsd: "0.5",
  });
});

test("a key's tags are shown, and are on the holds that it takes", async () => {
  await server.request("PUT", "/v1/budgets/tags/customer/globex", { body: { perDayUsd: "1" } });
  const { key } = await json("keys", "create", "--role", "agent", "--tag", "customer=globex", "--tag", "env=prod");
  expect((await run("keys")).stdout).toContain("customer=globex,env=prod");
  await server.request("POST", "/v1/advice", { key, body: { endpoint, holdId: "one", offers: [CENT] } });
  expect((await run("holds", "--tag", "env=prod")).stdout).toMatch(/\$0\.01 +customer=globex,env=prod$/m);
  expect((await run("holds", "--tag", "env=dev")).stderr).toContain("no money is held with env=dev");
});

test.concurrent.for([
  ["payments --tag acme", "KEY=VALUE"],
  ["payments --tag a=1 --tag a=2", "only once"],
  ["summary --by customer", "tag.KEY"],
  ["summary --month 2026-13", "must be a month"],
  ["summary --month 2026-11 --from 7d", "cannot be used with"],
  ["keys create --role agent --tag password=x", "like a secret"],
  ["budget set --tag a= --per-day 1", "1 to 256 characters"],
  ["budget set --tag a=1 --tag b=2 --per-day 1", "on one tag"],
  ["budget set researcher --tag a=1 --per-day 1", "name one of these"],
  ["budget remove", "name one of these"],
])("`%s` is a wrong command line", async ([line, cause], { expect }) => {
  expect(await run(...line.split(" "))).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(cause) });
});
