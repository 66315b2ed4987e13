import { join } from "node:path";
import { beforeAll, onTestFinished, test } from "vitest";
import { openMarket } from "../../harness/market.ts";
import { startHttpsSellers } from "../sellers.ts";
import { BUILD_TIMEOUT_MS, BUILDS, build, expectTwoPurchasesAndADenial } from "./purchases.ts";

const target = join(BUILDS, "rust");

beforeAll(() => build("rust", "cargo", ["build", "--locked", "--target-dir", target]), BUILD_TIMEOUT_MS);

test("x402-reqwest pays two sellers, is booked, and is stopped at its budget", async () => {
  const market = await openMarket();
  onTestFinished(market.close);
  await expectTwoPurchasesAndADenial(market, await startHttpsSellers(market), [join(target, "debug/buyer")]);
});
