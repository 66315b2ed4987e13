import { createTollbook } from "@tollbook/sdk";
import { traceExpress, traceFacilitator } from "@tollbook/sdk/server";
import { HTTPFacilitatorClient } from "@x402/core/server";
import { ExactEvmScheme } from "@x402/evm/exact/server";
import { paymentMiddleware, x402ResourceServer } from "@x402/express";
import express from "express";
import { afterAll, expect, test } from "vitest";
import { listen } from "../../examples/economy/loopback.ts";
import { spawnTollbook } from "../../examples/economy/process.ts";
import { NETWORK, newAddress } from "../../examples/economy/token.ts";
import { createWallet } from "../../examples/economy/wallet.ts";
import { HOUR } from "../../schemas/basics/time-units.ts";
import { eventually } from "../harness/eventually.ts";
import { openMarket } from "../harness/market.ts";
import { pastPayment } from "../harness/past-payments.ts";
import { reservePort } from "../harness/ports.ts";

const market = await openMarket();
afterAll(market.close);
const { server } = market;

async function run(line, settings = {}) {
  const child = spawnTollbook(line.split(" "), {
    TOLLBOOK_URL: server.url,
    TOLLBOOK_API_KEY: server.apiKey,
    ...settings,
  });
  return { ...(await child.exited), output: child.output() };
}

test.each([true, false])("a middleware after the paywall is pointed out (facilitator traced: %s)", async (isTraced) => {
  const said = [];
  const tollbook = market.own(
    createTollbook({ url: server.url, apiKey: server.apiKey, onError: ({ message }) => said.push(message) }),
  );
  const client = new HTTPFacilitatorClient({ url: market.facilitatorUrl });
  const paywall = new x402ResourceServer(isTraced ? traceFacilitator(tollbook, client) : client).register(
    NETWORK,
    new ExactEvmScheme(),
  );
  const routes = { "/late": { accepts: { scheme: "exact", network: NETWORK, payTo: newAddress(), price: "$0.01" } } };
  const app = express()
    .use(paymentMiddleware(routes, paywall), traceExpress(tollbook))
    .get("/late", (_request, response) => response.send("ok"));
  const endpoint = `${market.own(await listen(app)).url}/late`;
  expect((await createWallet(market.token).pay(fetch)(endpoint)).status).toBe(200);
  await eventually(() => expect(said).toEqual([expect.stringContaining("before the paywall")]));
  await tollbook.flush();
  await eventually(async () =>
    expect(await server.payments({ endpoint })).toMatchObject(
      isTraced ? [{ outcome: "delivered", charged: "yes" }] : [],
    ),
  );
});

test("an unknown option is pointed out, and the tollbook works", async () => {
  const said = [];
  await createTollbook({ url: server.url, agent: "researcher", onError: ({ message }) => said.push(message) }).close();
  expect(said).toEqual([expect.stringMatching(/unknown option agent\. .*agentId/)]);
});

test("serve takes a port, names its settings, and keeps the owner's key when the port is taken", async () => {
  expect((await run("serve --help")).output).toContain("TOLLBOOK_RPC_URLS");
  const { code, output } = await run(`serve --port ${server.port} --data-dir ${server.dataDir}-second`);
  expect([code, output]).toEqual([1, expect.stringContaining("already in use")]);
  expect(output).not.toContain("tb_");
});

test("the doctor finds each fault in turn, and gives its fix", async () => {
  const nowhere = `http://127.0.0.1:${await reservePort()}`;
  const ingest = (await server.request("POST", "/v1/keys", { body: { role: "ingest" } })).body.key;
  expect(await run("doctor")).toMatchObject({
    code: 0,
    output: expect.stringMatching(/ok +clock.*ok +queue.*note +buyer/s),
  });
  for (const [settings, finding] of [
    [{ TOLLBOOK_URL: nowhere }, /problem address .*\n +start `tollbook serve`/],
    [{ TOLLBOOK_API_KEY: "" }, /problem key +none was given/],
    [{ TOLLBOOK_API_KEY: "wrong" }, /problem key +the key is not known/],
    [{ TOLLBOOK_API_KEY: ingest }, /problem role/],
    [{ TOLLBOOK_RPC_URLS: `base=${nowhere}` }, /problem nodes +eip155:8453/],
    [
      { NODE_OPTIONS: "--import data:text/javascript,Date.now=(now=>()=>now()-6e5)(Date.now)" },
      /problem clock .*behind/,
    ],
  ]) {
    expect(await run("doctor", settings)).toMatchObject({ code: 1, output: expect.stringMatching(finding) });
  }
  await server.send(pastPayment({ endpoint: "/cut-off", ending: "pending", at: Date.now() - HOUR }).events);
  await eventually(async () =>
    expect((await run("doctor")).output).toMatch(/problem buyer +1 of 1 .* no last event\n +await tollbook.close/),
  );
});
