import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { canonicalJson } from "../../../schemas/basics/json.ts";
import { adviceOf, CASES, clientOf, decoded, recorded, sellerOf, startRig } from "../../test/loopback.ts";
import { createTollbook, PaymentDeniedError } from "../index.ts";

const URL = "https://API.example.com/items/42?token=hunter2";
const success = recorded("wire-v2-express-success");
const failure = recorded("wire-v2-express-upfront-handler-500");
const call = (rig, exchange, init) => rig.tollbook.wrapFetch(sellerOf(exchange), clientOf(exchange))(URL, init);
const last = async (rig) => rig.tollbook.flush().then(() => rig.events.at(-1));
const names = readdirSync(CASES).flatMap((file) => /^(wire|field)-v.*(?=\.json)/.exec(file)?.[0] ?? []);

test.each(names)("%s passes through unchanged and is recorded without secrets", async (name) => {
  const exchange = recorded(name);
  const { challenge, proof, response } = exchange;
  const rig = await startRig();
  const answer = await call(rig, exchange).then((given) => given.text(), String);
  expect(answer).toBe(proof ? (response?.body ?? "Error: wrapped: fetch failed") : challenge.body);
  const event = await last(rig);
  expect(rig.errors).toEqual([]);
  if (!proof) {
    expect(rig.types()).toEqual(exchange.expect.payment ? ["402_RECEIVED", "PAYMENT_ERROR"] : ["402_RECEIVED"]);
    expect([event.paymentId, rig.questions.length]).toEqual([undefined, exchange.expect.payment ? 1 : 0]);
    return;
  }
  const { payload } = decoded(proof);
  const end = response?.status < 400 ? "PAYMENT_COMPLETE" : "PAYMENT_ERROR";
  expect(rig.types()).toEqual(["402_RECEIVED", "PAYMENT_SIGNED", "PAYMENT_SUBMITTED", end]);
  expect(event.paymentId).toBe(createHash("sha256").update(canonicalJson(payload)).digest("hex").slice(0, 32));
  expect(rig.questions).toHaveLength(1);
  expect(event.metadata).toMatchObject({
    endpoint: "https://api.example.com/items/:id",
    agentId: "ada",
    protocol: "x402",
    asset: expect.stringMatching(/^0x/),
    payer: (payload.authorization ?? payload.permit2Authorization).from,
    holdId: rig.questions[0].holdId,
  });
  expect(JSON.stringify([rig.events, rig.questions])).not.toMatch(
    new RegExp(`hunter2|${payload.signature.slice(2, 40)}`),
  );
});

test.each([
  ["v2-express-upto-partial", { amount: "100000", settledAmount: "37000", settled: true, transferMethod: "permit2" }],
  ["v2-express-upto-no-allowance", { status: 412, verified: false, reason: "permit2_allowance_required" }],
  ["v2-express-settlement-pending", { settled: false, verified: undefined, reason: "settlement_pending" }],
  ["v1-express-insufficient-funds", { settled: undefined, verified: undefined, reason: "insufficient_funds" }],
  ["v2-express-client-abort-after-paying", { status: undefined, reason: "network_error" }],
])("the last event of %s says what the answer did", async (name, facts) => {
  const rig = await startRig();
  await call(rig, recorded(`wire-${name}`)).catch(() => {});
  const { metadata } = await last(rig);
  expect(Object.fromEntries(Object.keys(facts).map((key) => [key, metadata[key]]))).toEqual(facts);
});

test("a free call reaches fetch with its own arguments and leaves no event", async () => {
  const rig = await startRig();
  const [request, init, response] = [new Request(URL), { headers: [["a", "b"]] }, new Response("free")];
  const inner = vi.fn(async () => response);
  expect(await rig.tollbook.wrapFetch(inner, (traced) => traced)(request, init)).toBe(response);
  expect(inner.mock.calls[0][0]).toBe(request);
  expect(inner.mock.calls[0][1]).toBe(init);
  expect(rig.tollbook.stats()).toEqual({ queued: 0, sent: 0, dropped: 0 });
});

test("a denial reaches the caller through the client's own error, as one declined event", async () => {
  const rig = await startRig();
  rig.advise = () => [200, adviceOf(["deny"], "unreliable")];
  const error = await call(rig, success).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(PaymentDeniedError);
  expect((await last(rig)).metadata).toMatchObject({ reason: "unreliable", holdId: rig.questions[0].holdId });
  expect(rig.types()).toEqual(["402_RECEIVED", "PAYMENT_ERROR"]);
  vi.resetModules();
  const copy = await import("../index.ts");
  expect(copy.PaymentDeniedError).not.toBe(PaymentDeniedError);
  expect([error, new Error(), null].map((value) => value instanceof copy.PaymentDeniedError)).toEqual([
    true,
    false,
    false,
  ]);
});

