import { createTollbook } from "@tollbook/sdk";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { DAY } from "../../schemas/basics/time-units.ts";
import { clientOf, recorded, sellerOf } from "../../sdk/test/loopback.ts";
import { clockOffsetMs, clockSettings } from "../harness/clock.ts";
import { eventually } from "../harness/eventually.ts";
import { CENT, newId, pastPayment, repeat } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";

const server = await startTollbook();
afterAll(() => server.stop());

const endpoint = "https://guarded.example.com/a";
const makeKey = async (body) => (await server.request("POST", "/v1/keys", { body })).body;

describe("when the server gives no advice", () => {
  const exchange = recorded("wire-v2-express-success");

  async function buy(options, url = endpoint) {
    const tollbook = createTollbook({ url: server.url, adviceTimeoutMs: 20_000, onError() {}, ...options });
    const payFetch = tollbook.wrapFetch(sellerOf(exchange), clientOf(exchange));
    const result = await payFetch(url).then(
      () => "paid",
      ({ advice }) => `${advice.reasons[0].code}: ${advice.reasons[0].message}`,
    );
    await tollbook.close();
    return result;
  }

  async function setBudget(project) {
    const { key } = await makeKey({ role: "admin", project });
    await server.request("PUT", "/v1/budgets/*", { key, body: { perDayUsd: "0" } });
  }

  test("a revoked key, a public key and another agent's key are denied, and no key at all pays", async () => {
    const revoked = await makeKey({ role: "agent" });
    await server.request("DELETE", `/v1/keys/${revoked.id}`);
    const browsers = await makeKey({ role: "public", project: "unbudgeted" });
    const adas = await makeKey({ role: "agent", agentId: "ada" });
    expect(await buy({ apiKey: revoked.key })).toMatch(/^advice_refused: .*was revoked/);
    expect(await buy({ apiKey: browsers.key })).toMatch(/^advice_refused: .*role is public/);
    expect(await buy({ apiKey: adas.key, agentId: "bob" })).toMatch(/^advice_refused: .*only as agent "ada"/);
    expect(await buy({ apiKey: "" })).toBe("paid");
    expect(await buy({ apiKey: "", onUnavailable: "deny" })).toMatch(/^advice_refused: .*set TOLLBOOK_API_KEY/);
  });

  test("an ingest key pays until its project has a budget", async () => {
    const { key } = await makeKey({ role: "ingest", project: "ingesting" });
    expect(await buy({ apiKey: key })).toBe("paid");
    await setBudget("ingesting");
    expect(await buy({ apiKey: key })).toMatch(/^advice_refused: .*role is ingest/);
  });

  test.each([
    ["too long for a query", 280, 1000],
    ["too long for a request", 9000, 1000],
    ["one huge segment", 1, 9_000_000],
  ])("a URL that is %s does not lift a budget", async (_name, segments, segmentLength) => {
    const { key } = await makeKey({ role: "agent", project: "long" });
    await setBudget("long");
    const path = `/${"x-".repeat(segmentLength / 2)}`.repeat(segments);
    expect(await buy({ apiKey: key }, endpoint + path)).not.toBe("paid");
  });

  test("a key over its rate limit is told that its budget needs advice", async () => {
    const limited = await startTollbook({ TOLLBOOK_RATE_LIMIT: "2" });
    onTestFinished(() => limited.stop());
    await limited.request("PUT", "/v1/budgets/ada", { body: { perDayUsd: "0" } });
    const ask = () => limited.request("POST", "/v1/advice", { body: { endpoint, agentId: "ada" } });
    const answers = await Promise.all(repeat(20, ask).map((send) => send()));
    expect(answers.find(({ status }) => status === 429).body).toMatchObject({
      error: { code: "rate_limited" },
      adviceRequired: true,
    });
  });
});

describe("when the buyer's clock is wrong", () => {
  const setBudget = (agentId) => server.request("PUT", `/v1/budgets/${agentId}`, { body: { perDayUsd: "1" } });
  const hold = (agentId, holdId) => server.advise({ endpoint, agentId, holdId, offers: [CENT] });
  const pay = (agentId, holdId, at, ending = "delivered") =>
    server.send(pastPayment({ endpoint, agentId, at, ending, metadata: { holdId } }).events);
  const expectSums = (agentId, heldUsd, spentTodayUsd) =>
    eventually(async () =>
      expect(await server.get(`/v1/budgets/${agentId}`)).toMatchObject({ heldUsd, spentTodayUsd }),
    );
  const restartAt = (offsetMs) =>
    server.restart({ ...clockSettings(), TEST_CLOCK_OFFSET_MS: `${clockOffsetMs() + offsetMs}` });

  test("money counts once, on the day of its hold, also after a restart", async () => {
    for (const agentId of ["skewed", "other", "reusing"]) await setBudget(agentId);
    const ahead = newId();
    await hold("skewed", ahead);
    await pay("skewed", ahead, Date.now() + DAY - 60_000);
    for (const [daysBehind, ending] of [[3], [400], [40, "declined"]]) {
      const holdId = newId();
      await hold("skewed", holdId);
      await pay("skewed", holdId, Date.now() - daysBehind * DAY, ending);
    }
    await hold("reusing", "daily");
    await pay("reusing", "daily", Date.now());
    await expectSums("skewed", "0", "0.03");
    await restartAt(0);
    await expectSums("skewed", "0", "0.03");

    await restartAt(DAY);
    await expectSums("skewed", "0", "0");
    // Another agent's old hold moves no money out of the day, and a hold's name may be used again.
    await pay("other", ahead, Date.now() + DAY);
    await expectSums("other", "0", "0.01");
    await hold("reusing", "daily");
    await pay("reusing", "daily", Date.now() + DAY);
    await expectSums("reusing", "0", "0.01");
  });
});
