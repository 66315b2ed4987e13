import { mkdtemp, readdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { spawnScript } from "./harness/scripts.ts";

async function startDemo(args, onTestFinished) {
  const folder = await mkdtemp(join(tmpdir(), "tollbook-test-"));
  // The data folder that a user's shell may name is the one place the demo must keep out of.
  const settings = { TMPDIR: folder, TOLLBOOK_DATA_DIR: join(folder, "tollbook-real-data") };
  const demo = spawnScript(["examples/demo/main.ts", ...args], settings);
  onTestFinished(async () => {
    await demo.kill();
    await rm(folder, { recursive: true, force: true });
  });
  const leftovers = async () => (await readdir(folder)).filter((name) => name.startsWith("tollbook"));
  return { demo, leftovers };
}

test("with --exit the demo stops paying the money-keeper, balances its books and ends", async ({ onTestFinished }) => {
  const { demo, leftovers } = await startDemo(["--exit"], onTestFinished);
  expect(await demo.exited, demo.output()).toEqual({ code: 0, signal: null });
  expect(demo.stdout()).toMatch(/Without memory.*\/oracle +(\$ ){20}.*With memory.*\/oracle +(\$ ){2,5}(· ){15}/s);
  expect(demo.stdout()).toContain("The books equal the token's balances.");
  expect(await leftovers()).toEqual([]);
});

test("without it the suggested requests work, until Ctrl-C takes server and data away", async ({ onTestFinished }) => {
  const { demo, leftovers } = await startDemo([], onTestFinished);
  await demo.waitForOutput(/Ctrl-C/, 50_000);
  const [, authorization] = demo.stdout().match(/Authorization: (Bearer \w+)/);
  const urls = [...demo.stdout().matchAll(/curl .* "(http.+)"/g)].map(([, url]) => url);
  const statuses = await Promise.all(
    urls.map(async (url) => (await fetch(url, { headers: { authorization } })).status),
  );
  expect(statuses).toEqual([200, 200, 200]);
  expect(await leftovers()).toEqual([expect.stringMatching(/^tollbook-demo-/)]);

  expect(await demo.kill("SIGINT")).toEqual({ code: 0, signal: null });
  await expect.poll(() => fetch(urls[0]).catch(() => "refused")).toBe("refused");
  expect(await leftovers()).toEqual([]);
});
