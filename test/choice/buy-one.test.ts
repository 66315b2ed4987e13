// Purchases from several sellers, with the official clients and sellers.
import { NothingBoughtError, PaymentDeniedError } from "@tollbook/sdk";
import { traceAxios } from "@tollbook/sdk/axios";
import { wrapAxiosWithPayment } from "@x402/axios";
import axios from "axios";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { listen } from "../../examples/economy/loopback.ts";
import { spawnTollbook } from "../../examples/economy/process.ts";
import { eventually } from "../harness/eventually.ts";
import { type Agent, openMarket } from "../harness/market.ts";
import { payerOf } from "../harness/payer.ts";
import { joinTollbook } from "../harness/shared-server.ts";

const market = await openMarket(await joinTollbook());
afterAll(() => market.close());
const { server } = market;
const official = await market.seller({
  tollbook: undefined,
  routes: {
    "/cheap": { price: "$0.001", serve: ({ body }) => ({ status: 200, body: body || "sunny" }) },
    "/dear": { price: "$0.5", serve: () => ({ status: 200, body: "sunny" }) },
  },
});

type Habit = "delivers" | "down" | "resets" | "hangs" | "keepsProof" | "hangsOnProof" | "rubbish";

/** A seller with an endpoint of its own, in front of the official one. A query's `habit` wins over its own. */
async function stall(habit: Habit, route = "/cheap") {
  const state = { habit, headers: [] as string[], proofs: 0 };
  const { url } = market.own(
    await listen(async (request, response) => {
      const now = new URL(`${request.url}`, official.url).searchParams.get("habit") ?? state.habit;
      const proof = request.headers["payment-signature"] as string | undefined;
      state.headers.push(...Object.keys(request.headers));
      if (proof) state.proofs++;
      if (now === "hangs" || (proof && now === "hangsOnProof")) return;
      if (now === "resets") return void request.socket.destroy();
      if (now === "down" || (proof && now === "keepsProof")) return void response.writeHead(503).end();
      const answer = await fetch(official.url + route, { headers: proof ? { "payment-signature": proof } : {} });
      const headers = [...answer.headers].filter(([name]) => name.startsWith("payment-"));
      const text = Buffer.concat(await request.toArray()).toString() || (await answer.text());
      response.writeHead(answer.status, headers.flat()).end(proof && now === "rubbish" ? "rubbish" : text);
    }),
  );
  return Object.assign(state, { origin: url, url: `${url}/weather` });
}

/** Requests for one endpoint are tried in the caller's order, whatever the advice. */
async function inOrder(...habits: Habit[]) {
  const seller = await stall("delivers");
  return { seller, urls: habits.map((habit) => `${seller.url}?habit=${habit}`) };
}

const failureOf = (purchase: Promise<unknown>) =>
  purchase.then(
    () => expect.unreachable(),
    (error) => error,
  );
const outcomesOf = ({ attempts }: NothingBoughtError) => attempts.map(({ outcome }) => outcome);
const budget = ({ agentId }: Agent, body: object) => server.request("PUT", `/v1/budgets/${agentId}`, { body });
async function unreachableSince({ tollbook }: Agent, url: string) {
  await tollbook.flush();
  return (await tollbook.insight(url)).unreachableSince;
}

const wrappings: Record<string, (agent: Agent) => typeof fetch> = {
  "around the paying client": (agent) => agent.fetch,
  "inside the paying client": ({ wallet, tollbook }) => wallet.pay(tollbook.wrapFetch(fetch)),
};

