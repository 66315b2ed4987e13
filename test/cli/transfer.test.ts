import { execFile } from "node:child_process";
import { mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { listen } from "../../examples/economy/loopback.ts";
import { TOLLBOOK_BIN } from "../../examples/economy/process.ts";
import { eventually } from "../harness/eventually.ts";
import { CENT, eventsOf, pastPayment, pastPayments, repeat } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { openFleet } from "../services/fleet.ts";
import { hasServices } from "../services/index.ts";

const server = await startTollbook();
const folder = await mkdtemp(join(tmpdir(), "tollbook-transfer-"));
afterAll(() => Promise.all([server.stop(), rm(folder, { recursive: true })]));

const endpoint = "https://api.example.com/weather";
const keyFor = async (project: string, role = "admin"): Promise<string> =>
  (await server.request("POST", "/v1/keys", { body: { role, project } })).body.key;

function run(args: string[], { url = server.url, key = server.apiKey, stdin = "" } = {}) {
  return new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) => {
    const command = [TOLLBOOK_BIN, ...args, "--url", url, "--key", key];
    execFile(process.execPath, command, { cwd: folder, maxBuffer: 2 ** 26 }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ).stdin?.end(stdin);
  });
}

async function standIn(handler: Parameters<typeof listen>[0]): Promise<string> {
  const listener = await listen(handler);
  onTestFinished(listener.close);
  return listener.url;
}

/** With no `eventId`. */
const paid = (traceId: string, metadata: object = {}) => ({
  traceId,
  eventType: "PAYMENT_COMPLETE",
  source: "client",
  timestamp: Date.now() - 1000,
  metadata: { endpoint, ...CENT, status: 200, settled: true, ...metadata },
});
const withAmount = (traceId: string, amount: string): string =>
  JSON.stringify(paid(traceId)).replace('"10000"', amount);
const sortedLines = (ndjson: string): string[] =>
  ndjson
    .replace(/,"export(Start|Count)":\w+/g, "")
    .split("\n")
    .sort();

test.runIf(hasServices)(
  "a move from embedded to a server keeps the books, and doing it twice changes nothing",
  async () => {
    const doubted = pastPayment({ endpoint, ending: "in_doubt" });
    const chain = { ...doubted.sellerEvent("SETTLE_RESULT", { success: true }), source: "chain" };
    const room = 32 * 1024 - JSON.stringify(paid("full", { note: "" }).metadata).length;
    await server.send([
      ...eventsOf([doubted, ...pastPayments(repeat(520, "delivered"), { endpoint })]),
      paid("full", { note: "x".repeat(room) }),
      paid("odd", { agentId: "a\ud800\t\u2028\\ 😀", error: "password=hunter2hunter2 https://u:p@host/" }),
    ]);
    await server.request("POST", "/v1/events?import=true", { body: chain });
    await server.request("POST", "/v1/events", { body: `[${withAmount("long", `${2n ** 200n}`)}]` });
    await server.request("POST", "/v1/events", { body: withAmount("double", "1e18") });
    await server.send([paid("browser")], { key: await keyFor("default", "public") });
    await server.send([paid("elsewhere")], { key: await keyFor("other") });

    await server.caughtUp();
    const exported = await run(["export", "--out", "move.ndjson.gz", "--json"]);
    expect(JSON.parse(exported.stdout)).toEqual({ exported: 2090, file: "move.ndjson.gz", behind: false });
    const books = await server.payments();
    expect(books).toHaveLength(526);
    expect(books.filter((each) => each.evidence === "chain" || each.trusted === false)).toHaveLength(2);

    const fleet = await openFleet();
    onTestFinished(fleet.close);
    const [target] = await Promise.all([fleet.collector(), fleet.worker()]);
    const saved = sortedLines(gunzipSync(await readFile(join(folder, "move.ndjson.gz"))).toString());
    for (const _ of ["first", "second"]) {
      expect(await run(["import", "move.ndjson.gz"], target)).toMatchObject({
        code: 0,
        stdout: "Imported 2,090 events.\n",
      });
      expect(sortedLines((await run(["export"], target)).stdout)).toEqual(saved);
      await eventually(async () => expect(await target.payments()).toEqual(books));
      expect(await target.summary()).toEqual(await server.summary());
    }
  },
  120_000,
);

