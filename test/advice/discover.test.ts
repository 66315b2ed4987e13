import { afterAll, expect, onTestFinished, test } from "vitest";
import { listen } from "../../examples/economy/loopback.ts";
import { spawnNode, TOLLBOOK_BIN } from "../../examples/economy/process.ts";
import { CENT } from "../harness/past-payments.ts";
import { reservePort } from "../harness/ports.ts";
import { joinTollbook } from "../harness/shared-server.ts";

const server = await joinTollbook();
afterAll(() => server.stop());

async function run(...args) {
  const settings = { TOLLBOOK_URL: server.url, TOLLBOOK_API_KEY: server.apiKey };
  const child = spawnNode([TOLLBOOK_BIN, "discover", ...args], settings);
  return { code: (await child.exited).code, stdout: child.stdout(), stderr: child.stderr() };
}
const report = async (...args) => JSON.parse((await run(...args, "--json")).stdout);
const find = async (query) => (await server.get("/v1/endpoints", query)).items;

async function host(handler) {
  const listener = await listen(handler);
  onTestFinished(listener.close);
  return listener.url;
}
/** Serves whatever `pageAt` returns for an offset; a number is a status. */
const facilitator = (pageAt, path = "/discovery/resources") =>
  host((request, response) => {
    const { pathname, searchParams } = new URL(request.url ?? "", "http://127.0.0.1");
    const page = pathname === path ? pageAt(Number(searchParams.get("offset"))) : 404;
    response.writeHead(typeof page === "number" ? page : 200, { "retry-after": "0" }).end(JSON.stringify(page));
  });
const paged = (items) => (offset) => ({ items: items.slice(offset, offset + 2), pagination: { total: items.length } });
const some = (name, length) =>
  Array.from({ length }, (_, index) => ({ resource: `https://${name}.example/p${index}`, accepts: [CENT] }));

test("both versions are stored and priced, odd entries are counted, and no listed host is called", async () => {
  let calls = 0;
  const seller = await host((_request, response) => response.end(`${++calls}`));
  const v1 = { network: "base", asset: CENT.asset, maxAmountRequired: "2500", description: "Rain by the hour" };
  const url = await facilitator(
    paged([
      { resource: `${seller}/rain?city=a`, x402Version: 1, accepts: [{ ...v1, maxAmountRequired: "9000" }] },
      null,
      { resource: { url: `${seller}/wind`, description: "Gusts" }, x402Version: 2, accepts: [CENT] },
      { resource: "not a URL", accepts: [CENT] },
      { resource: `${seller}/free`, accepts: [] },
      { resource: `${seller}/rain?city=b`, x402Version: 1, accepts: [v1] },
      { resource: `${seller}/odd`, accepts: [7, { ...CENT, asset: "0x01" }] },
    ]),
  );

  expect(await report(url)).toMatchObject({ read: 7, merged: 1, skipped: 3, added: 3, unpriced: 1, incomplete: null });
  expect(await find({ q: seller, sort: "value" })).toMatchObject([
    { endpoint: `${seller}/rain`, listedUsd: "0.0025", description: "Rain by the hour", untried: true },
    { endpoint: `${seller}/wind`, listedUsd: "0.01", description: "Gusts" },
    { endpoint: `${seller}/odd`, listedUsd: null },
  ]);
  expect(await report(`${url}/discovery/resources`)).toMatchObject({ added: 0, updated: 0, unchanged: 3 });
  expect((await server.summary()).live.payments).toBe(0);
  expect(calls).toBe(0);
});

test("a label goes to the endpoints that match, and outlasts a later run and a new price", async () => {
  const items = some("label", 3);
  const url = await facilitator(paged(items));
  expect(await report(url, "--capability", "tides", "--match", "/P1")).toMatchObject({ added: 3, matched: 1 });
  items[1] = { resource: "https://label.example/p1", accepts: [{ ...CENT, amount: "30000" }] };
  expect(await report(url)).toMatchObject({ updated: 1, unchanged: 2 });
  expect(await find({ capability: "tides" })).toMatchObject([{ endpoint: items[1].resource, listedUsd: "0.03" }]);
});

test("a server that ignores the offset is read once, and what it held back is reported", async () => {
  const stuck = await facilitator(() => ({ items: some("stuck", 2), pagination: { total: 1000 } }));
  expect(await report(stuck)).toMatchObject({ read: 2, incomplete: "the facilitator gave 2 of its 1000 listings" });
  const file = await facilitator(() => some("file", 3), "/list.json");
  expect(await report(`${file}/list.json`)).toMatchObject({ read: 3, added: 3, incomplete: null });
});

test("a busy facilitator is asked again, and a page that fails loses none before it", async () => {
  let calls = 0;
  const url = await facilitator((offset) => (++calls === 2 ? 429 : offset < 4 ? paged(some("busy", 6))(offset) : 500));
  expect(await report(url)).toMatchObject({ added: 4, incomplete: expect.stringContaining("HTTP 500") });
});

test("a redirect to another host is not followed", async () => {
  const other = await facilitator(paged(some("elsewhere", 1)));
  const url = await host((request, response) => response.writeHead(302, { location: other + request.url }).end());
  expect(await run(url)).toMatchObject({ code: 1, stderr: expect.stringContaining(`redirects to ${other}`) });
});

test("each mistake ends in one line that names it", async () => {
  const url = await facilitator(() => ({ status: "ok" }));
  const mistakes = [
    [[url], "no list of `items`"],
    [["facilitator"], "must start with http"],
    [[url, "--key", "wrong"], "the key is not known"],
    [[url, "--url", `http://127.0.0.1:${await reservePort()}`], "cannot reach Tollbook"],
  ] as const;
  for (const [args, cause] of mistakes) {
    const { code, stderr } = await run(...args);
    expect([code, stderr.trim().split("\n")]).toEqual([1, [expect.stringContaining(cause)]]);
  }
});
