// Puts the built SDK where a user's project would have it, and bundles programs against it.
import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { type BuildOptions, build } from "esbuild";
import { afterAll, expect } from "vitest";
import { restoreMachineClock } from "../harness/clock.ts";
import { eventually } from "../harness/eventually.ts";
import { openMarket } from "../harness/market.ts";
import { reservePort } from "../harness/ports.ts";

const SDK = join(import.meta.dirname, "../../sdk");

export const installed = (name: string): string => join(import.meta.dirname, "node_modules/.bin", name);

export async function openStage() {
  // A signature is valid for minutes only, and the runtime that makes it reads the machine's clock.
  restoreMachineClock();
  const folder = mkdtempSync(join(tmpdir(), "tollbook-runtime-"));
  for (const part of ["package.json", "dist"]) {
    cpSync(join(SDK, part), join(folder, "node_modules/@tollbook/sdk", part), { recursive: true });
  }
  writeFileSync(join(folder, "package.json"), JSON.stringify({ dependencies: { "@tollbook/sdk": "*" } }));
  const market = await openMarket();
  afterAll(async () => {
    await market.close();
    rmSync(folder, { recursive: true, force: true });
  });
  const serve = () => ({ status: 200, body: "sunny" });
  const seller = await market.seller({ tollbook: undefined, routes: { "/weather": { price: "$0.01", serve } } });
  const endpoint = `${seller.url}/weather`;

  /** With `external`, the runtime itself has to resolve the SDK. */
  async function bundle(entry: string, file: string, options: BuildOptions): Promise<string> {
    const outfile = join(folder, file);
    const entryPoints = [join(import.meta.dirname, entry)];
    const nodePaths = [join(folder, "node_modules")];
    await build({ entryPoints, outfile, nodePaths, bundle: true, format: "esm", tsconfigRaw: {}, ...options });
    return outfile;
  }

  function newOrder() {
    const agent = market.agent();
    const { url, apiKey } = market.server;
    const { agentId, wallet } = agent;
    return { agent, order: { url, apiKey, agentId, endpoint, privateKey: wallet.privateKey, adviceTimeoutMs: 10_000 } };
  }

  /** Runs `script.ts` twice: its payment is booked from both sides, and it ends also when the collector is down. */
  async function expectScriptToWork(command: string, args: string[], format: "esm" | "cjs" = "esm"): Promise<void> {
    const name = format === "esm" ? "script.mjs" : "script.cjs";
    const file = await bundle("script.ts", name, { format, external: ["@tollbook/sdk", "node:*"] });
    const quiet = { DENO_NO_UPDATE_CHECK: "1", DENO_DIR: join(folder, "deno"), DO_NOT_TRACK: "1" };
    const { agent, order } = newOrder();
    for (const url of [order.url, `http://127.0.0.1:${await reservePort()}`]) {
      const env = { PATH: process.env.PATH, ...quiet, ORDER: JSON.stringify({ ...order, url }) };
      const { stdout } = await promisify(execFile)(command, [...args, file], { env, cwd: folder, timeout: 25_000 });
      expect(JSON.parse(stdout)).toEqual({ body: "sunny", entries: expect.not.arrayContaining([0]) });
    }
    const booked = { endpoint, outcome: "delivered", usd: "0.01", sides: ["buyer", "seller"] };
    await eventually(async () => expect(await agent.onlyPayment()).toMatchObject(booked));
    expect(agent.wallet.spentUsd()).toBe("0.02");
  }

  return { folder, market, endpoint, bundle, newOrder, expectScriptToWork };
}