test("bad events are named by line, the good ones go in with all their digits, and the exit says so", async () => {
  const key = await keyFor("mixed");
  const lines = [
    withAmount("big", "123456789012345678901"),
    "",
    '{"traceId":"x',
    '{"traceId":"y"}',
    withAmount("b", "1"),
  ];
  const { code, stdout, stderr } = await run(["import", "-", "--json"], { key, stdin: lines.join("\r\n") });
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({ imported: 2, rejected: 2, bad: [{ line: 3 }, { line: 4 }], error: null });
  expect(stderr).toMatch(/line 3: is not valid JSON\n.*line 4: eventType/);
  await server.caughtUp();
  expect((await server.get("/v1/payments/big", {}, { key })).amount).toBe("123456789012345678901");
});

test("an export that lost its end or its middle does not import as a whole one", async () => {
  const key = await keyFor("cut");
  await server.send([paid("a"), paid("b"), paid("c")], { key });
  const [a, b, c] = (await run(["export"], { key })).stdout.split("\n");
  for (const [stdin, message] of [
    [`${a}\n${b}\n`, "this export is cut off"],
    [`${a}\n${c}\n`, "had 3 events"],
  ] as const) {
    expect(await run(["import", "-"], { key, stdin })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(message),
    });
  }
});

test.each(["end", "destroy"] as const)(
  "an answer that stops early (%s) leaves the older backup alone",
  async (stop) => {
    const url = await standIn((_request, response) => {
      response.writeHead(200, { "content-type": "application/x-ndjson" });
      response.write('{"exportStart":true}\n', () => response[stop]());
    });
    await writeFile(join(folder, "old.ndjson"), "older");
    const { code, stderr } = await run(["export", "--out", "old.ndjson"], { url });
    expect([code, stderr]).toEqual([1, expect.stringContaining("the export was cut off")]);
    expect(await readFile(join(folder, "old.ndjson"), "utf8")).toBe("older");
    expect((await readdir(folder)).filter((name) => name.startsWith("old"))).toEqual(["old.ndjson"]);
  },
);

test("an import waits out 429, 503 and a lost answer, and halves a body that a proxy finds too large", async () => {
  const key = await keyFor("patient");
  const troubles = [429, 503, 0, 413];
  const url = await standIn(async (request, response) => {
    const body = await text(request);
    const status = troubles.shift();
    if (status === 0) return void response.destroy();
    if (status) return void response.writeHead(status, { "retry-after": "0" }).end();
    const headers = { "content-type": `${request.headers["content-type"]}` };
    const answer = await server.request("POST", `${request.url}`, { key, headers, body });
    response.writeHead(answer.status).end(JSON.stringify(answer.body));
  });
  const stdin = JSON.stringify([paid("a"), paid("b"), paid("c")]);
  expect(await run(["import", "-"], { url, stdin })).toMatchObject({ code: 0, stdout: "Imported 3 events.\n" });
  await eventually(async () => expect((await server.get("/v1/payments", {}, { key })).items).toHaveLength(3));
});

test("each refusal names its cause", async () => {
  const key = await keyFor("default", "agent");
  const cases: [Promise<{ code: unknown; stderr: string }>, string][] = [
    [run(["export"], { key }), "needs the role admin"],
    [run(["import", "-"], { key, stdin: JSON.stringify(paid("a")) }), "needs the role admin"],
    [run(["import", "nothing.json"]), "nothing.json: there is no such file"],
    [run(["import", "."]), "it is a folder"],
    [run(["export", "--out", "."]), "it is a folder"],
    [run(["export", "--out", "no/file"]), "cannot write no/file"],
  ];
  for (const [result, cause] of cases) {
    expect(await result).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining(cause) });
  }
});

test("a project with no events exports nothing", async () => {
  const result = await run(["export"], { key: await keyFor("new") });
  expect(result).toEqual({ code: 0, stdout: "", stderr: "Exported 0 events.\n" });
});
