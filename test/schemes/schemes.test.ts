// Every scheme, with every ending, seen from each side. The tills say what really moved.
import { createTollbook } from "@tollbook/sdk";
import { afterAll, expect, test } from "vitest";
import { addUsd, compareUsd, formatDecimal } from "../../schemas/money/money.ts";
import { eventually } from "../harness/eventually.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { MPP_SHOPS } from "./mpp-shops.ts";
import { openTrade } from "./trade.ts";
import { X402_SHOPS } from "./x402-shops.ts";

const SHOPS = { ...X402_SHOPS, ...MPP_SHOPS };
const ENDINGS = {
  delivered: "ok",
  "4xx": "404",
  "5xx": "500",
  "lost answer": "lost",
  retry: "retry",
  "broken body": "broken",
  refund: "ok",
};
const VIEWS = { buyer: ["spendUsd"], seller: ["revenueUsd"], both: ["spendUsd", "revenueUsd"] };
const REFUND = 40_000n;

const server = await startTollbook();
afterAll(() => server.stop());
const table = new Map<string, string[]>();

async function waitForTheBooks(...books) {
  await Promise.all(books.map((book) => book?.flush()));
  await eventually(async () => expect(await server.get("/metrics")).toMatch(/^tollbook_queue_depth 0$/m));
}

/** A delivered purchase and then the one under test, so that channels and reused payloads have a history. */
async function play(scheme, ending, view) {
  const variant = `${scheme} ${ending} ${view}`;
  const book = () => createTollbook({ url: server.url, apiKey: server.apiKey, denyOn: [], adviceTimeoutMs: 20_000 });
  const [buyer, seller] = [view === "seller" ? undefined : book(), view === "buyer" ? undefined : book()];
  const { shop, call } = openTrade(SHOPS[scheme], { buyer, seller, variant });
  expect(await call("ok"), variant).toBe(200);
  if (ending !== "refund") await call(ENDINGS[ending]);
  await shop.afterwards?.();

  let refunded = 0n;
  if (ending === "refund" && shop.refund && seller) await shop.refund(REFUND);
  else if (ending === "refund") {
    // No wire shows this refund, so the owner books it, on each side that has a payment of its own.
    await waitForTheBooks(buyer, seller);
    for (const { id } of await server.payments({ variant })) {
      const body = { type: "refund", usd: formatDecimal(REFUND, 6) };
      expect((await server.request("POST", `/v1/payments/${id}/corrections`, { body })).status).toBe(201);
    }
    refunded = REFUND;
  }
  await Promise.all([buyer?.close(), seller?.close()]);
  return { variant, view, moved: formatDecimal((await shop.moved()) - refunded, 6) };
}

test.each(Object.keys(SHOPS))("%s is never booked above what moved, nor with its doubt below it", async (scheme) => {
  const rows = await Promise.all(
    Object.keys(ENDINGS).map((ending) => Promise.all(Object.keys(VIEWS).map((view) => play(scheme, ending, view)))),
  );
  await waitForTheBooks();
  const { groups } = await server.summary({ groupBy: "variant" });

  function judge({ variant, view, moved }) {
    const { live } = groups.find(({ key }) => key === variant);
    const sums = VIEWS[view].map((figure) => live[figure]);
    for (const charged of sums) {
      const books = `${variant}: ${charged} charged and ${live.inDoubtUsd} in doubt, where ${moved} moved`;
      expect.soft(compareUsd(charged, moved), books).toBeLessThanOrEqual(0);
      expect.soft(compareUsd(addUsd(charged, live.inDoubtUsd), moved), books).toBeGreaterThanOrEqual(0);
    }
    return live.inDoubtUsd === "0" && sums.every((charged) => charged === moved) ? "=" : "?";
  }
  table.set(
    scheme,
    rows.map((views) => views.map(judge).join(" ")),
  );
});

test("the manual shows where each scheme is exact, and where it leaves doubt", async () => {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  const columns = ["scheme", ...Object.keys(ENDINGS)];
  const page = [
    "# What is known of each scheme",
    "",
    "`test/schemes/schemes.test.ts` writes this page. It runs each scheme through the official client and middleware, with a facilitator or till that counts what moves, and checks that what is booked as charged never exceeds that, and that charged plus doubt never falls short of it. [Protocols](protocols.md#limits) names what stands in for a chain, and the limits.",
    "",
    "Each cell has three marks: with the buyer traced, with the seller traced, and with both. `=` means that the books equal what moved, and `?` that some of the money is in doubt.",
    "",
    line(columns),
    line(columns.map(() => "---")),
    ...[...table].map(([scheme, cells]) => line([scheme, ...cells])),
    "",
  ];
  await expect(page.join("\n")).toMatchFileSnapshot("../../docs/reference/schemes.md");
});
