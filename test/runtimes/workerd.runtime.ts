import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { eventually } from "../harness/eventually.ts";
import { reservePort } from "../harness/ports.ts";
import { installed, openStage } from "./stage.ts";

const { folder, market, bundle, newOrder } = await openStage();
const { agent, order } = newOrder();
const port = await reservePort();
const url = `http://127.0.0.1:${port}`;

await bundle("worker.ts", "worker.js", { conditions: ["workerd"], define: { ORDER: JSON.stringify(order) } });
writeFileSync(
  join(folder, "worker.capnp"),
  `using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (
    services = [
      (name = "main", worker = (modules = [(name = "worker.js", esModule = embed "worker.js")], compatibilityDate = "2025-01-01")),
      (name = "internet", network = (allow = ["local"])),
    ],
    sockets = [(name = "http", address = "127.0.0.1:${port}", http = (), service = "main")],
  );`,
);
const workerd = spawn(installed("workerd"), ["serve", "worker.capnp"], { cwd: folder, stdio: "inherit" });
afterAll(() => void workerd.kill());
await eventually(() => fetch(url));

const many = (call) => Promise.all(Array.from({ length: 8 }, async () => (await call()).text()));
const delivered = (more) => Array(8).fill({ outcome: "delivered", usd: "0.01", ...more });

test("a Worker that sells is traced through waitUntil, also with many requests at once", async () => {
  const buyer = market.agent();
  expect(await many(() => buyer.fetch(`${url}/sell`))).toEqual(Array(8).fill("sunny"));
  await eventually(async () => expect(await buyer.payments()).toMatchObject(delivered({ sides: ["buyer", "seller"] })));
});

test("a Worker that buys is advised and traced", async () => {
  expect(await many(() => fetch(`${url}/buy`))).toEqual(Array(8).fill("sunny"));
  await eventually(async () => expect(await agent.payments()).toMatchObject(delivered({ sides: ["buyer"] })));
});

test("a send that the runtime cut off does not block later ones", async () => {
  await fetch(`${url}/forget`);
  await eventually(async () => {
    await fetch(`${url}/buy`);
    expect((await agent.payments()).length).toBeGreaterThan(9);
    expect(await market.server.payments({ endpoint: "/forgotten" })).toHaveLength(1);
  }, 20_000);
});