test("a proof for the denied one of two offers is not sent", async () => {
  const exchange = recorded("wire-v2-express-multi-accepts-second");
  const rig = await startRig();
  rig.advise = () => [200, adviceOf(["pay", "deny"], "over_call_limit")];
  const seller = vi.fn(sellerOf(exchange));
  await expect(rig.tollbook.wrapFetch(seller, clientOf(exchange))(URL)).rejects.toThrow(PaymentDeniedError);
  expect([seller.mock.calls.length, (await last(rig)).metadata.reason]).toEqual([1, "over_call_limit"]);
  rig.advise = () => [200, adviceOf(["deny", "pay"], "over_call_limit")];
  expect((await call(rig, exchange)).status).toBe(200);
});

test("a retry without a proof keeps its hold, and a second proof gets its own", async () => {
  const rig = await startRig();
  await rig.tollbook.wrapFetch(sellerOf(success), (traced) => async (url) => {
    for (const headers of [undefined, undefined, success.proof]) await traced(url, { headers });
    return traced(url, { headers: new Headers(failure.proof) });
  })(URL);
  await rig.tollbook.flush();
  const holds = rig.events
    .filter((event) => event.eventType === "PAYMENT_SIGNED")
    .map((event) => event.metadata.holdId);
  expect(rig.questions.map((question) => question.holdId)).toEqual(holds);
  expect([new Set(holds).size, new Set(rig.events.map((event) => event.traceId)).size]).toEqual([2, 1]);
  expect(rig.types()).not.toContain("PAYMENT_ERROR");
});

test("without pay, proofs find their challenges, and a hold that is left over is freed at close", async () => {
  const exchange = recorded("wire-v1-express-success");
  const rig = await startRig();
  rig.advise = () => [200, adviceOf(["pay"], undefined, { budget: {} })];
  const traced = rig.tollbook.wrapFetch(sellerOf(exchange));
  await Promise.all([traced(URL), traced(URL)]);
  await traced(URL, { headers: { "X-Payment": exchange.proof["x-payment"] } });
  await rig.tollbook.close();
  const [paid, freed] = rig.events.slice(-2).map((event) => event.metadata);
  expect([paid.asset, freed.reason]).toEqual([freed.asset, "not_paid"]);
  expect([paid.holdId, freed.holdId].sort()).toEqual(rig.questions.map((question) => question.holdId).sort());
});

test("advice is told of the last eight results once one is a failure, reports included", async () => {
  const rig = await startRig();
  const response = await call(rig, success);
  await call(rig, recorded("wire-v2-express-post-success"));
  expect(rig.questions[1].recent).toBeUndefined();
  expect(rig.tollbook.report(response, { delivered: false, reason: "empty" })).toBe(true);
  expect(rig.tollbook.report(new Response(), { delivered: false })).toBe(false);
  for (let round = 0; round < 10; round++) await call(rig, failure);
  expect(rig.questions[2].recent.map((event) => event.metadata.reason)).toEqual([undefined, "empty"]);
  expect(rig.questions.at(-1).recent.map((event) => event.metadata.status)).toEqual(Array(8).fill(500));
});

test("a collector that answered and then hangs is asked once, and again in the background until it is back", async () => {
  const rig = await startRig({ adviceTimeoutMs: 1000 });
  await rig.tollbook.advise({ endpoint: URL });
  rig.advise = () => undefined;
  for (let round = 0; round < 10; round++) expect((await call(rig, success)).status).toBe(200);
  rig.advise = () => [200, adviceOf(["deny"], "unreliable")];
  expect(rig.questions.filter((question) => question.holdId).length).toBeLessThan(2);
  await vi.waitFor(() => expect(call(rig, success)).rejects.toThrow(PaymentDeniedError), 20_000);
});

test("without advice it pays, until an advice has shown a budget", async () => {
  const rig = await startRig();
  const answers = [[503], [200, adviceOf(["pay"], undefined, { budget: {} })], [503]];
  rig.advise = () => answers.shift();
  expect([(await call(rig, success)).status, (await call(rig, success)).status]).toEqual([200, 200]);
  await expect(call(rig, success)).rejects.toMatchObject({ advice: { reasons: [{ code: "advice_unavailable" }] } });
});

