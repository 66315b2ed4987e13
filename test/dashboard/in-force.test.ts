// What the dashboard says of payments and wallets is what the books and the chain say now.
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { createToken, NETWORK, USDC } from "../../examples/economy/token.ts";
import { createWallet } from "../../examples/economy/wallet.ts";
import { startAnvil } from "../chain/anvil.ts";
import { hasBrowser, openBrowser } from "../harness/browser.ts";
import { eventually } from "../harness/eventually.ts";
import { eventsOf, newId, pastPayment } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";

const payer = `0x${"ab".repeat(20)}`;
const endpoint = "https://keeper.example.com/report";
const quarter = { endpoint, terms: { amount: "250000" } };
const [lost, delivered] = [pastPayment({ ...quarter, ending: "paid_not_delivered" }), pastPayment(quarter)];
const [mistaken, doubtful] = ["mistaken", "doubtful"].map((name) =>
  pastPayment({ endpoint: `https://${name}.example.com/a`, ending: "in_doubt", metadata: { payer } }),
);

function sale(name, verification) {
  const payment = pastPayment({ endpoint: `https://shop.example.com/${name}`, ending: "failed" });
  const facilitator = "https://f.example.com";
  return [
    ...payment.events.slice(1).map((event) => ({ ...event, source: "server" })),
    payment.sellerEvent("VERIFY_REQUESTED", { facilitator }, payment.at + 20),
    payment.sellerEvent("VERIFY_RESULT", { facilitator, ...verification }),
  ];
}

