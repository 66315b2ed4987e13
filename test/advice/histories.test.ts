import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { keccak256, stringToBytes } from "viem";
import { afterAll, expect, test } from "vitest";
import { readHistoryFile } from "../../cli/memory/history-file.ts";
import { spawnTollbook } from "../../examples/economy/process.ts";
import { eventually } from "../harness/eventually.ts";
import { eventsOf, newId, pastPayments, repeat } from "../harness/past-payments.ts";
import { joinTollbook } from "../harness/shared-server.ts";
import { OWNER_KEY } from "../harness/tollbook.ts";

const server = await joinTollbook();
const folder = mkdtempSync(join(tmpdir(), "tollbook-history-"));
afterAll(() => server.stop().then(() => rmSync(folder, { recursive: true })));
const partner = (
  await server.request("POST", "/v1/keys", { key: OWNER_KEY, body: { role: "admin", project: newId() } })
).body.key;
const [endpoint, payer] = ["https://keeps.example.com/a", `0x${"ab".repeat(20)}`];
const payments = pastPayments([...repeat(2, "delivered"), ...repeat(12, "paid_not_delivered")], {
  endpoint,
  agentId: "secret-agent",
  metadata: { payer },
});
await server.book(eventsOf(payments));

async function run(line, key = server.apiKey) {
  const child = spawnTollbook(line.split(" "), { TOLLBOOK_URL: server.url, TOLLBOOK_API_KEY: key }, folder);
  return { ...(await child.exited), stdout: child.stdout(), stderr: child.stderr() };
}

function saved(content) {
  writeFileSync(join(folder, "history.csv"), content);
  return join(folder, "history.csv");
}

test("an exported history names nobody, and informs another project's advice but not its sums", async () => {
  const { stdout } = await run("memory export");
  expect(stdout).not.toMatch(/secret-agent|abab|T(?!00:00:00)\d/);
  expect(await run(`memory import ${saved(stdout)} --name friend`, partner)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("14 row(s)"),
  });
  const insight = () => server.get("/v1/insights", { endpoint }, { key: partner });
  expect(await insight()).toMatchObject({ interactionCount: 0, reliability: { basis: "shared" } });
  expect((await insight()).reliability.score).toBeLessThan(0.2);
  expect((await server.advise({ endpoint }, { key: partner })).decision).not.toBe("pay");
  expect((await server.get("/v1/summary", {}, { key: partner })).live.payments).toBe(0);
  expect((await run("memory list", partner)).stdout).toContain("friend");
  expect((await run("memory remove friend", partner)).code).toBe(0);
  expect((await insight()).reliability.basis).toBe("none");
  expect((await run("memory remove friend", partner)).code).toBe(3);
});

test("a backtest of the project's own payments says what advice would have saved", async () => {
  const result = JSON.parse((await run("backtest --json")).stdout);
  expect(result).toMatchObject({ calls: 14, losses: 12, lostUsd: "0.12", goodCallsBlocked: 0 });
  expect(result.lossesAvoided).toBeGreaterThanOrEqual(6);
});

test("feedback carries the record, the payment as proof, and the hash of its file", async () => {
  const { giveFeedback, feedbackFile } = JSON.parse(
    (await run(`feedback seller ${endpoint} --id 7 --registry eip155:8453:${payer}`)).stdout,
  );
  expect(giveFeedback).toMatchObject({
    agentId: 7,
    value: 1429,
    valueDecimals: 2,
    feedbackHash: keccak256(stringToBytes(feedbackFile)),
  });
  const txHash = payments.at(-1)?.events.at(-1)?.metadata?.transaction;
  expect(JSON.parse(feedbackFile).proofOfPayment).toMatchObject({ fromAddress: payer, chainId: "8453", txHash });
  expect(JSON.parse((await run("feedback agent secret-agent --id bot --format arc8004")).stdout)).toMatchObject({
    agentId: "bot",
    paymentHash: txHash,
  });
});

test.each([
  [
    "plain",
    "time,url,payTo,status,delivered,charged,usd\n2026-01-14T21:08:00Z,https://a.example.com/x?q=1,0xa1,500,0,1,0.25\n",
  ],
  [
    "by a German spreadsheet",
    "\ufeffsep=;\r\nProbes\r\nTime;URL;Pay To;Status;Delivered;Charged;USD\r\n14.01.2026 21:08;https://a.example.com/x;0xa1;500,0;FALSCH;WAHR;0,25\r\n;;;;;;\r\n",
  ],
  [
    "by an American one",
    Buffer.from(
      "\ufefftime\turl\tpayTo\tstatus\tdelivered\tcharged\tusd\n1/14/26 9:08 PM\ta.example.com/x\t0xa1\t500\tFALSE\tyes\t$0.25",
      "utf16le",
    ),
  ],
])("a history that was saved %s is read", async (_how, content) => {
  expect(await readHistoryFile(saved(content))).toEqual([
    {
      at: Date.UTC(2026, 0, 14, 21, 8),
      endpoint: "https://a.example.com/x",
      payTo: "0xa1",
      status: 500,
      delivered: false,
      charged: true,
      usd: "0.25",
    },
  ]);
});

test("bad and ambiguous rows are named", async () => {
  const file = saved(
    "time,url,delivered,charged\n2026-01-14,https://a.example.com,1,1\n\n2026-01-14,https://a.example.com,maybe,1\n01/02/2026,https://a.example.com,1,1\n",
  );
  await expect(readHistoryFile(file)).rejects.toThrow(/line 4: delivered "maybe".*line 5: time .*--dates/);
});

test("a payment in doubt is exported as unknown, and read back as that", async () => {
  const { key } = (
    await server.request("POST", "/v1/keys", { key: OWNER_KEY, body: { role: "admin", project: newId() } })
  ).body;
  await server.request("POST", "/v1/events", { key, body: eventsOf(pastPayments(["in_doubt"], { endpoint })) });
  await eventually(async () => expect((await run("memory export", key)).stdout).toContain(",0,unknown,0.01"));
  const file = saved((await run("memory export", key)).stdout);
  expect(await readHistoryFile(file)).toMatchObject([{ delivered: false, charged: null }]);
});
