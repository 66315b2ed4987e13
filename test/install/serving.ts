// What an installed `tollbook` must do, however it got there.
import { readdir, readFile } from "node:fs/promises";
import { isBuiltin } from "node:module";
import { delimiter, join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { spawnProgram } from "../../examples/economy/process.ts";
import { hasBrowser, openBrowser } from "../harness/browser.ts";
import { eventually } from "../harness/eventually.ts";
import { type Market, openMarket } from "../harness/market.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { ROOT, readManifest, run, USERS_SHELL } from "./project.ts";

/** A static or dynamic import, or a file looked up in a package. It captures the package's name. */
const IMPORT = /(?:^(?:import|export) (?:.* from )?|\bimport\(|\)\.resolve\()"((?:@[\w.-]+\/)?\w[\w.:-]*)[^"]*"/gm;

export function testServing(project: string): void {
  const installed = join(project, "node_modules/tollbook");
  const bin = join(project, "node_modules/.bin/tollbook");
  let market: Market;
  let browser: Browser | undefined;

  beforeAll(async () => {
    const server = await startTollbook(USERS_SHELL, "serve", (command, settings) =>
      spawnProgram(bin, [command].flat(), settings, project),
    );
    market = await openMarket(server);
  });
  afterAll(() => Promise.all([market?.close(), browser?.close()]));

  async function open(path: string): Promise<Page> {
    browser ??= await openBrowser();
    const page = await browser.newPage();
    await page.goto(market.server.url + path);
    return page;
  }

  test("the package holds the build, the README and the licence", async () => {
    const names = (await readdir(installed)).filter((name) => name !== "node_modules");
    expect(names.sort()).toEqual(["LICENSE", "README.md", "dist", "package.json"]);
    expect(await run(project, bin, "--version")).toBe(`${(await readManifest(ROOT)).version}\n`);
  });

  test("it depends on all that it imports, and on nothing else", async () => {
    const scripts = (await readdir(join(installed, "dist"))).filter((name) => name.endsWith(".js"));
    const code = await Promise.all(scripts.map((name) => readFile(join(installed, "dist", name), "utf8")));
    const imported = [...code.join("\n").matchAll(IMPORT)].map(([, name = ""]) => name);
    const { dependencies } = await readManifest(installed);
    expect(new Set(imported.filter((name) => !isBuiltin(name)))).toEqual(new Set(Object.keys(dependencies)));
  });

  test("it records a real payment from both sides, and the command lists it", async () => {
    const routes = { "/weather": { price: "$0.01", serve: () => ({ status: 200, body: "sunny" }) } };
    const seller = await market.seller({ routes });
    const agent = market.agent();
    expect(await (await agent.fetch(`${seller.url}/weather`)).text()).toBe("sunny");

    const payment = { outcome: "delivered", charged: "yes", usd: "0.01", sides: ["buyer", "seller"] };
    await eventually(async () => expect(await agent.onlyPayment()).toMatchObject(payment));
    const { url, apiKey } = market.server;
    const listed = await run(project, bin, "payments", "--json", "--url", url, "--key", apiKey);
    expect(listed).toContain((await agent.onlyPayment()).id);
  });

  test("`run` budgets a Node program, and finds the preloads in the package", async () => {
    const seller = await market.seller({
      routes: { "/news": { price: "$0.01", serve: () => ({ status: 200, body: "" }) } },
    });
    const { url, apiKey, request } = market.server;
    await request("PUT", "/v1/budgets/installed", { body: { perDayUsd: "0.001" } });
    const under = (...command: string[]) =>
      run(project, bin, "run", "--url", url, "--key", apiKey, "--agent", "installed", "--", ...command);
    const script = `fetch("${seller.url}/news").then(({ status }) => console.log(status))`;
    expect(await under(process.execPath, "--eval", script)).toBe("403\n");
    const [preloads = ""] = (await under("printenv", "PYTHONPATH")).trim().split(delimiter);
    expect(await readdir(preloads)).toContain("sitecustomize.py");
  });

  test.runIf(hasBrowser)("its dashboard signs in and shows a payment", async () => {
    const { server } = market;
    const routes = { "/report": { price: "$0.02", serve: () => ({ status: 200, body: "done" }) } };
    const agent = market.agent();
    await agent.fetch(`${(await market.seller({ routes })).url}/report`);
    const { id } = await eventually(() => agent.onlyPayment());

    const page = await open(`/#key=${server.apiKey}`);
    await page.getByRole("navigation").first().waitFor();
    await page.goto(`${server.url}/#/payment?id=${id}`);
    expect(await page.getByRole("region", { name: "What happened" }).innerText()).toContain("$0.02");
  });

  test.runIf(hasBrowser)("/docs shows the API's routes", async () => {
    const page = await open("/docs");
    expect(await page.locator('[data-path="/v1/advice"]').innerText()).toContain("advice");
  });
}