describe.each(Object.entries(wrappings))("with Tollbook %s", (_name, wrap) => {
  test("it goes past sellers that are down and one loss, and the payments share a purchase and tags", async () => {
    const agent = market.agent();
    const { seller, urls } = await inOrder("down", "resets", "hangs", "keepsProof", "delivers", "delivers");
    const requests = urls.map((url, index) => new Request(url, { method: "POST", body: `question ${index}` }));
    const response = await agent.tollbook.withTags({ task: 7 }, () =>
      agent.tollbook.buyOne(wrap(agent), requests, { attemptTimeoutMs: 4000 }),
    );
    expect([await response.text(), seller.proofs]).toEqual(["question 4", 2]);
    expect(seller.headers.filter((name) => name.includes("tollbook"))).toEqual([]);
    expect(requests.some((request) => request.bodyUsed)).toBe(false);
    await eventually(async () => {
      const payments = (await agent.payments()).filter(({ outcome }) => outcome !== "declined");
      const same = { purchaseId: payments[0].purchaseId, tags: { task: "7" } };
      expect(payments).toMatchObject([{ ...same, outcome: "delivered" }, same]);
      expect(same.purchaseId).toEqual(expect.any(String));
    });
  });

  test("purchases at the same time each stop after their own losses", async () => {
    const agent = market.agent({ denyOn: [] });
    const { seller, urls } = await inOrder("keepsProof", "down", "keepsProof", "delivers");
    const payFetch = wrap(agent);
    const errors = await Promise.all(
      [{ maxLosses: 0 }, {}].map((options) => failureOf(agent.tollbook.buyOne(payFetch, urls, options))),
    );
    expect(errors[0]).toBeInstanceOf(NothingBoughtError);
    expect(errors.map(outcomesOf)).toEqual([["lost"], ["lost", "failed", "lost"]]);
    expect(seller.proofs).toBe(3);
  });

  test("an answer that is not accepted is reported, and the accepted one can still be read", async () => {
    const agent = market.agent();
    const { urls } = await inOrder("rubbish", "delivers");
    const accept = async (copy: Response) => (await copy.text()).includes("sunny");
    expect(await (await agent.tollbook.buyOne(wrap(agent), urls, { accept })).text()).toContain("sunny");
    await eventually(async () =>
      expect(await agent.payments()).toMatchObject([{ outcome: "delivered" }, { reason: "not_accepted" }]),
    );
  });

  test("it goes on after a denial, but not after a request for approval", async () => {
    const agent = market.agent();
    const urls = [(await stall("delivers", "/dear")).url, (await stall("delivers", "/dear")).url];
    await budget(agent, { perDayUsd: "0.1" });
    const error = await failureOf(agent.tollbook.buyOne(wrap(agent), urls, { maxLosses: 0 }));
    expect(outcomesOf(error)).toEqual(["denied", "denied"]);
    await budget(agent, { approveAboveUsd: "0.1" });
    expect(await failureOf(agent.tollbook.buyOne(wrap(agent), urls))).toBeInstanceOf(PaymentDeniedError);
    expect((await server.get(`/v1/approvals?agentId=${agent.agentId}`)).items).toHaveLength(1);
  });

  test("the caller's abort ends the purchase, and is not held against the seller", async () => {
    const agent = market.agent();
    const { seller, urls } = await inOrder("hangs", "delivers");
    const stop = new AbortController();
    const requests = urls.map((url) => new Request(url, { signal: stop.signal }));
    const purchase = failureOf(agent.tollbook.buyOne(wrap(agent), requests));
    await eventually(async () => expect(seller.headers).not.toEqual([]));
    stop.abort("enough");
    expect([await purchase, seller.proofs]).toEqual(["enough", 0]);
    expect(await unreachableSince(agent, seller.url)).toBeFalsy();
  });
});

test("a timeout is a loss after a proof, and an outage before a challenge", async () => {
  const agent = market.agent();
  const { seller, urls } = await inOrder("hangsOnProof", "hangs");
  const error = await failureOf(agent.tollbook.buyOne(agent.fetch, urls, { attemptTimeoutMs: 3000 }));
  expect(error.attempts).toMatchObject([{ outcome: "lost", error: { name: "TimeoutError" } }, { outcome: "failed" }]);
  await eventually(async () => expect(await unreachableSince(agent, seller.url)).toBeTruthy());
});