describe.runIf(hasBrowser)("what the dashboard shows", () => {
  let [chain, server, browser] = [];
  beforeAll(async () => {
    [chain, browser] = await Promise.all([startAnvil(), openBrowser()]);
    server = await startTollbook({ TOLLBOOK_RPC_URLS: `${NETWORK}=${chain.url}`, TOLLBOOK_RPC_RATE: "1000" });
    await server.book([
      ...eventsOf([lost, delivered, mistaken, doubtful]),
      ...sale("refused", { success: false }),
      ...sale("silent", { reason: "timeout" }),
    ]);
  });
  afterAll(() => Promise.all([browser.close(), server.stop(), chain.close()]));

  async function open(path) {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    page.setDefaultTimeout(30_000);
    await page.clock.install();
    const go = (to) => page.goto(`${server.url}/#${to}`);
    await go(`key=${server.apiKey}`);
    await page.getByRole("heading", { name: "Overview" }).waitFor();
    await go(path);
    return {
      page,
      go,
      button: (name) => page.getByRole("button", { name, exact: true }),
      shows: (words) => page.getByText(words).first().waitFor(),
      listed: (names) =>
        eventually(async () => expect(await page.locator("tbody td:first-child").allInnerTexts()).toEqual(names)),
    };
  }

  test("a payment is voided only after a dialog, and then leaves its outcome's list in another tab", async () => {
    const list = await open("/payments?outcome=in_doubt");
    await list.shows("mistaken.example.com");
    const { page, button, shows } = await open(`/payment?id=${mistaken.id}`);
    await button("Void").dblclick();
    await button("Cancel").click();
    expect((await server.get(`/v1/payments/${mistaken.id}`)).voided).toBe(false);
    await button("Void").click();
    await button("Void it for good").click();
    await shows("is void: it is in no sum");
    expect(await page.getByRole("region", { name: "What happened" }).innerText()).not.toMatch(/doubt/i);
    await eventually(async () => expect((await server.summary()).live.outcomes.in_doubt).toBe(1));
    await list.page.clock.fastForward(5000);
    await list.listed(["doubtful.example.com/a"]);
    await list.page.getByLabel("Outcome").selectOption("Void");
    await list.listed(["mistaken.example.com/a"]);
    await list.page.getByRole("cell", { name: "Void", exact: true }).waitFor();
  });

  test("a double click books one refund, a part is shown as a part, and the whole ends the request", async () => {
    const { page, go, button, shows } = await open(`/payment?id=${lost.id}`);
    const sum = page.getByLabel("Dollars that came back");
    await sum.fill("0.01");
    await button("Mark refunded").dblclick();
    await shows("$0.01 has come back, and $0.24 has not.");
    // Naming the transaction afterwards is a second event about the same refund.
    const body = { type: "refund", usd: "0.01", transaction: `0x${newId()}` };
    await server.request("POST", `/v1/payments/${lost.id}/corrections`, { body });
    await go("/payments?outcome=paid_not_delivered");
    await page.getByRole("cell", { name: "Paid, not delivered $0.01 back" }).click();
    await button("Refund request").click();
    await shows("Please refund $0.24");
    await sum.fill("0.24");
    await button("Mark refunded").click();
    await shows("$0.25 has come back, which is all of it.");
    expect(await page.getByText(/Please refund|Refund request/).count()).toBe(0);
    const steps = () => page.locator(".waterfall .step", { hasText: "Refund booked" }).allInnerTexts();
    await expect.poll(steps).toEqual(["Refund booked $0.01", "Refund booked $0.24"]);
    await eventually(async () => {
      const { items } = await server.get("/v1/endpoints");
      expect(items.find((item) => item.endpoint === endpoint).cost.perDeliveredUsd).toBe("0.25");
    });
  });

  test("a facilitator's refusals and silences each lead to their own payments", async () => {
    const { page, go, listed } = await open("/selling");
    await page.getByRole("link", { name: "1 refused" }).click();
    await listed(["shop.example.com/refused"]);
    await go("/selling");
    await page.getByRole("link", { name: "1 unanswered" }).click();
    await listed(["shop.example.com/silent"]);
  });

  test("Selling shows nothing of the last endpoint while the next one loads", async () => {
    const { page } = await open("/selling");
    const variants = page.getByRole("region", { name: "Price variants" });
    await variants.getByRole("article").waitFor();
    await page.route(/groupBy=variant/, () => {});
    await page.getByRole("link", { name: "shop.example.com/silent" }).click();
    await variants.getByText("shop.example.com/silent").waitFor();
    expect(await variants.getByRole("article").count()).toBe(0);
  });

  test("a wallet's transfers are dismissed, restored and booked, and it is green only while all is checked", async () => {
    const [wallet, shop] = [createWallet(createToken()), createWallet(createToken())];
    const send = (from, to, value) =>
      chain.transfer(from.privateKey, {
        from: from.address,
        to: to.address,
        value,
        validAfter: 0n,
        validBefore: 2n ** 40n,
        nonce: `0x${newId()}${newId()}`,
      });
    const purchase = (name, amount, result) =>
      pastPayment({
        endpoint: `https://chain.example.com/${name}`,
        ending: "paid_not_delivered",
        metadata: { payer: wallet.address },
        terms: { network: NETWORK, asset: USDC, payTo: shop.address, amount },
        result,
      });
    await chain.mint(wallet.address, 1_000_000n);
    const paid = purchase("paid", "50000", { transaction: await send(wallet, shop, 50_000n) });
    const unseen = purchase("unseen", "3000");
    await send(shop, wallet, 50_000n);
    await send(wallet, shop, 7000n);
    await server.book(eventsOf([paid, unseen]));

    const { page, go, button, shows, listed } = await open("/wallets?money=live");
    const verdict = (tone) => page.locator(`.verdict.${tone}`);
    await page.getByLabel("Address").fill(wallet.address);
    await page.getByLabel("Network").fill(NETWORK);
    await button("Watch the wallet").click();
    await shows("$0.007 of test money that left is not in the books.");
    await page.getByRole("link", { name: "charged, and not on the chain" }).click();
    await listed(["chain.example.com/unseen"]);
    await server.request("POST", `/v1/payments/${unseen.id}/corrections`, { body: { type: "void" } });

    await go("/wallets");
    await button("Book as a refund").dblclick();
    await page.getByRole("dialog").getByText("chain.example.com/paid").waitFor();
    await button("Book the refund").click();
    await eventually(async () => expect((await server.get(`/v1/payments/${paid.id}`)).refundedUsd).toBe("0.05"));
    await button("Dismiss").click();
    await button("Undo dismissal").click();
    await verdict("bad").waitFor();
    const id = await eventually(async () => (await server.get("/v1/transfers", { state: "untraced" })).items[0].id);
    await server.request("PUT", `/v1/transfers/${id}/dismissal`, { body: { note: "A tip for the shop" } });
    await button("Dismissed").click();
    await shows("A tip for the shop");
    await verdict("good").waitFor();

    // This live wallet has no node, so it is never checked.
    await go(`/payment?id=${doubtful.id}&money=test`);
    await page.getByRole("link", { name: "Watch the payer's wallet" }).click();
    expect(await page.getByLabel("Address").inputValue()).toBe(payer);
    await button("Watch the wallet").click();
    await verdict("warn").getByText("This concerns 0xababab…ababab on Base.").waitFor();
    await page
      .getByRole("region", { name: /on Base$/ })
      .getByRole("button", { name: "Stop watching" })
      .dblclick();
    await button("Stop watching it").click();
    await verdict("good").waitFor();

    await page.route("**/v1/**", (route) => route.abort());
    await page.clock.fastForward(5000);
    await verdict("warn").getByText("It is not known whether").waitFor();
    await page.clock.fastForward("11:00");
    await verdict("warn").getByText("The chain has not been checked up to now.").waitFor();
    await shows("Not checked since");
  }, 120_000);
});