test("an abort while advice is awaited rejects with the signal's reason, and nothing is signed", async () => {
  const rig = await startRig();
  const controller = new AbortController();
  rig.advise = () => controller.abort("enough");
  await expect(rig.tollbook.wrapFetch(sellerOf(success))(URL, { signal: controller.signal })).rejects.toBe("enough");
  expect((await last(rig)).metadata.reason).toBe("aborted");
  expect(rig.types()).toEqual(["402_RECEIVED", "PAYMENT_ERROR"]);
});

test("callbacks that throw or reject break nothing", async () => {
  const rig = await startRig({ onAdvice: () => JSON.parse("{"), onError: () => Promise.reject(new Error("no")) });
  expect((await call(rig, success)).status).toBe(200);
});

test("a 402 whose body never ends, or is endless, is handed on", async () => {
  const rig = await startRig();
  for (const pull of [() => new Promise(() => {}), (stream) => stream.enqueue(new Uint8Array(65_536))]) {
    const response = new Response(new ReadableStream({ pull }), { status: 402 });
    expect(await rig.tollbook.wrapFetch(async () => response)(URL)).toBe(response);
    expect(response.bodyUsed).toBe(false);
  }
});

test("a seller's own dollar price is not passed on", async () => {
  const rig = await startRig();
  const body = '{"x402Version":1,"accepts":[{"maxAmountRequired":100000000000000000001,"usd":"0","price":0}]}';
  await call(rig, { challenge: { status: 402, body } });
  expect(rig.questions[0].offers).toEqual([{ protocol: "x402", amount: "100000000000000000001" }]);
});

test.each([
  { url: "localhost:8787" },
  { batchSize: 0 },
  { denyOn: ["typo"] },
  { onUnavailable: "no" },
  { apiKey: "a\nb" },
])("the option %j is refused by name", (options) => {
  expect(() => createTollbook(options)).toThrow(`${Object.keys(options)} must`);
});

const hints = (rig) => rig.errors.map(({ message }) => message);
const receipted = (headers) => async () => new Response("", { headers: { ...success.response.headers, ...headers } });

test("wrapped around a paying fetch, it says so once", async () => {
  const rig = await startRig();
  const paying = clientOf(success)(sellerOf(success));
  for (let round = 0; round < 3; round++) expect((await rig.tollbook.wrapFetch(paying)(URL)).status).toBe(200);
  expect(hints(rig)).toEqual([expect.stringContaining("no proof was seen")]);
});

test("without onError that goes to the console, even after another error", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const rig = await startRig({ onError: undefined });
  rig.advise = () => [503];
  await call(rig, success);
  await rig.tollbook.wrapFetch(receipted())(URL);
  expect(warn.mock.calls.flat()).toEqual([expect.stringContaining("503"), expect.stringContaining("wrapFetch")]);
  warn.mockRestore();
});

test("a receipt from a cache, from a traced fetch inside, or after a proof that was seen accuses nobody", async () => {
  const rig = await startRig();
  await rig.tollbook.wrapFetch(receipted({ age: "3" }))(URL);
  await rig.tollbook.wrapFetch(rig.tollbook.wrapFetch(sellerOf(success), clientOf(success)))(URL);
  const traced = rig.tollbook.wrapFetch(receipted());
  await traced(URL, { headers: success.proof });
  await traced(URL);
  expect(hints(rig)).toEqual([]);
});

test.each([
  ["a challenge without terms", { challenge: { status: 402, body: "{}" } }, 1],
  ["a delivery without a receipt", { ...success, response: { status: 200, body: "" } }, 1],
  ["a payment whose headers are exposed", success, 0],
  ["terms in the body", recorded("wire-v1-express-success"), 0],
  ["a seller's error", recorded("wire-v2-express-handler-500"), 0],
])("across origins, %s names Access-Control-Expose-Headers if it may be the cause", async (_, exchange, times) => {
  const rig = await startRig();
  await call(rig, exchange);
  expect(hints(rig)).toEqual([]);
  const foreign = async (...args) =>
    Object.defineProperty(await sellerOf(exchange)(...args), "type", { value: "cors" });
  for (let round = 0; round < 2; round++) await rig.tollbook.wrapFetch(foreign, clientOf(exchange))(URL);
  expect(hints(rig)).toEqual(Array(times).fill(expect.stringContaining("Access-Control-Expose-Headers")));
});
