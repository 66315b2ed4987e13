import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { beforeAll, onTestFinished, test } from "vitest";
import { openMarket } from "../../harness/market.ts";
import { startHttpsSellers } from "../sellers.ts";
import { BUILD_TIMEOUT_MS, BUILDS, build, expectTwoPurchasesAndADenial, here } from "./purchases.ts";

const environment = join(BUILDS, "pympp");
const python = join(environment, "bin/python");

beforeAll(async () => {
  await build("mpp", "python3", ["-m", "venv", environment]);
  await build("mpp", python, ["-m", "pip", "install", "--quiet", "--requirement", "requirements.txt"]);
}, BUILD_TIMEOUT_MS);

test("pympp pays two MPP sellers, is booked, and is stopped at its budget", async () => {
  const market = await openMarket();
  onTestFinished(market.close);
  const sellers = await startHttpsSellers(market);

  async function sell(host: string, price: string): Promise<string> {
    const seller = spawn(python, [here("mpp/seller.py"), market.facilitatorUrl, price], {
      env: {},
      stdio: ["ignore", "pipe", "inherit"],
    });
    market.own({ close: async () => seller.kill() });
    const [port] = await once(seller.stdout, "data");
    return `${await sellers.overHttps(Number(port), host)}/weather`;
  }

  const urls = await Promise.all([sell("localhost", "0.01"), sell("127.0.0.1", "0.02")]);
  await expectTwoPurchasesAndADenial(market, { ...sellers, urls }, [python, here("mpp/buyer.py")]);
});
