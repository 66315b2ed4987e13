import { mkdtemp, readdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { listen } from "../../examples/economy/loopback.ts";
import { spawnScript } from "../harness/scripts.ts";

/** Runs the demo in a shell whose settings name a real data folder and real services, all of which it must leave be. */
async function startDemo(args) {
  const folder = await mkdtemp(join(tmpdir(), "tollbook-test-"));
  const strays = [];
  const real = await listen((request, response) => {
    strays.push(request.url);
    response.end();
  });
  const demo = spawnScript(["examples/demo/main.ts", ...args], {
    TMPDIR: folder,
    TOLLBOOK_DATA_DIR: join(folder, "tollbook-real-data"),
    TOLLBOOK_URL: real.url,
    TOLLBOOK_API_KEY: "tb_the_users_own_key",
    TOLLBOOK_CLICKHOUSE_URL: real.url,
    TOLLBOOK_RPC_URLS: `eip155:8453=${real.url}`,
    TOLLBOOK_RETENTION_DAYS: "1",
    OTEL_EXPORTER_OTLP_ENDPOINT: real.url,
  });
  async function end() {
    await demo.kill();
    await real.close();
    await rm(folder, { recursive: true, force: true });
  }
  const leftovers = async () => (await readdir(folder)).filter((name) => name.startsWith("tollbook"));
  return { demo, strays, leftovers, end };
}

test("with --exit the demo stops paying the money-keeper, balances its books and ends", async ({ onTestFinished }) => {
  const { demo, strays, leftovers, end } = await startDemo(["--exit"]);
  onTestFinished(end);
  expect(await demo.exited, demo.output()).toEqual({ code: 0, signal: null });
  expect(demo.stdout()).toMatch(/Without memory.*\/oracle +(\$ ){20}.*With memory.*\/oracle +(\$ ){2,5}(· ){15}/s);
  expect(demo.stdout()).toMatch(/pending .* \$0\.00\n +approved .*\n +used .*40 pages" +\$0\.50\n/);
  expect(demo.stdout()).toMatch(/all are up .* \d+\n +\/cheap is down .* -\n.* 1\n +after the retest .* \d+\n/);
  expect(demo.stdout()).toMatch(/It got (\d+) of \1 answers/);
  expect(demo.stdout()).toContain("The books equal the token's balances.");
  expect(await leftovers()).toEqual([]);
  expect(strays).toEqual([]);
}, 120_000);

describe("a demo that stays up", () => {
  let run: Awaited<ReturnType<typeof startDemo>>;
  let url: string;
  let key: string;
  const get = async (path) => (await fetch(url + path, { headers: { authorization: `Bearer ${key}` } })).json();

  beforeAll(async () => {
    run = await startDemo([]);
    await run.demo.waitForOutput(/Ctrl-C/, 140_000);
    [, url, key] = run.demo.stdout().match(/(http:\S+)\/#key=(\w+)/);
  }, 150_000);
  afterAll(() => run.end());

  test("suggests requests that work", async () => {
    const [, authorization] = run.demo.stdout().match(/Authorization: (Bearer \w+)/);
    const urls = [...run.demo.stdout().matchAll(/curl .* "(http.+)"/g)].map(([, each]) => each);
    const answers = await Promise.all(urls.map((each) => fetch(each, { headers: { authorization } })));
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 200]);
  });

  test("says that its history is simulated, and keeps it out of the story's figures", async () => {
    expect(run.demo.stdout()).toContain("All that shows as live money is simulated.");
    const story = await get("/v1/summary?agentId=without-memory");
    expect(story).toMatchObject({ live: { payments: 0 }, test: { payments: 60, wastedUsd: "1" } });
    const { groups } = await get("/v1/summary?groupBy=endpoint");
    const hosts = groups.filter(({ live }) => live.payments > 0).map((group) => new URL(group.key).host);
    expect(hosts.length).toBeGreaterThan(10);
    expect(hosts.filter((host) => !host.endsWith(".example.com"))).toEqual([]);
  });

  test("has something for every page to show", async () => {
    const { live, groups } = await get("/v1/summary?groupBy=day");
    expect(groups.length).toBeGreaterThanOrEqual(28);
    const { pending: _, ...ended } = live.outcomes;
    expect(Math.min(...Object.values(ended), live.unpriced)).toBeGreaterThan(0);
    const wasted = await get("/v1/payments?outcome=paid_not_delivered&limit=1000");
    expect(wasted.items.map(({ evidence }) => evidence)).toContain("chain");
  });

  test("shows the same figures at any date and hour", async () => {
    const { live } = await get("/v1/summary");
    expect(live).toMatchObject({ payments: 3855, spendUsd: "64.03", wastedUsd: "4.86", revenueUsd: "32.266" });
    expect(await get("/v1/budgets/designer")).toMatchObject({ spentTodayUsd: "1.87", remainingUsd: "0.13" });
  });

  test("has customers, one of whom its budget has stopped", async () => {
    const { groups } = await get("/v1/summary?groupBy=tag.customer");
    expect(new Set(groups.map((group) => group.key))).toEqual(new Set(["acme", "globex", "initech", "umbrella", null]));
    expect(await get("/v1/budgets/tags/customer/initech")).toMatchObject({ remainingUsd: "0.03" });
    const titles = async () => (await get("/v1/alerts")).items.map(({ title }) => title);
    await expect.poll(titles).toContainEqual(expect.stringMatching(/customer=initech.* stopped/));
  });

  test("has a closed month, whose later refund is an adjustment in this one", async () => {
    const [, month] = run.demo.stdout().match(/The month (\S+) is closed/);
    expect(await get(`/v1/statements/${month}`)).toMatchObject({ closed: true, adjustmentsUsd: "0" });
    await expect
      .poll(() => get(`/v1/statements/${new Date().toISOString().slice(0, 7)}`))
      .toMatchObject({ closed: false, adjustmentsUsd: "-0.25" });
  });

  test.each([
    ["researcher", "excellent", 0.925, 1],
    ["designer", "excellent", 0.925, 1],
    ["trip-planner", "excellent", 0.925, 1],
    ["trader", "good", 0.775, 0.875],
    ["crawler", "poor", 0, 0.45],
  ])("rates %s as %s, well clear of the next level", async (agentId, level, least, most) => {
    const { reputation } = (await get("/v1/agents")).items.find(({ id }) => id === agentId);
    expect(reputation.level).toBe(level);
    expect(reputation.score).toBeGreaterThan(least);
    expect(reputation.score).toBeLessThan(most);
  });

  test("sells one of its real APIs at two prices", async () => {
    const { items } = await get("/v1/payments?agentId=with-memory&limit=1000");
    const arms = items.filter(({ variant }) => variant).map(({ variant, usd }) => `${variant} ${usd}`);
    expect(new Set(arms)).toEqual(new Set(["usual 0.002", "dearer 0.003"]));
  });

  test("simulates a payment in the form that the SDK gave a real one", async () => {
    async function formOf(agentId) {
      const { items } = await get(`/v1/payments?agentId=${agentId}&outcome=delivered&limit=1000`);
      const { events } = await get(`/v1/payments/${items.find(({ variant }) => variant).id}`);
      const forms = events.map(({ source, eventType, metadata: { simulated, capability, tags, ...rest } }) => {
        const fields = Object.entries(rest).map(([name, value]) => `${name}:${typeof value}`);
        return `${source} ${eventType} ${fields.sort()}`;
      });
      return forms.sort();
    }
    expect(await formOf("researcher")).toEqual(await formOf("with-memory"));
  });

  test("touches nothing of the user's, and Ctrl-C takes server and data away", async () => {
    expect(await run.leftovers()).toEqual([expect.stringMatching(/^tollbook-demo-/)]);
    expect(await run.demo.kill("SIGINT")).toEqual({ code: 0, signal: null });
    await expect.poll(() => fetch(url).catch(() => "refused")).toBe("refused");
    expect(await run.leftovers()).toEqual([]);
    expect(run.strays).toEqual([]);
  });
});
