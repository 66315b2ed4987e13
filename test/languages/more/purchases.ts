// What every client must do under `tollbook run`, and where those that need a build are built.
import { execFile } from "node:child_process";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect } from "vitest";
import type { Settings } from "../../../examples/economy/process.ts";
import { eventually } from "../../harness/eventually.ts";
import type { Market } from "../../harness/market.ts";
import { type HttpsSellers, runWithBudget } from "../sellers.ts";

/** It is kept between runs, since a first build takes minutes. */
export const BUILDS = join(tmpdir(), "tollbook-languages");
export const BUILD_TIMEOUT_MS = 30 * 60_000;

export const here = (path: string): string => join(import.meta.dirname, path);

export async function build(folder: string, program: string, args: string[]): Promise<void> {
  await promisify(execFile)(program, args, { cwd: here(folder) });
}

/** `buyer` takes URLs, and prints a line for each with the answer's status and body. */
export async function expectTwoPurchasesAndADenial(
  market: Market,
  sellers: HttpsSellers,
  buyer: string[],
  settings?: Settings,
): Promise<void> {
  const [cheap, dear] = sellers.urls;
  const run = await runWithBudget(market, sellers, [...buyer, cheap, dear, cheap], settings);

  expect(run.code, run.stderr).toBe(0);
  expect(run.stdout.trim().split("\n")).toEqual(["200 sunny", "200 sunny", expect.stringMatching(/^403 .*budget/)]);
  expect(run.stderr.trim().split("\n")).toEqual([
    expect.stringContaining(`deny ${cheap}`),
    "tollbook: paid test $0.03 in 2 payments, wasted nothing, denied 1",
  ]);
  expect(run.wallet.spentUsd()).toBe("0.03");
  await eventually(async () => {
    const payments = await market.server.payments({ agentId: run.agentId });
    expect(payments.map(({ endpoint, outcome }) => `${outcome} ${endpoint}`).sort()).toEqual(
      [`declined ${cheap}`, `delivered ${cheap}`, `delivered ${dear}`].sort(),
    );
  });
}
