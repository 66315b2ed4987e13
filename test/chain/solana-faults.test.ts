// The Solana reader against a faulty node, on Solana's own runtime.
import { createHash } from "node:crypto";
import { getTransactionDecoder } from "@solana/kit-8";
import { afterAll, expect, test } from "vitest";
import { createRandom } from "../../examples/demo/history/random.ts";
import { tokenTransferIn } from "../../sdk/src/protocols/solana-transaction.ts";
import { createSolanaReader } from "../../worker/chain/solana/reader.ts";
import { failOnce, limitRate, startScriptedNode } from "./scripted-node.ts";
import { holdSlots, lagBehindOwnHead, refuseVersionOf } from "./solana-faults.ts";
import { DEVNET, MINT, signTransfer, startSolana } from "./solana-node.ts";

const chain = await startSolana();
const node = await startScriptedNode(chain.url);
afterAll(() => Promise.all([node.close(), chain.close()]));
const shop = await chain.newWallet();
const newReader = () => createSolanaReader(DEVNET, node.url, [], async () => {});

/** A new wallet on a healthy node, which is scanned one step at a time, as the worker does. */
async function watchWallet() {
  node.faults = [];
  const [from, reader] = [await chain.newWallet(1_000_000n), newReader()];
  const wallet = { address: from.address, from: 0, cursor: null, checkedThrough: null };
  const amounts = new Map<string, bigint>();
  const pay = async (amount, version = 1) => chain.land(await chain.sign({ version, from, to: shop, amount }));
  async function step() {
    try {
      const [{ transfers, cursor, problem, through }] = await reader.scan([wallet], await reader.tip());
      for (const { transaction, amount } of transfers) amounts.set(transaction, BigInt(amount));
      wallet.cursor = JSON.parse(JSON.stringify(cursor));
      return { problem, through, sum: [...amounts.values()].reduce((sum, amount) => sum + amount, 0n) };
    } catch (error) {
      return { problem: reader.describeError(error), through: null };
    }
  }
  return { wallet, pay, step };
}

const whole = (sum: bigint) => ({ sum, problem: undefined, through: expect.any(Number) });
const partial = (sum: bigint, why: string) => ({ sum, problem: expect.stringContaining(why), through: null });

test.each([
  ["legacy", undefined],
  [0, undefined],
  [1, {}],
  [1, { heapSize: 65_536 }],
  [1, { priorityFeeLamports: 7n, computeUnitLimit: 9, loadedAccountsDataSizeLimit: 11, heapSize: 65_536 }],
])("the SDK reads a proof of version %s with the settings %o, and no part of one", async (version, config) => {
  const [from, blockhash] = [await chain.newWallet(), shop.address];
  const before = [{ programAddress: MINT, data: new Uint8Array(version === 1 ? 3000 : 300) }];
  const proof = await signTransfer({
    version,
    config,
    from,
    to: shop,
    feePayer: shop,
    amount: 2n ** 60n,
    blockhash,
    before,
  });
  const bytes = Buffer.from(proof, "base64");
  const message = Buffer.from(getTransactionDecoder().decode(bytes).messageBytes).toString("base64");
  const nonce = createHash("sha256").update(message).digest("hex").slice(0, 32);
  expect(tokenTransferIn(proof)).toEqual({
    amount: `${2n ** 60n}`,
    asset: MINT,
    payer: from.address,
    blockhash,
    nonce,
  });
  expect(tokenTransferIn(bytes.subarray(0, -130).toString("base64"))).toBeUndefined();
});

test("a pruned cursor does not stop the scan, and is no gap", async () => {
  const { pay, step } = await watchWallet();
  await pay(1n);
  expect(await step()).toEqual(whole(1n));
  node.faults = [holdSlots({ first: chain.newestSlot() })];
  await pay(2n);
  expect(await step()).toEqual(whole(3n));
});

test("a cursor of the first release goes on from its time, on a node that has pruned what came before", async () => {
  const { wallet, pay, step } = await watchWallet();
  const cursor = { [wallet.address]: await pay(1n) };
  node.faults = [holdSlots({ first: chain.newestSlot() })];
  await pay(2n);
  chain.expireBlockhash();
  Object.assign(wallet, { cursor, checkedThrough: (await newReader().tip()).head.time * 1000 });
  await pay(4n);
  expect(await step()).toEqual(whole(6n));
});

test("the scan goes on past a gap, says so, and fills it once the node can", async () => {
  const { pay, step } = await watchWallet();
  await step();
  await pay(1n);
  node.faults = [holdSlots({ first: chain.newestSlot() })];
  await pay(2n);
  expect(await step()).toEqual(partial(2n, "pruned its history before"));
  node.faults = [];
  expect(await step()).toEqual(partial(2n, "still to be read"));
  expect(await step()).toEqual(whole(3n));
});

test("the scan goes on past an unreadable transaction, names it, and tries it again", async () => {
  const { pay, step } = await watchWallet();
  const signature = await pay(1n);
  await pay(2n);
  node.faults = [refuseVersionOf(signature)];
  expect(await step()).toEqual(partial(2n, signature));
  node.faults = [];
  expect(await step()).toEqual(whole(3n));
});

test("a payment is found unpaid only by a node that could have shown it", async () => {
  node.faults = [];
  const from = await chain.newWallet(10n);
  const [paid, dropped] = await Promise.all(
    [1n, 2n].map((amount) => chain.sign({ version: 1, from, to: shop, amount })),
  );
  const { head } = await newReader().tip();
  const signature = chain.land(paid);
  chain.expireBlockhash();
  async function check(proof, ...faults) {
    node.faults = faults;
    const reader = newReader();
    return reader.check({ ...tokenTransferIn(proof), sentAt: head.time * 1000 }, await reader.tip());
  }
  await expect(check(paid, holdSlots({ first: chain.newestSlot() }))).rejects.toThrow("pruned");
  await expect(check(paid, refuseVersionOf(signature))).rejects.toThrow("no readable form");
  await expect(check(paid, lagBehindOwnHead(Number(head.number)))).rejects.toMatchObject({
    code: -32016,
  });
  expect(await check(paid, holdSlots({ last: Number(head.number) }))).toBeNull();
  expect(await check(paid)).toMatchObject({ kind: "paid", transaction: signature });
  expect(await check(dropped)).toMatchObject({ kind: "unused" });
});

test.each([1, 2, 3, 4])("under mix %i of faults, the sum is exact or has a problem, and ends exact", async (seed) => {
  const random = createRandom(`solana ${seed}`);
  const { pay, step } = await watchWallet();
  let [total, problems] = [0n, 0];
  for (let amount = 1n; amount <= 12n; amount++) {
    const earlier = chain.newestSlot();
    const signature = await pay(amount, random.happens(0.5) ? 1 : 0);
    total += amount;
    const first = random.happens(0.4) ? chain.newestSlot() - Math.floor(random.roll() * 6) : 0;
    node.faults = [
      ...[
        limitRate(`${seed} ${amount}`, 0.2),
        failOnce(),
        refuseVersionOf(signature),
        lagBehindOwnHead(earlier, first),
      ].filter(() => random.happens(0.2)),
      holdSlots({ first }),
    ];
    const result = await step();
    if (result.problem) problems++;
    expect(result).toMatchObject(result.problem ? { through: null } : whole(total));
  }
  node.faults = [];
  await step();
  expect(await step()).toEqual(whole(total));
  expect(problems).toBeGreaterThan(0);
});
