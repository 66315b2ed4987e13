import { once } from "node:events";
import { createServer, request } from "node:http";
import type { AddressInfo } from "node:net";
import { Validator } from "@seriousme/openapi-schema-validator";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { hasBrowser, openBrowser } from "../harness/browser.ts";
import { joinTollbook } from "../harness/shared-server.ts";
import type { ReachableTollbook } from "../harness/tollbook.ts";

let server: ReachableTollbook;
beforeAll(async () => {
  server = await joinTollbook();
});
afterAll(() => server.stop());

/** A reverse proxy that has Tollbook under a path, and nothing elsewhere. */
async function mountAt(path: string): Promise<string> {
  const proxy = createServer((incoming, outgoing) => {
    const { url = "", method, headers } = incoming;
    if (!url.startsWith(`${path}/`)) return void outgoing.writeHead(404).end();
    const onward = request(server.url + url.slice(path.length), { method, headers }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode ?? 502, answer.headers)),
    );
    incoming.pipe(onward.on("error", () => outgoing.destroy()));
  }).listen(0, "127.0.0.1");
  await once(proxy, "listening");
  onTestFinished(() => void proxy.close());
  return `http://127.0.0.1:${(proxy.address() as AddressInfo).port}${path}`;
}

test("the OpenAPI document is valid, and all its references resolve", async () => {
  const validator = new Validator();
  expect(await validator.validate(await server.get("/openapi.json", {}, { key: null }))).toEqual({ valid: true });
  expect(validator.version).toBe("3.1");
  expect(validator.resolveRefs()).toHaveProperty(["paths", "/v1/advice", "post"]);
});

test.runIf(hasBrowser)(
  "under a proxy's path, /docs shows every route and can call one, within its policy and with nothing from outside",
  async () => {
    const base = await mountAt("/tools/tollbook");
    const browser = await openBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const faults: string[] = [];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (sent) => sent.url().startsWith(base) || faults.push(sent.url()));

    const response = await page.goto(`${base}/docs/`);
    expect(page.url()).toBe(`${base}/docs`);
    expect(response?.headers()["content-security-policy"]).toMatch(/^default-src 'none'; script-src 'self';/);
    await page.getByRole("button", { name: "Authorize", exact: true }).click();
    await page.locator(".modal-ux input").fill(server.apiKey);
    await page.getByRole("button", { name: "Apply credentials" }).click();
    await page.locator(".modal-ux .btn-done").click();

    const { paths } = await server.get("/openapi.json");
    const shown = await page.locator("[data-path]").evaluateAll((all) => all.map((each) => each.dataset.path));
    expect(new Set(shown)).toEqual(new Set(Object.keys(paths)));

    await page.locator('[data-path="/v1/me"]').click();
    await page.getByRole("button", { name: "Try it out" }).click();
    await page.getByRole("button", { name: "Execute" }).click();
    expect(await page.locator(".live-responses-table .highlight-code").innerText()).toContain('"role": "admin"');
    expect(faults).toEqual([]);
  },
  60_000,
);