test("prices and repeats count before their events have been sent", async () => {
  const codes: string[][] = [];
  const agent = market.agent({
    flushIntervalMs: 600_000,
    onAdvice: ({ reasons }) => codes.push(reasons.map(({ code }) => code)),
  });
  const [dear, cheap] = [await stall("delivers", "/dear"), await stall("delivers")];
  for (const url of [dear.url, cheap.url, `${cheap.url}?city=Oslo`]) await agent.fetch(url);
  await agent.tollbook.buyOne(agent.fetch, [dear.url, cheap.url]);
  expect([dear.proofs, cheap.proofs]).toEqual([1, 3]);
  expect(codes.map((each) => each.includes("repeated_purchase"))).toEqual([false, false, false, true]);
});

test("without advice the caller's order stands", async () => {
  const broken = await stall("down");
  const agent = market.agent({ url: broken.origin, onError() {} });
  const sellers = [await stall("down"), await stall("delivers", "/dear"), await stall("delivers")];
  await agent.tollbook.buyOne(
    agent.fetch,
    sellers.map(({ url }) => url),
  );
  expect(sellers.map(({ proofs }) => proofs)).toEqual([0, 1, 0]);
});

test("a fetch that is not traced may have paid, so each of its failures is a loss", async () => {
  const { tollbook, wallet } = market.agent();
  const { urls } = await inOrder("keepsProof", "keepsProof", "delivers");
  expect(outcomesOf(await failureOf(tollbook.buyOne(wallet.pay(fetch), urls)))).toEqual(["lost", "lost"]);
});

test("losses are counted through a second wrapper", async () => {
  const agent = market.agent();
  const { seller, urls } = await inOrder("down", "keepsProof", "keepsProof", "delivers");
  const error = await failureOf(agent.tollbook.buyOne(agent.tollbook.wrapFetch(agent.fetch), urls));
  expect(outcomesOf(error)).toEqual(["failed", "lost", "lost"]);
  expect(seller.headers.filter((name) => name.includes("tollbook"))).toEqual([]);
});

test("bad arguments are named before anything is sent", async () => {
  const { tollbook, fetch } = market.agent();
  await expect(tollbook.buyOne(fetch, official.url as never)).rejects.toThrow("buyOne takes");
  await expect(tollbook.buyOne(fetch, [official.url], { maxLosses: -1 })).rejects.toThrow("maxLosses");
  await expect(tollbook.buyOne(fetch, [official.url], { attemptTimeoutMs: 0 })).rejects.toThrow("attemptTimeoutMs");
});

const clients: Record<string, (agent: Agent, origin: string) => Promise<(path: string) => Promise<unknown>>> = {
  fetch: async (agent, origin) => (path) => agent.fetch(origin + path),
  async axios({ tollbook, wallet }, baseURL) {
    const api = traceAxios(tollbook, wrapAxiosWithPayment(axios.create({ baseURL }), payerOf(wallet)));
    return (path) => api.get(path);
  },
  async proxy({ agentId, wallet }, origin) {
    const child = spawnTollbook(["proxy", "--target", origin, "--port", "0", "--agent", agentId], {
      TOLLBOOK_URL: server.url,
      TOLLBOOK_API_KEY: server.apiKey,
    });
    onTestFinished(() => child.kill("SIGKILL"));
    const [, proxy] = await child.waitForOutput(/listening on (\S+)\s/);
    return (path) => wallet.pay(fetch)(proxy + path);
  },
};

test.each(Object.entries(clients))("%s reports an outage only where it has seen a challenge", async (_name, open) => {
  const agent = market.agent();
  const seller = await stall("delivers");
  const get = await open(agent, seller.origin);
  for (const habit of ["down", "resets"]) {
    await get("/weather");
    await eventually(async () => expect(await unreachableSince(agent, seller.url)).toBeFalsy());
    for (const path of ["/free", "/weather"]) await get(`${path}?habit=${habit}`).catch(() => {});
    await eventually(async () => expect(await unreachableSince(agent, seller.url)).toBeTruthy());
  }
  expect(await unreachableSince(agent, `${seller.origin}/free`)).toBeFalsy();
});
