import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { adviceOf, clientOf, listen, recorded, sellerOf, startRig } from "../../test/loopback.ts";

const success = recorded("wire-v2-express-success");
const buy = ({ tollbook }) =>
  tollbook
    .wrapFetch(
      sellerOf(success),
      clientOf(success),
    )("https://api.example.com/a")
    .then(
      () => "paid",
      (error) => error.advice.reasons[0].code,
    );
const failing = (status, beside) => () => [status, { error: { message: "the server's words" }, ...beside }];

test.each([
  [400, {}, {}, "advice_refused"],
  [401, {}, {}, "advice_refused"],
  [403, {}, {}, "advice_refused"],
  [413, {}, {}, "advice_refused"],
  [401, {}, { apiKey: "" }, "paid"],
  [400, {}, { apiKey: "" }, "paid"],
  [403, { adviceRequired: false }, {}, "paid"],
  [429, { adviceRequired: true }, {}, "advice_unavailable"],
  [500, { adviceRequired: true }, {}, "advice_unavailable"],
  [404, {}, {}, "paid"],
  [503, {}, {}, "paid"],
  [401, {}, { onUnavailable: "pay" }, "paid"],
  [429, { adviceRequired: true }, { onUnavailable: "pay" }, "paid"],
  [401, {}, { apiKey: "", onUnavailable: "deny" }, "advice_refused"],
  [403, { adviceRequired: false }, { onUnavailable: "deny" }, "advice_refused"],
])("the answer %i %j, under the options %j, ends as %s and is reported", async (status, beside, options, expected) => {
  const rig = await startRig(options);
  rig.advise = failing(status, beside);
  expect(await buy(rig)).toBe(expected);
  const consequence = expected === "paid" ? "no budget limited them" : "denied 1 payment";
  const lacksKey = status === 401 && options.apiKey === "";
  const cause = lacksKey ? "no key was given; set TOLLBOOK_API_KEY" : "the server's words";
  expect(rig.errors.map(String)).toEqual([expect.stringMatching(`${consequence}.*${cause}`)]);
});

test("a refused key stays denied through an outage, until an advice comes", async () => {
  const rig = await startRig();
  const answers = [[401], [503], [200, adviceOf(["pay"])], [503]];
  rig.advise = () => answers.shift();
  const results = [await buy(rig), await buy(rig), await buy(rig), await buy(rig)];
  expect(results).toEqual(["advice_refused", "advice_unavailable", "paid", "paid"]);
});

test("first calls that run at once all wait for a slow advice", async () => {
  const url = await listen(async (request, response) => {
    await json(request);
    if (request.url === "/v1/advice") await sleep(700);
    response.end(JSON.stringify(adviceOf(["deny"], "over_budget")));
  });
  const rig = await startRig({ url, adviceTimeoutMs: undefined });
  expect(await Promise.all([buy(rig), buy(rig), buy(rig)])).toEqual(Array(3).fill("over_budget"));
});

const BUDGETED = { ...adviceOf(["pay"]), budget: { agentId: "*" } };
const errorOf = ({ tollbook }) =>
  tollbook
    .wrapFetch(
      sellerOf(success),
      clientOf(success),
    )("https://api.example.com/a")
    .catch((error) => error);

test.each([
  ["a budget has been seen", {}, BUDGETED, "over_budget"],
  ["the user has chosen to deny", { onUnavailable: "deny" }, adviceOf(["pay"]), "over_budget"],
  ["no budget applies", {}, adviceOf(["pay"]), "paid"],
  ["the user has chosen to pay", { onUnavailable: "pay" }, BUDGETED, "paid"],
])("a slow advice is waited for only if a timeout would deny: %s", async (_when, options, first, expected) => {
  let asked = 0;
  const url = await listen(async (request, response) => {
    await json(request);
    if (request.url !== "/v1/advice" || asked++ === 0) return response.end(JSON.stringify(first));
    // Where the SDK should give up, no answer ever comes.
    if (expected !== "paid") response.end(await sleep(700, JSON.stringify(adviceOf(["deny"], "over_budget"))));
  });
  const rig = await startRig({ url, adviceTimeoutMs: undefined, ...options });
  expect([await buy(rig), await buy(rig)]).toEqual(["paid", expected]);
  expect(String(rig.errors).includes("within 500 ms")).toBe(expected === "paid");
});

