import { afterAll, expect, onTestFinished, test } from "vitest";
import { listen } from "../../examples/economy/loopback.ts";
import { hasBrowser, openBrowser } from "../harness/browser.ts";
import { eventually } from "../harness/eventually.ts";
import { joinTollbook } from "../harness/shared-server.ts";

const server = await joinTollbook();
afterAll(() => server.stop());

const origin = "https://shop.example.com";
const publicKey = (await server.request("POST", "/v1/keys", { body: { role: "public" } })).body.key;

const eventOf = (traceId, eventType, metadata, apiKey = publicKey) => ({
  traceId,
  apiKey,
  eventType,
  source: "client",
  timestamp: Date.now(),
  metadata,
});
const corsOf = ({ headers }) =>
  Object.fromEntries(
    [...headers].flatMap(([name, value]) => (/^access-control-/.test(name) ? [[name.slice(15), value]] : [])),
  );
const ALLOWED = { "allow-origin": origin, "allow-credentials": "true", "expose-headers": "Retry-After" };

test.each([
  ["POST", "/beacon"],
  ["POST", "/v1/events"],
  ["POST", "/v1/advice"],
  ["GET", "/v1/insights?endpoint=/a"],
])("a page may %s %s, and read its refusals", async (method, path) => {
  const asked = { origin, "access-control-request-method": method, "access-control-request-headers": "authorization" };
  const preflight = await server.request("OPTIONS", path, { key: null, headers: asked });
  expect(preflight.status).toBe(204);
  expect(corsOf(preflight)).toMatchObject({ ...ALLOWED, "allow-headers": "authorization" });
  expect(corsOf(preflight)["allow-methods"]).toContain(method);

  const refusal = await server.request(method, path, { key: "wrong", headers: { origin } });
  expect([refusal.status, corsOf(refusal)]).toEqual([401, ALLOWED]);
  expect(refusal.headers.get("vary")).toBe("Origin");
});

test("a page can read why its body was refused", async () => {
  const answer = await server.request("POST", "/beacon", { headers: { origin }, body: "{" });
  expect([answer.status, corsOf(answer)]).toEqual([400, ALLOWED]);
});

test("other routes stay closed to other origins", async () => {
  const headers = { origin, "access-control-request-method": "PUT" };
  const preflight = await server.request("OPTIONS", "/v1/budgets/a", { key: null, headers });
  const answer = await server.request("GET", "/v1/payments", { headers: { origin } });
  expect([preflight.status, corsOf(preflight), answer.status, corsOf(answer)]).toEqual([404, {}, 200, {}]);
});

test("a public key's events are shown as untrusted, and touch no advice, budget or trusted payment", async () => {
  const metadata = { url: "https://public.example.com/a", agentId: "ada", price: "500000" };
  await server.request("PUT", "/v1/budgets/ada", { body: { perDayUsd: "1" } });
  const failure = { ...metadata, status: 500, settled: true, delivered: false };
  const claims = ["own", ..."abcdef"].map((id) => eventOf(id, "PAYMENT_ERROR", failure));
  await server.send([...claims, eventOf("own", "PAYMENT_COMPLETE", metadata, server.apiKey)], { key: null });

  await eventually(async () => expect(await server.payments({ agentId: "ada", trusted: "false" })).toHaveLength(6));
  expect(await server.get("/v1/payments/a")).toMatchObject({ trusted: false, outcome: "paid_not_delivered" });
  expect(await server.get("/v1/payments/own")).toMatchObject({ trusted: true, outcome: "delivered", events: [{}] });
  await eventually(async () =>
    expect(await server.advise({ endpoint: metadata.url, agentId: "ada" })).toMatchObject({
      decision: "pay",
      insight: { interactionCount: 1, successRate: 1 },
      budget: { spentTodayUsd: "0.5", atRiskUsd: "0" },
    }),
  );
  expect((await server.request("GET", "/v1/insights?endpoint=/a", { key: publicKey })).status).toBe(403);
});

test.runIf(hasBrowser)("in Chromium, a page on another origin sends beacons and asks for advice", async () => {
  const site = await listen((_request, response) =>
    response.writeHead(200, { "content-type": "text/html" }).end("shop"),
  );
  const browser = await openBrowser();
  onTestFinished(() => Promise.all([browser.close(), site.close()]).then(() => {}));
  const page = await browser.newPage();
  await page.goto(site.url);

  const endpoint = "https://beacon.example.com/a";
  const bodies = ["text", "blob"].map((id) =>
    JSON.stringify({ events: [eventOf(id, "PAYMENT_COMPLETE", { endpoint })] }),
  );
  const decision = await page.evaluate(
    async ({ url, apiKey, bodies, endpoint }) => {
      navigator.sendBeacon(`${url}/beacon`, bodies[0]);
      navigator.sendBeacon(`${url}/beacon`, new Blob([bodies[1]], { type: "application/json" }));
      const headers = { authorization: `Bearer ${apiKey}`, "content-type": "application/json" };
      const answer = await fetch(`${url}/v1/advice`, { method: "POST", headers, body: JSON.stringify({ endpoint }) });
      return (await answer.json()).decision;
    },
    { url: server.url, apiKey: server.apiKey, bodies, endpoint },
  );
  expect(decision).toBe("pay");
  await eventually(async () =>
    expect((await server.payments({ endpoint })).map(({ id }) => id).sort()).toEqual(["blob", "text"]),
  );
});
