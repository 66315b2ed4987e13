// Records a store of the newest format, once, before its release: `pnpm tsx test/formats/record.ts`.
import { mkdirSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { DAY } from "../../schemas/basics/time-units.ts";
import { openEmbeddedDatabase } from "../../store/clickhouse/embedded.ts";
import { MIGRATIONS } from "../../store/clickhouse/migrations/index.ts";
import { singleNode } from "../../store/clickhouse/migrations/migration.ts";
import { raw } from "../../store/clickhouse/sql.ts";
import { CENT, type Ending, eventsOf, pastPayment } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";

const server = await startTollbook();
const at = Date.now() - DAY;
const endpoint = "https://api.example.com/weather";
const keyOf = async (body: object): Promise<string> => (await server.request("POST", "/v1/keys", { body })).body.key;
const [agentKey, publicKey] = [await keyOf({ role: "agent", agentId: "agent" }), await keyOf({ role: "public" })];

const endings: Ending[] = ["delivered", "paid_not_delivered", "failed", "in_doubt", "declined"];
const plain = endings.map((ending, index) => pastPayment({ endpoint, ending, at: at + index }));
const moved = pastPayment({ endpoint, ending: "in_doubt", at: at + 10 });
const odd = pastPayment({
  endpoint,
  at: at + 20,
  terms: { amount: `${2n ** 255n}` },
  metadata: { variant: "tab\t'quote' \\ 💸", own: { list: [1, null, "two"] } },
});
const sale = pastPayment({ endpoint, at: at + 30, terms: { network: "eip155:84532", asset: "USDC" } });
await server.send(eventsOf([...plain, moved, odd]));
await server.send([moved.sellerEvent("VERIFY_RESULT", { success: true }, at - DAY)]);
await server.send([
  { ...sale.events[0], eventType: "402_ISSUED", source: "server" },
  ...sale.events.slice(1).map((event) => ({ ...event, source: "server" })),
]);
await server.send(pastPayment({ endpoint, at: at + 40 }).events, { key: publicKey });
await server.request("PUT", "/v1/budgets/agent", { body: { perCallUsd: "0.05", perDayUsd: "2" } });
await server.advise({ endpoint, offers: [CENT], agentId: "agent", holdId: "hold" });
const listings = [{ endpoint: "https://listed.example.com/a", capability: "weather", offers: [CENT] }];
await server.request("POST", "/v1/listings", { body: { listings } });
await server.request("POST", "/v1/policies", { body: { effect: "block", host: "blocked.example.com" } });
await server.request("POST", "/v1/webhooks", {
  body: { url: "https://hooks.example.com/a", types: ["sales_failing"] },
});
await server.request("PUT", "/v1/memory/partner", {
  body: { rows: 1, endpoints: [{ endpoint, times: [1_800_000_000], outcomes: "l" }] },
});
await sleep(1000);
await server.request("POST", `/v1/payments/${plain[1].id}/corrections`, { body: { type: "refund", usd: "0.004" } });
await sleep(1000);

const range = `from=${new Date(at - 2 * DAY).toISOString()}&to=${new Date(at + DAY).toISOString()}`;
const paths = ["payments", "summary", "funnel"].map((route) => `/v1/${route}?${range}`);
const answers: Record<string, unknown> = {};
for (const path of [
  ...paths,
  `/v1/payments/${odd.id}`,
  `/v1/payments/${moved.id}`,
  "/v1/policies",
  "/v1/webhooks",
  "/v1/memory",
]) {
  answers[path] = await server.get(path);
}
// Reading a key's last use changes it.
answers["/v1/keys"] = { items: (await server.get("/v1/keys")).items.map(({ lastUsedAt, ...key }) => key) };
await server.kill("SIGTERM");

const database = await openEmbeddedDatabase(server.dataDir);
const tables: Record<string, { create: string; rows: string[] }> = {};
for (const name of await database.query.lines(raw("SHOW TABLES"))) {
  const [{ statement }] = await database.query.rows(raw(`SHOW CREATE TABLE ${name}`));
  const rows = await database.query.lines(raw(`SELECT formatRowNoNewline('JSONCompactEachRow', *) FROM ${name}`));
  tables[name] = { create: statement, rows: rows.filter(Boolean) };
}
await database.close();
await server.stop();

const migration = MIGRATIONS.at(-1)(singleNode).map(({ text }) => text);
const recording = { migration, tables, answers, agentKey, inDoubt: { id: moved.id, at: moved.at } };
mkdirSync(new URL("stores", import.meta.url), { recursive: true });
// A recording that exists belongs to a release.
writeFileSync(new URL(`stores/${MIGRATIONS.length}.json`, import.meta.url), `${JSON.stringify(recording, null, 1)}\n`, {
  flag: "wx",
});