test("a call that is waiting when another learns of a budget is not denied after the short wait", async () => {
  const rig = await startRig({ adviceTimeoutMs: undefined });
  const answers = [[200, adviceOf(["pay"])], undefined, [200, BUDGETED], [200, BUDGETED]];
  rig.advise = () => answers.shift();
  await buy(rig);
  expect(await Promise.all([buy(rig), buy(rig)])).toEqual(["paid", "paid"]);
  expect(rig.questions[3].holdId).toBe(rig.questions[1].holdId);
});

test("a denial names the option for the wait after a timeout, and after no other failure", async () => {
  const rig = await startRig({ onUnavailable: "deny", adviceTimeoutMs: 200 });
  rig.advise = () => undefined;
  expect((await errorOf(rig)).message).toMatch(/within 200 ms.*adviceTimeoutMs.*--advice-timeout/);
  const failed = await startRig({ onUnavailable: "deny" });
  failed.advise = failing(503);
  expect((await errorOf(failed)).message).toBe("Payment denied: Tollbook's advice could not be had.");
});

const [NEW, DEGRADED, UNPRICED] = ["new_endpoint", "degraded", "unpriced"].map((code) => ({
  code,
  message: `${code}.`,
}));

test.each([
  ["the reason that the server names", { reasons: [DEGRADED, NEW, UNPRICED], deniedBy: UNPRICED }, "unpriced"],
  ["what an older server has against it", { reasons: [NEW, UNPRICED] }, "unpriced"],
  ["an older server's only reason", { reasons: [NEW] }, "new_endpoint"],
])("a denial gives %s", async (_which, verdict, code) => {
  const rig = await startRig();
  rig.advise = () => [200, adviceOf(["deny"], undefined, verdict)];
  expect((await errorOf(rig)).message).toBe(`Payment denied: ${code}.`);
  await rig.tollbook.flush();
  expect(rig.events.at(-1).metadata.reason).toBe(code);
});

test("before the first advice, a short timeout does not make the next call skip asking", async () => {
  const rig = await startRig({ adviceTimeoutMs: 400 });
  rig.advise = () => undefined;
  expect([await buy(rig), await buy(rig)]).toEqual(["paid", "paid"]);
  await expect.poll(() => rig.questions.filter(({ holdId }) => holdId).length).toBe(2);
});

test("many payments without advice make two reports, whose counts add up", async () => {
  const rig = await startRig();
  rig.advise = failing(503);
  for (let round = 0; round < 20; round++) await buy(rig);
  await rig.tollbook.close();
  expect(rig.errors.map(({ count }) => count)).toEqual([1, 19]);
});

test("a fault in tracing is reported as a payment without advice, and denied once a budget is known", async () => {
  const rig = await startRig();
  const payFetch = rig.tollbook.wrapFetch(sellerOf(success), clientOf(success));
  // Tracing writes the method in capitals, which fails for anything but a string.
  const buyUntraceably = () => payFetch("https://api.example.com/a", { method: { toString: () => "GET" } });
  expect((await buyUntraceably()).status).toBe(200);
  expect(rig.errors.map(String)).toContainEqual(expect.stringContaining("no budget limited them"));
  rig.advise = () => [200, { ...adviceOf(["pay"]), budget: { agentId: "*" } }];
  expect(await buy(rig)).toBe("paid");
  await expect(buyUntraceably()).rejects.toMatchObject({ advice: { reasons: [{ code: "advice_unavailable" }] } });
});
