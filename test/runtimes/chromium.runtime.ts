import { readFileSync } from "node:fs";
import { afterAll, describe, expect, test } from "vitest";
import { listen } from "../../examples/economy/loopback.ts";
import { hasBrowser, openBrowser } from "../harness/browser.ts";
import { eventually } from "../harness/eventually.ts";
import { openStage } from "./stage.ts";

describe.runIf(hasBrowser)("in Chromium", async () => {
  const { market, endpoint, bundle, newOrder } = await openStage();
  const program = readFileSync(await bundle("program.ts", "page.js", { format: "iife", globalName: "program" }));
  const site = market.own(
    await listen((request, response) =>
      response.end(request.url === "/page.js" ? program : '<!doctype html><script src="/page.js"></script>'),
    ),
  );
  const browser = await openBrowser();
  afterAll(() => browser.close());

  /** The seller on another origin than the page, which lets the page read the headers that are named. */
  async function sellerExposing(names) {
    const { url } = market.own(
      await listen(async ({ method, headers }, response) => {
        const cors = { "access-control-allow-origin": "*", "access-control-allow-headers": "*" };
        if (method === "OPTIONS") return response.writeHead(204, cors).end();
        const proof = headers["payment-signature"];
        const answer = await fetch(endpoint, { headers: proof ? { "payment-signature": proof } : {} });
        response.writeHead(answer.status, {
          ...Object.fromEntries([...answer.headers].filter(([name]) => name.startsWith("payment-"))),
          ...cors,
          "access-control-expose-headers": names,
        });
        response.end(await answer.text());
      }),
    );
    return `${url}/weather`;
  }

  /** Pays twice from a new page. Its own timer would send nothing for an hour. */
  async function payFromPage(exposed) {
    const { agent, order } = newOrder();
    const page = await browser.newPage();
    await page.goto(site.url);
    const heard = await page.evaluate(
      async ({ privateKey, endpoint, ...options }) => {
        const errors = [];
        const onError = ({ message }) => errors.push(message);
        globalThis.tollbook = program.createTollbook({ ...options, flushIntervalMs: 3_600_000, onError });
        const payFetch = program.payingFetch(tollbook, privateKey);
        for (const _ of [1, 2]) await payFetch(endpoint).catch(() => {});
        return errors;
      },
      { ...order, endpoint: await sellerExposing(exposed) },
    );
    return { agent, page, heard };
  }

  const twoDelivered = (agent) =>
    eventually(async () =>
      expect(await agent.payments()).toMatchObject(Array(2).fill({ outcome: "delivered", evidence: "receipt" })),
    );

  test("events go out when the page is hidden", async () => {
    const { agent, page, heard } = await payFromPage("*");
    expect(heard).toEqual([]);
    expect(await agent.payments()).toEqual([]);
    // A browser under automation keeps every page visible.
    await page.evaluate(() => {
      Object.defineProperty(document, "hidden", { value: true });
      document.dispatchEvent(new Event("visibilitychange", { bubbles: true }));
    });
    await twoDelivered(agent);
  });

  test("events outlive a page that is left, also with a long queue behind them", async () => {
    const { agent, page } = await payFromPage("*");
    await page.evaluate(() => {
      for (let n = 0; n < 400; n++) tollbook.emit({ eventType: "402_RECEIVED", metadata: { note: "x".repeat(200) } });
    });
    await page.goto(`${site.url}/elsewhere`);
    await twoDelivered(agent);
  });

  test.each([
    ["the challenge", ""],
    ["the receipt", "payment-required"],
  ])("it says once that CORS hides %s", async (_hidden, exposed) => {
    const { heard } = await payFromPage(exposed);
    expect(heard).toEqual([expect.stringContaining("Access-Control-Expose-Headers")]);
  });
});
