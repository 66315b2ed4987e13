// Agents that wait for a person, with the official clients and sellers.
import { InMemoryTransport } from "@modelcontextprotocol/sdk/inMemory.js";
import { PaymentDeniedError } from "@tollbook/sdk";
import { traceAxios } from "@tollbook/sdk/axios";
import { wrapAxiosWithPayment } from "@x402/axios";
import axios from "axios";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { spawnTollbook } from "../../examples/economy/process.ts";
import { connectPaying } from "../../examples/integrations/mcp-client.ts";
import { createWeatherServer } from "../../examples/integrations/mcp-server.ts";
import { eventually } from "../harness/eventually.ts";
import { type Agent, openMarket } from "../harness/market.ts";
import { payerOf } from "../harness/payer.ts";
import { challenge, DEAR, payingWith, selling } from "../schemes/wire.ts";

const market = await openMarket();
afterAll(() => market.close());
const { server } = market;
const seller = await market.seller({
  routes: { "/echo": { price: "$0.01", serve: ({ body }) => ({ status: 200, body }) } },
});
const url = `${seller.url}/echo`;
const WAIT_MS = 60_000;

async function agentWhoAsks(options = {}): Promise<Agent> {
  const agent = market.agent({ approvalTimeoutMs: WAIT_MS, ...options });
  await server.request("PUT", `/v1/budgets/${agent.agentId}`, { body: { approveAboveUsd: "0.001" } });
  return agent;
}

const approvalsOf = async ({ agentId }: Agent) => (await server.get(`/v1/approvals?agentId=${agentId}`)).items;
const pendingOf = (agent: Agent) =>
  eventually(async () => {
    const [newest] = await approvalsOf(agent);
    expect(newest?.status).toBe("pending");
    return newest;
  });
const decide = ({ id }, approve: boolean, note?: string) =>
  server.request("POST", `/v1/approvals/${id}/decision`, { body: { approve, note } });

type Call = (text: string, signal?: AbortSignal) => Promise<string>;

const posting =
  (send: typeof fetch, target = url): Call =>
  async (body, signal) => {
    const response = await send(target, { method: "POST", body, signal });
    if (!response.ok) throw new Error((await response.json()).error.message);
    return response.text();
  };
const postingWith =
  (api): Call =>
  async (body, signal) =>
    (await api.post(url, body, { signal })).data;

async function startProxy({ agentId }: Agent, waitMs: number): Promise<string> {
  const flags = ["--agent", agentId, "--advice-timeout", "10000", "--approval-timeout", `${waitMs}`];
  const child = spawnTollbook(["proxy", "--target", seller.url, "--port", "0", ...flags], {
    TOLLBOOK_URL: server.url,
    TOLLBOOK_API_KEY: server.apiKey,
  });
  onTestFinished(() => child.kill("SIGKILL"));
  return `${(await child.waitForOutput(/listening on (\S+)\s/))[1]}/echo`;
}

const clients: Record<string, (agent: Agent) => Call | Promise<Call>> = {
  "fetch around the paying client": (agent) => posting(agent.fetch),
  "fetch inside the paying client": ({ wallet, tollbook }) => posting(wallet.pay(tollbook.wrapFetch(fetch))),
  "fetch with a Request": (agent) => posting((input, init) => agent.fetch(new Request(input, init))),
  "axios traced last": ({ wallet, tollbook }) =>
    postingWith(traceAxios(tollbook, wrapAxiosWithPayment(axios.create(), payerOf(wallet)))),
  "axios traced first": ({ wallet, tollbook }) =>
    postingWith(wrapAxiosWithPayment(traceAxios(tollbook, axios.create()), payerOf(wallet))),
  async MCP({ agentId, wallet, tollbook }) {
    const [near, far] = InMemoryTransport.createLinkedPair();
    const forecast = () => ({ content: [{ type: "text", text: "Oslo" }] });
    const options = { name: agentId, facilitatorUrl: market.facilitatorUrl, forecast };
    await market.own(await createWeatherServer(market.sellersBook, options)).connect(far);
    const { callTool } = await connectPaying(tollbook, payerOf(wallet), near);
    return async (city, signal) => (await callTool("forecast", { city }, { signal })).content[0].text;
  },
  "the proxy": async (agent) => posting(agent.wallet.pay(fetch), await startProxy(agent, WAIT_MS)),
};

describe.each(Object.entries(clients))("%s", (_, connect) => {
  test("pays once after an approval, tells a rejection's note, and stops waiting at an abort", async () => {
    const agent = await agentWhoAsks();
    const call = await connect(agent);

    const approved = call("Oslo");
    const first = await pendingOf(agent);
    expect(agent.wallet.spentUsd()).toBe("0");
    await decide(first, true);
    expect(await approved).toBe("Oslo");

    const rejected = call("Bergen").catch((error) => error);
    const second = await pendingOf(agent);
    await decide(second, false, "too far west");
    expect((await rejected).message).toContain("too far west");

    const stop = new AbortController();
    const aborted = call("Bodø", stop.signal).catch((error) => error);
    const third = await pendingOf(agent);
    stop.abort();
    expect((await aborted).name).toMatch(/AbortError|CanceledError/);

    expect(agent.wallet.spentUsd()).toBe("0.01");
    expect((await approvalsOf(agent)).map(({ status }) => status)).toEqual(["pending", "rejected", "used"]);
    expect(new Set([first, second, third].map(({ requestHash }) => requestHash)).size).toBe(3);
  });
});

