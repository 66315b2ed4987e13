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
