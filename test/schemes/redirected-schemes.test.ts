// Every scheme's official client, with a proof that is redirected on its way to the paywall.
import { afterAll, describe, expect, test } from "vitest";
import { addUsd, compareUsd, formatDecimal } from "../../schemas/money/money.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { MPP_SHOPS } from "./mpp-shops.ts";
import { openParty } from "./party.ts";
import { openTrade, SHOP } from "./trade.ts";
import { X402_SHOPS } from "./x402-shops.ts";

const server = await startTollbook();
afterAll(() => server.stop());

const FOLLOWERS = {
  // The MPP client asks for its paid requests not to be followed.
  "the traced fetch": (traced) => (input, init) => traced(input, { ...init, redirect: "follow" }),
  "the client": (traced) => async (input, init) => {
    const request = new Request(input, init);
    const response = await traced(request, { redirect: "manual" });
    const location = response.headers.get("location");
    return location ? traced(location, { headers: request.headers }) : response;
  },
};

describe.each(Object.entries(FOLLOWERS))("where %s follows the redirect", (_follower, follow) => {
  test.each(Object.entries({ ...X402_SHOPS, ...MPP_SHOPS }))(
    "%s is one purchase of what moved",
    async (_name, open) => {
      const { shop, network } = openTrade(open, {});
      async function moving(input, init) {
        const request = new Request(input, init);
        const hasProof = request.headers.has("payment-signature") || request.headers.has("authorization");
        return hasProof && !request.url.endsWith("?moved")
          ? Response.redirect(`${SHOP}/ok?moved`, 307)
          : network(request);
      }
      const buyer = await openParty(server);
      const response = await buyer.tollbook.wrapFetch(moving, (traced) => shop.pay(follow(traced)))(`${SHOP}/ok`);
      expect(await response.text()).toBe("answer");
      await shop.afterwards?.();

      const moved = formatDecimal(await shop.moved(), 6);
      const { payments, outcomes, spendUsd, inDoubtUsd } = await buyer.totals();
      expect([payments, outcomes.delivered]).toEqual([1, 1]);
      expect(compareUsd(spendUsd, moved)).toBeLessThanOrEqual(0);
      expect(compareUsd(addUsd(spendUsd, inDoubtUsd), moved)).toBeGreaterThanOrEqual(0);
    },
  );
});
