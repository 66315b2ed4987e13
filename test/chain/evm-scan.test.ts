// The EVM reader on a made-up chain that is as long as a real one, with a block every two seconds.
import { pad, toHex } from "viem";
import { expect, onTestFinished, test } from "vitest";
import { DAY } from "../../schemas/basics/time-units.ts";
import type { FoundTransfer } from "../../worker/chain/chain-reader.ts";
import { createEvmReader } from "../../worker/chain/evm/reader.ts";
import { TRANSFER_TOPIC } from "../../worker/chain/evm/rpc.ts";
import { lagLogsAt, limitRange, pruneBefore } from "./evm-faults.ts";
import { type Fault, failOnce, RATE_LIMITS, startScriptedNode } from "./scripted-node.ts";

const HEAD = 20_000_000;
const MONTH = (30 * DAY) / 2000;
const [wallet, shop] = [toHex(0xa1, { size: 20 }), toHex(0xb2, { size: 20 })];

async function open(faults: Fault[], { chainId = 8453, logs = [] as ReturnType<typeof transfer>[] } = {}) {
  const served: number[] = [];
  const chain: Fault = ({ method, params }) => {
    if (method === "eth_chainId") return { result: toHex(chainId) };
    if (method === "eth_getBlockByNumber") {
      const number = { latest: HEAD, finalized: HEAD - 600 }[params[0]] ?? Number(params[0]);
      return { result: { number: toHex(number), timestamp: toHex(2 * number), hash: pad(toHex(number)) } };
    }
    const [{ fromBlock, toBlock, address, topics }] = params;
    served.push(toBlock - fromBlock + 1);
    const isAsked = (log) => address.includes(log.address) && (topics[1] ?? [log.topics[1]]).includes(log.topics[1]);
    return { result: topics[2] || Number(toBlock) < HEAD ? [] : logs.filter(isAsked) };
  };
  const node = await startScriptedNode("", [...faults, chain]);
  const reader = createEvmReader(`eip155:${chainId}`, node.url, [], async () => {});
  onTestFinished(() => node.close());

  /** Scans the last blocks until the reader has caught up. */
  async function scan(blocks: number) {
    const [tip, transfers] = [await reader.tip(), [] as FoundTransfer[]];
    for (let cursor: unknown = null; ; ) {
      const [result] = await reader.scan([{ address: wallet, from: (HEAD - blocks) * 2000, cursor }], tip);
      if (!result || "error" in result) throw new Error(reader.describeError(result?.error));
      transfers.push(...result.transfers);
      if (result.isCaughtUp) return { transfers, through: result.through };
      cursor = result.cursor;
    }
  }
  return { node, reader, served, scan };
}

const transfer = (address: string, to: `0x${string}`, units: bigint, transaction: number, position: number) => ({
  address,
  topics: [TRANSFER_TOPIC, pad(wallet), pad(to)],
  data: toHex(units, { size: 32 }),
  blockNumber: toHex(HEAD),
  blockHash: pad(toHex(HEAD)),
  transactionHash: pad(toHex(transaction)),
  logIndex: toHex(position),
});

test("a node that keeps 31 days serves 30 in about a hundred requests, and says that it lacks 40", async () => {
  const { node, scan } = await open([pruneBefore(HEAD - (MONTH * 31) / 30)]);
  expect((await scan(MONTH)).through).toBe(HEAD * 2000);
  expect(node.calls.length).toBeLessThan(100);
  const asked = node.calls.map(({ params }) => Number(params?.[0])).filter(Number.isFinite);
  expect(Math.min(...asked)).toBeGreaterThan(HEAD - MONTH * 1.01);
  await expect(scan((MONTH * 40) / 30)).rejects.toThrow("the node has no blocks before");
}, 60_000);

test("no gateway error or rate limit shrinks the ranges", async () => {
  const isLogs = ({ method }) => method === "eth_getLogs";
  await Promise.all(
    [{ status: 502 }, ...RATE_LIMITS].map(async (answer) => {
      const { served, scan } = await open([failOnce(isLogs, answer)]);
      await scan(50_000);
      expect(served.slice(0, 4)).toEqual([10_000, 10_000, 20_000, 20_000]);
    }),
  );
});

test("ranges shrink to what the node allows, and grow back once it allows more", async () => {
  let isLimited = true;
  const { served, scan } = await open([(call, upstream) => (isLimited ? limitRange(5)(call, upstream) : undefined)]);
  await scan(60);
  expect(Math.max(...served)).toBe(5);
  isLimited = false;
  await scan(MONTH);
  expect(Math.max(...served)).toBe(100_000);
}, 60_000);

test("a backend that lags is read as far as it goes, and shrinks no range", async () => {
  let lag = lagLogsAt(HEAD - 3);
  const { served, scan } = await open([(call, upstream) => lag(call, upstream)]);
  expect((await scan(100)).through).toBe((HEAD - 3) * 2000);
  [lag, served.length] = [() => undefined, 0];
  await scan(20_000);
  expect(served[0]).toBe(10_000);
}, 60_000);

test("finality is assumed only where the node does not know the tag", async () => {
  const isFinalized = ({ params }) => params?.[0] === "finalized";
  for (const answer of [...RATE_LIMITS, { status: 502 }, { error: { code: -32603, message: "internal error" } }])
    await expect((await open([failOnce(isFinalized, answer)])).reader.tip()).rejects.toThrow();
  const unknownTag = { error: { code: -32602, message: "invalid argument 0: hex string without 0x prefix" } };
  const { node, reader } = await open([failOnce(isFinalized, unknownTag)]);
  expect((await reader.tip()).finalized).toBe(BigInt(HEAD - 256));
  expect((await reader.tip()).finalized).toBe(BigInt(HEAD - 600));
  node.faults.unshift(failOnce(isFinalized, unknownTag));
  await expect(reader.tip()).rejects.toThrow();
});

test("on Arc, a native transfer counts, and one that the token logs too counts once", async () => {
  const [native, usdc] = [`0x${"f".repeat(39)}e`, `0x36${"0".repeat(38)}`];
  const logs = [
    transfer(native, shop, 10n ** 18n, 1, 0),
    transfer(usdc, shop, 10n ** 6n, 1, 1),
    transfer(native, shop, 10n ** 18n, 1, 2),
    transfer(native, shop, 2n * 10n ** 18n + 1n, 2, 3),
  ];
  expect((await (await open([], { chainId: 5042, logs })).scan(10)).transfers).toMatchObject([
    { asset: usdc, amount: "1000000", position: 1 },
    { asset: usdc, amount: "1000000", usd: "1" },
    { asset: usdc, amount: "2000000", usd: "2.000000000000000001" },
  ]);
});

test("on Tempo, gas is no transfer, but other money that goes to the fee manager is", async () => {
  const [token, feeManager] = [`0x20c${"0".repeat(37)}`, `0xfeec${"0".repeat(36)}` as const];
  const logs = [
    transfer(token, shop, 500n, 1, 0),
    transfer(token, feeManager, 3n, 1, 1),
    transfer(token, feeManager, 900n, 2, 2),
    transfer(token, feeManager, 4n, 2, 3),
  ];
  const { transfers } = await (await open([], { chainId: 4217, logs })).scan(10);
  expect(transfers.map(({ amount }) => amount)).toEqual(["500", "900"]);
});
