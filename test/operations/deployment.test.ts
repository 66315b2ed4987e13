import { readFileSync } from "node:fs";
import { Redis } from "ioredis";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { spawnNode, spawnTollbook } from "../../examples/economy/process.ts";
import { eventually } from "../harness/eventually.ts";
import { pastPayment } from "../harness/past-payments.ts";
import { reservePort } from "../harness/ports.ts";
import { OWNER_KEY, startTollbook } from "../harness/tollbook.ts";
import { readCompose } from "../services/compose.ts";
import { hasServices, startClickHouse, startRedis } from "../services/index.ts";
import { PASSWORD } from "../services/service.ts";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const secrets = { CLICKHOUSE_PASSWORD: PASSWORD, REDIS_PASSWORD: PASSWORD, TOLLBOOK_OWNER_KEY: OWNER_KEY };
const { services, volumes } = readCompose(secrets);
const dockerfile = read("Dockerfile");
const image = dockerfile.split(/^FROM /m).at(-1);
const imageSettings = Object.fromEntries([...image.matchAll(/(TOLLBOOK_\w+)=(\S+)/g)].map((match) => match.slice(1)));
const settingNames = [...read("cli/settings.ts").matchAll(/^ {2}(TOLLBOOK_\w+):/gm)].map(([, name]) => name);

test("the image runs serve as a user who is not root, on a volume, with production dependencies alone", () => {
  expect(image).toMatch(/^USER [1-9]\d*:[1-9]\d*$/m);
  expect(image).toContain(`VOLUME ${imageSettings.TOLLBOOK_DATA_DIR}\n`);
  expect(image).toContain('CMD ["serve"]');
  expect(image).toMatch(/^HEALTHCHECK /m);
  expect(image.match(/--from=.*/g)).toEqual([
    "--from=dependencies /app/node_modules node_modules",
    "--from=build /app/dist dist",
  ]);
  expect(dockerfile).toMatch(/AS dependencies\n.*\nRUN pnpm install --prod --frozen-lockfile/);
});

test("every image is pinned to a release", () => {
  const images = [/^FROM (\S+)/m.exec(dockerfile)[1], services.clickhouse.image, services.redis.image];
  for (const name of images) expect(name).toMatch(/:\d+\.\d+\.\d+/);
});

test.each(Object.keys(secrets))("%s has no default", (name) => {
  expect(() => readCompose({ ...secrets, [name]: "" })).toThrow(name);
  expect(read("docker-compose.yml")).not.toMatch(new RegExp(`\\$\\{${name}(?!:\\?)`));
});

test("the file of secrets reaches neither git nor the image", () => {
  expect(read(".gitignore")).toMatch(/^\.env$/m);
  expect(read(".dockerignore")).toMatch(/^\*\*\/\.env\*$/m);
});

test("only the collector is published, and on loopback", () => {
  expect(Object.values(services).flatMap(({ ports = [] }) => ports)).toEqual(["127.0.0.1:8787:8787"]);
  expect(services.collector.ports).toHaveLength(1);
});

test.each(["clickhouse", "redis", "collector", "worker"])("%s is checked, restarted and has a bounded log", (name) => {
  expect(services[name]).toMatchObject({
    restart: "unless-stopped",
    healthcheck: { test: expect.any(Array) },
    logging: { options: { "max-size": "10m" } },
  });
  // A fixed name would forbid a second one.
  expect(services[name]).not.toHaveProperty("container_name");
});

test("the databases keep their data on named volumes", () => {
  expect(Object.keys(volumes)).toEqual(["clickhouse", "redis"]);
  expect(services.clickhouse.volumes).toContain("clickhouse:/var/lib/clickhouse");
  expect(services.redis.volumes).toContain("redis:/data");
});

test("ClickHouse's busy system logs are off", () => {
  const [path] = services.clickhouse.volumes.find((volume) => volume.includes("/config.d/")).split(":");
  for (const log of ["asynchronous_metric", "metric", "query", "text", "trace", "part", "processors_profile"]) {
    expect(read(path)).toContain(`<${log}_log remove="1"/>`);
  }
});

test("every setting that the deployment passes is one that Tollbook reads", () => {
  const passed = Object.keys({ ...imageSettings, ...services.collector.environment, ...services.worker.environment });
  const standardNames = read("docs/reference/telemetry.md").match(/OTEL_\w+/g);
  expect([...settingNames, ...standardNames]).toEqual(expect.arrayContaining(passed));
});

test("the reference names every setting", () => {
  expect(settingNames.filter((name) => !read("docs/reference/settings.md").includes(`\`${name}\``))).toEqual([]);
});

describe.runIf(hasServices)("with the compose file's commands and environment", () => {
  let [redis, clickHouse, collector, worker, settings] = [];

  /** Only the addresses differ from those in a container. */
  async function settingsOf({ environment }) {
    const moved = (url, service) => Object.assign(new URL(url), { host: new URL(service.url).host }).href;
    return {
      ...imageSettings,
      ...environment,
      TOLLBOOK_HOST: "127.0.0.1",
      TOLLBOOK_PORT: `${await reservePort()}`,
      TOLLBOOK_WORKER_PORT: `${await reservePort()}`,
      TOLLBOOK_REDIS_URL: moved(environment.TOLLBOOK_REDIS_URL, redis),
      TOLLBOOK_CLICKHOUSE_URL: moved(environment.TOLLBOOK_CLICKHOUSE_URL, clickHouse),
    };
  }
  async function health() {
    const checks = settings.map((each) => spawnNode(["deploy/healthcheck.js"], each).exited);
    return (await Promise.all(checks)).map(({ code }) => code);
  }

  beforeAll(async () => {
    [redis, clickHouse] = await Promise.all([startRedis(services.redis.command.slice(1)), startClickHouse()]);
    settings = [await settingsOf(services.collector), await settingsOf(services.worker)];
    worker = spawnTollbook(services.worker.command, settings[1]);
    collector = await startTollbook(settings[0], services.collector.command);
    await worker.waitForOutput(/worker is running/);
  });
  afterAll(() => Promise.all([collector?.stop(), worker?.kill("SIGKILL"), redis?.stop(), clickHouse?.stop()]));

  test("Redis syncs each write and evicts nothing, so that the start warns of nothing", async () => {
    const client = new Redis(redis.url);
    const config = await Promise.all(
      ["appendonly", "appendfsync", "maxmemory-policy"].map(async (name) => (await client.config("GET", name))[1]),
    );
    client.disconnect();
    expect(config).toEqual(["yes", "always", "noeviction"]);
    expect(collector.output() + worker.output()).not.toContain("warning");
  });

  test("a payment reaches the books", async () => {
    await collector.send(pastPayment({ endpoint: "/a" }).events);
    await eventually(async () => expect((await collector.summary()).live.spendUsd).toBe("0.01"));
  });

  test("the health check passes for both roles, and fails while Redis is away", async () => {
    await eventually(async () => expect(await health()).toEqual([0, 0]));
    await redis.kill();
    expect(await health()).toEqual([1, 1]);
  });
});
