// Starting and stopping `tollbook serve`.
import { mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { listen } from "../../examples/economy/loopback.ts";
import { spawnTollbook } from "../../examples/economy/process.ts";
import { eventually } from "../harness/eventually.ts";
import { eventsOf, pastPayments, repeat } from "../harness/past-payments.ts";
import { OWNER_KEY, startTollbook } from "../harness/tollbook.ts";

const folder = await mkdtemp(join(tmpdir(), "tollbook-test-"));
afterAll(() => rm(folder, { recursive: true, force: true }));

async function start(settings) {
  const server = await startTollbook(settings);
  onTestFinished(() => server.stop());
  return server;
}

/** The one line with which the server declines to start. */
async function refusal(settings) {
  const child = spawnTollbook("serve", { TOLLBOOK_PORT: "0", TOLLBOOK_OWNER_KEY: OWNER_KEY, ...settings }, folder);
  onTestFinished(() => child.kill("SIGKILL"));
  const { code } = await child.exited;
  expect(code).toBeGreaterThan(0);
  expect(child.output()).toMatch(/^.+\n$/);
  return child.stderr();
}

test.each([
  ["TOLLBOOK_PORT", "eighty"],
  ["TOLLBOOK_PORT", "70000"],
  ["TOLLBOOK_ASSETS", "[not json"],
])("%s=%s gets one line that names the setting", async (name, value) => {
  expect(await refusal({ [name]: value })).toContain(name);
});

test("a data folder that is a file gets one line that names it", async () => {
  const file = join(folder, "a-file");
  await writeFile(file, "");
  expect(await refusal({ TOLLBOOK_DATA_DIR: file })).toContain(file);
});

test("a taken port gets one line that names it", async () => {
  const squatter = await listen();
  onTestFinished(() => squatter.close());
  expect(await refusal({ TOLLBOOK_PORT: `${squatter.port}` })).toContain(`${squatter.port}`);
});

test("a data folder in use gets one line that names it, and its server carries on", async () => {
  const server = await start();
  expect(await refusal({ TOLLBOOK_DATA_DIR: server.dataDir })).toContain(server.dataDir);
  await server.send(eventsOf(pastPayments(["delivered"], { endpoint: "https://still.example.com/here" })));
  await eventually(async () => expect(await server.payments()).toHaveLength(1));
});

test.each(["SIGTERM", "SIGINT"])("%s ends it cleanly, and the next start has all that it accepted", async (signal) => {
  const server = await start();
  await server.send(eventsOf(pastPayments(repeat(50, "delivered"), { endpoint: "https://shop.example.com/paid" })));
  expect(await server.kill(signal)).toEqual({ code: 0, signal: null });
  expect(server.child().stderr()).toBe("");

  await server.restart();
  await eventually(async () => expect((await server.summary()).live).toMatchObject({ payments: 50, spendUsd: "0.5" }));
});

test("a first start listens on loopback and makes a key, which it prints once and does not store", async () => {
  const server = await start({ TOLLBOOK_OWNER_KEY: undefined });
  expect(new URL(server.url).hostname).toBe("127.0.0.1");
  await server.restart();
  expect(await server.payments()).toEqual([]);
  expect(server.child().output()).not.toContain(server.apiKey);

  await server.kill("SIGTERM");
  const files = (await readdir(server.dataDir, { recursive: true, withFileTypes: true })).filter((each) =>
    each.isFile(),
  );
  expect(files).not.toHaveLength(0);
  for (const file of files)
    expect(await readFile(join(file.parentPath, file.name), "latin1")).not.toContain(server.apiKey);
});
