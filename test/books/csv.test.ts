import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { createApp } from "../../collector/app.ts";
import { createCsvSender } from "../../collector/routes/payments-csv.ts";
import { fold } from "../../rules/payments/fold.ts";
import { DAY } from "../../schemas/basics/time-units.ts";
import { createAssets } from "../../schemas/money/assets.ts";
import { raw } from "../../store/clickhouse/sql.ts";
import { dayOf, insertPaymentRevisions } from "../../store/payments/rows.ts";
import { parseCsv } from "../harness/csv.ts";
import { eventually } from "../harness/eventually.ts";
import { CENT, eventsOf, pastPayment } from "../harness/past-payments.ts";
import { joinTollbook } from "../harness/shared-server.ts";
import { openStore } from "../harness/store.ts";
import type { ReachableTollbook } from "../harness/tollbook.ts";

const database = await openStore();
let server: ReachableTollbook;
beforeAll(async () => {
  server = await joinTollbook();
});
afterAll(() => server.stop());

const rowsOf = (query, count) =>
  eventually(async () => {
    const rows = parseCsv(await server.get("/v1/payments", { ...query, format: "csv" }));
    expect(rows.length).toBe(count);
    return rows;
  });

test("a row has every field of the payment, with exact money", async () => {
  await server.send(pastPayment({ endpoint: "/exact", terms: { amount: `${2n ** 255n}` } }).events);
  const rows = await rowsOf({ endpoint: "/exact" }, 1);
  const [payment] = await server.payments({ endpoint: "/exact" });
  const cells = Object.fromEntries(Object.entries(payment).map(([name, value]) => [name, `${value ?? ""}`]));
  expect(rows).toEqual([{ ...cells, tags: "{}", netUsd: payment.usd }]);
  expect(rows[0].amount).toBe(`${2n ** 255n}`);
});

test("labels stay text", async () => {
  const labels = {
    "=1+1": "'=1+1",
    " @SUM(A1)": "' @SUM(A1)",
    "-2": "'-2",
    "\t+3": "\t'+3",
    "a;=1\n=2": "a;'=1\n'=2",
    'say "hi", 💸 a-b': 'say "hi", 💸 a-b',
    "\u001b[2J": "\ufffd[2J",
  };
  await server.send(eventsOf(Object.keys(labels).map((agentId) => pastPayment({ endpoint: "/labels", agentId }))));
  const rows = await rowsOf({ endpoint: "/labels" }, 7);
  expect(rows.map(({ agentId }) => agentId).sort()).toEqual(Object.values(labels).sort());
});

test("every payment comes once and in order, over pages and days and whatever the limit", async () => {
  const now = Date.now();
  const events = Array.from({ length: 5300 }, (_, index) => ({
    traceId: `${9999 - index}`,
    eventType: "PAYMENT_COMPLETE",
    source: "client",
    timestamp: now - (index < 5200 ? 0 : 3 * DAY),
    metadata: { ...CENT, endpoint: "/many" },
  }));
  await server.send(events);
  const rows = await rowsOf({ endpoint: "/many", limit: 5 }, events.length);
  expect(rows.map(({ id }) => id)).toEqual(events.map(({ traceId }) => traceId));
  await rowsOf({ endpoint: "/many", to: now }, 100);
});

test("no match gives the header alone, and another format is refused by name", async () => {
  const { headers, body } = await server.request("GET", "/v1/payments?format=csv&endpoint=/none");
  expect(headers.get("content-type")).toBe("text/csv; charset=utf-8");
  expect(body).toMatch(
    /^id,traceIds,.*,trusted,refundedUsd,voided,operation,adviceCodes,message,tags,purchaseId,netUsd\r\n$/,
  );
  expect((await server.request("HEAD", "/v1/payments?format=csv")).status).toBe(200);
  expect((await server.request("GET", "/v1/payments?format=xls")).body.error.message).toContain("format");
  const { paths } = await server.get("/openapi.json");
  expect(paths["/v1/payments"].get.responses[200].content["application/json"].schema.required).toContain("items");
});

test("a store that fails in mid-stream cuts the connection, and leaves a file that says so", async () => {
  const now = Date.now();
  const revisions = Array.from({ length: 1000 }, (_, index) => {
    const { id, at, events } = pastPayment({ endpoint: "/a", at: now - (index % 2) * DAY });
    const entry = fold(id, events.slice(1), [], createAssets());
    return { project: "p", id, day: dayOf(at + 10), endpoint: "/a", version: 1, entry };
  });
  await insertPaymentRevisions(database.write, revisions);
  // The table goes once the first page has been read.
  const rows = (query) =>
    database.bulk.rows(query).finally(() => database.write.run(raw("DROP TABLE IF EXISTS payments")));
  const app = createApp(() => {});
  const sendCsv = createCsvSender(app, {
    database: { ...database, bulk: { ...database.bulk, rows } },
    log: () => {},
  });
  app.get("/", (_request, reply) => sendCsv(reply, { project: "p", now }));
  const url = await app.listen({ host: "127.0.0.1", port: 0 });
  onTestFinished(() => app.close());

  let file = "";
  const download = async () => {
    for await (const text of (await fetch(url)).body.pipeThrough(new TextDecoderStream())) file += text;
  };
  await expect(download()).rejects.toThrow("terminated");
  expect(file.slice(-100)).toMatch(/\r\n"INCOMPLETE/);
  expect(() => parseCsv(file)).toThrow("not CSV");
  expect((await fetch(url)).status).toBe(503);
});
