import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { spawnTollbook } from "../../examples/economy/process.ts";
import { runCommand } from "../harness/filled-store.ts";
import { eventsOf, pastPayment } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";

const server = await startTollbook();
afterAll(() => server.stop());

const IN_TEST_MONEY = { network: "eip155:84532", asset: "0x036CbD53842c5426634e7929541eC2318f3dCF7e" };
const buy = (day, amount, plan = {}) =>
  pastPayment({ endpoint: "https://a.example.com/x", at: Date.parse(day), terms: { amount }, ...plan });
const createKey = async (body) => (await server.request("POST", "/v1/keys", { body })).body.key;
const close = (month, key) => server.request("POST", "/v1/statements", { body: { month }, key });

test("a month is of trusted live money, waits for accepted events, and of closings at once one wins", async () => {
  const key = await createKey({ role: "admin", project: "racing" });
  const payments = [
    buy("2020-01-01", "1000000"),
    buy("2020-01-31T23:59:59.999Z", "200000", { ending: "paid_not_delivered" }),
    buy("2020-01-05", "30000", { ending: "in_doubt" }),
    buy("2020-01-05", "1", { terms: IN_TEST_MONEY }),
    buy("2020-02-01", "7000000"),
  ];
  const publicKey = await createKey({ role: "public", project: "racing" });
  await server.send(buy("2020-01-06", "9000000").events, { key: publicKey });
  await server.send(eventsOf(payments), { key });
  const answers = await Promise.all([1, 2, 3].map(() => close("2020-01", key)));
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 409, 409]);
  const statement = await server.get("/v1/statements/2020-01", {}, { key });
  expect(statement).toMatchObject({ closed: true, spendUsd: "1.2", wastedUsd: "0.2", inDoubtUsd: "0.03" });
  expect(answers.find(({ status }) => status === 201).body).toEqual(statement);

  for (const month of ["2019-12", "2020-01", "2020-03", "2099-01"]) {
    const { status, body } = await close(month, key);
    expect([status, body.error.message]).toEqual([409, expect.stringContaining("the next to close is 2020-02")]);
  }
  for (const month of ["2020-02", "2020-03"]) expect((await close(month, key)).status).toBe(201);
  const page = await server.get("/v1/statements", { limit: 2 }, { key });
  expect(page.items).toMatchObject([{ month: "2020-03", spendUsd: "0" }, { month: "2020-02" }]);
  expect(await server.get("/v1/statements", { cursor: page.next }, { key })).toEqual({
    items: [statement],
    next: null,
  });
});

test("a wrong month, grouping or key is refused with its cause", async () => {
  const refusal = async (asked) => {
    const { status, body } = await asked;
    return `${status} ${body.error.message}`;
  };
  expect(await refusal(close("2020-13"))).toMatch(/^400 month: must be a month/);
  expect(await refusal(close("2099-01"))).toMatch(/^409 2099-01 is not over/);
  expect(await refusal(server.request("GET", "/v1/statements/2020-01?groupBy=day"))).toMatch(/^400 groupBy: must be/);
  expect(await refusal(close("2020-01", await createKey({ role: "agent" })))).toMatch(/^403/);
  const key = await createKey({ role: "agent", agentId: "researcher" });
  for (const path of ["/v1/statements", "/v1/statements/2020-01"]) {
    expect(await refusal(server.request("GET", path, { key }))).toMatch(/^403 a statement is of all agents/);
  }
});

test("the commands close, list and show a month, and write both files with text kept as text", async () => {
  const key = await createKey({ role: "admin", project: "commands" });
  async function run(...args) {
    const child = spawnTollbook(["statement", ...args], { TOLLBOOK_URL: server.url, TOLLBOOK_API_KEY: key });
    expect((await child.exited).code, child.stderr()).toBe(0);
    return child.stdout();
  }
  const refunded = buy("2020-01-10", "3000000", { metadata: { tags: { customer: "=1+1" } } });
  const later = buy("2020-02-10", "504000", { endpoint: "https://b.example.com/x" });
  await server.send(eventsOf([refunded, later]), { key });
  expect(await run("close", "2020-01")).toMatch(/2020-01, closed.*\nSpend +\$3\.00/);
  await server.request("POST", `/v1/payments/${refunded.id}/corrections`, { key, body: { type: "refund", usd: "2" } });
  await close("2020-02", key);

  const [list, shown, csv, bank] = await Promise.all([
    run("list"),
    run("show", "--by", "host"),
    run("show", "2020-02", "--by", "tag.customer", "--csv"),
    run("show", "2020-02", "--bank"),
  ]);
  expect(list).toMatch(/2020-02.*\n2020-01/);
  expect(shown).toMatch(/a\.example\.com .* -\$2\.00/);
  expect(csv.split("\r\n").slice(1)).toEqual([",0.504,0,0,0,0,0", "'=1+1,0,0,0,0,-2,0", ""]);
  expect(bank.split("\r\n")).toEqual([
    "Date,Amount,Payee,Description,Reference",
    '2020-02-29,-0.50,b.example.com,"HTTP 402 payments in 2020-02",tollbook-2020-02-b.example.com',
    '2020-02-29,2.00,a.example.com,"HTTP 402 payments in 2020-02",tollbook-2020-02-a.example.com',
    "",
  ]);
});

test("a restored backup gives the same bytes, and owes the same adjustment", async () => {
  const key = await createKey({ role: "admin", project: "restored" });
  const payment = buy("2020-01-10", "3000000", { metadata: { tags: { customer: "acme" } } });
  await server.send(payment.events, { key });
  await close("2020-01", key);
  await server.request("POST", `/v1/payments/${payment.id}/corrections`, { key, body: { type: "refund", usd: "2" } });

  const folder = mkdtempSync(join(tmpdir(), "tollbook-statements-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [file, settings] = [join(folder, "backup"), { TOLLBOOK_DATA_DIR: join(folder, "data") }];
  expect(await runCommand(["backup", file, "--url", server.url, "--key", server.apiKey], {})).toMatchObject({
    code: 0,
  });
  expect(await runCommand(["restore", file], settings)).toMatchObject({ code: 0 });
  const restored = await startTollbook(settings);
  onTestFinished(() => restored.stop());

  for (const query of ["groupBy=tag.customer", "format=csv", "format=bank"]) {
    const textOf = async ({ url }) =>
      (await fetch(`${url}/v1/statements/2020-01?${query}`, { headers: { authorization: `Bearer ${key}` } })).text();
    expect(await textOf(restored)).toBe(await textOf(server));
  }
  expect(await restored.get("/v1/statements/2020-01", {}, { key })).toMatchObject({ closed: true, spendUsd: "3" });
  const next = await restored.request("POST", "/v1/statements", { key, body: { month: "2020-02" } });
  expect(next.body).toMatchObject({ spendUsd: "0", adjustmentsUsd: "-2" });
});