test("without waiting, the denial has the link, and only the same call can use the approval", async () => {
  const agent = await agentWhoAsks({ approvalTimeoutMs: undefined });
  const call = posting(agent.fetch);
  const denial = await call("Oslo").catch((error) => error);
  expect(denial).toBeInstanceOf(PaymentDeniedError);
  expect(denial.message).toContain("A person has been asked");
  const { approval, requestHash } = denial.advice;
  expect(approval.link).toContain(approval.id);
  await decide(approval, true);
  await expect(call("Bergen")).rejects.toThrow(PaymentDeniedError);
  expect(await call("Oslo")).toBe("Oslo");

  await eventually(async () => {
    const { id } = (await agent.payments()).find(({ outcome }) => outcome === "delivered");
    const { events } = await server.get(`/v1/payments/${id}`);
    const hashes = events.flatMap(({ metadata }) => metadata.requestHash ?? []);
    expect(new Set(hashes)).toEqual(new Set([requestHash]));
  });
});

test("the proxy's 403 carries the approval once its wait is over", async () => {
  const agent = await agentWhoAsks();
  const response = await fetch(await startProxy(agent, 50));
  expect(response.status).toBe(403);
  const { id, link } = await pendingOf(agent);
  expect((await response.json()).advice.approval).toMatchObject({ id, link, status: "pending" });
});

test("a wait ends with the denial when its time is up, or when the tollbook closes", async () => {
  const [hasty, patient] = [await agentWhoAsks({ approvalTimeoutMs: 50 }), await agentWhoAsks()];
  await expect(hasty.fetch(url)).rejects.toThrow("A person has been asked");
  const onAdvice = vi.fn();
  const closing = market.agent({ agentId: patient.agentId, approvalTimeoutMs: 600_000, onAdvice });
  const call = closing.fetch(url).catch((error) => error);
  await eventually(() => expect(onAdvice).toHaveBeenCalled());
  await closing.tollbook.close();
  expect(await call).toBeInstanceOf(PaymentDeniedError);
});

test("signing in needs no approval, and a proof in its place waits for one", async () => {
  const agent = await agentWhoAsks();
  const offeringSignIn = selling(
    () => new Response("answer"),
    () => challenge([DEAR], { extensions: { "sign-in-with-x": {} } }),
  );
  const signIn = payingWith(() => ({ headers: { "sign-in-with-x": "message" } }));
  expect((await agent.tollbook.wrapFetch(offeringSignIn, signIn)(url)).status).toBe(200);

  const paying = vi.fn(payingWith());
  const call = agent.tollbook.wrapFetch(offeringSignIn, paying)(url);
  await eventually(async () => expect(await agent.payments()).toMatchObject([{ reason: "approval_required" }]));
  await decide(await pendingOf(agent), true);
  expect([(await call).status, paying.mock.calls.length]).toEqual([200, 2]);
});

test("a stream cannot be sent again, so it is denied at once, and has no hash", async () => {
  const agent = await agentWhoAsks({ approvalTimeoutMs: 600_000 });
  const streaming = () => ({ method: "POST", body: new Blob(["Oslo"]).stream(), duplex: "half" });
  for (const args of [[url, streaming()], [new Request(url, streaming())]]) {
    const { advice } = await agent.fetch(...args).catch((error) => error);
    expect([advice.approval.status, advice.requestHash]).toEqual(["pending", undefined]);
  }
});

test("a form is sent again whole, whatever its boundary", async () => {
  const agent = await agentWhoAsks();
  const body = new FormData();
  body.set("city", "Oslo");
  const call = agent.fetch(url, { method: "POST", body });
  await decide(await pendingOf(agent), true);
  expect(await (await call).text()).toContain("Oslo");
});

test("a hash covers the method, the query and the body, but not what changes with each JSON-RPC request", async () => {
  const agent = await agentWhoAsks({ approvalTimeoutMs: 0 });
  const hashOf = (init = {}, query = "", { fetch } = agent) =>
    fetch(url + query, init).catch((error) => error.advice.requestHash);
  const post = (body: string) => hashOf({ method: "POST", body });
  const rpc = (id: number, name: string) =>
    post(JSON.stringify({ jsonrpc: "2.0", id, method: "tools/call", params: { name, _meta: { progressToken: id } } }));

  const hashes = await Promise.all([hashOf(), hashOf({}, "?q=1"), post(""), post("a"), rpc(1, "a"), rpc(1, "b")]);
  expect(new Set(hashes.filter(Boolean)).size).toBe(6);
  expect(await rpc(2, "a")).toBe(hashes[4]);
  expect(await post("a".repeat(2 ** 20 + 1))).toBeUndefined();
  expect(await hashOf({}, "", await agentWhoAsks({ approvalTimeoutMs: 0, hashRequests: false }))).toBeUndefined();
});

test("a wait outlasts a restart of the server", async () => {
  const agent = await agentWhoAsks();
  const call = posting(agent.fetch)("Oslo");
  const approval = await pendingOf(agent);
  await server.restart();
  await decide(approval, true);
  expect(await call).toBe("Oslo");
});
