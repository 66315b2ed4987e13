import { expect, test } from "vitest";
import { matchTransfers } from "./match-transfers.ts";

const wallet = { network: "eip155:8453", address: "0xaa", agentId: null, from: 0 };
const transfer = (id, more = {}) => ({
  id,
  outgoing: true,
  transaction: "0x01",
  sender: "0xaa",
  recipient: "0xbb",
  asset: "0xcc",
  amount: "10",
  nonce: "",
  paymentId: "",
  at: 0,
  ...more,
});
const payment = (id, more = {}) => ({
  id,
  payer: "0xAA",
  payTo: "0xBB",
  asset: "0xcc",
  amount: "10",
  settledAmount: null,
  scheme: "exact",
  onChain: "direct",
  charged: "yes",
  transaction: null,
  authorization: null,
  sentAt: 0,
  ...more,
});
const matched = (transfers, payments, deposits = []) =>
  matchTransfers(transfers, { wallet, payments, deposits, tokenOf: (asset) => asset })
    .map(({ transfers, id, by }) => `${transfers.map((each) => each.id)} ${id} ${by}`)
    .sort();

test("one transaction settles many payments, each at the log position of its own nonce", () => {
  const signed = (id, nonce) => payment(id, { transaction: "0x01", authorization: { nonce } });
  const transfers = [transfer("first", { nonce: "0x0a" }), transfer("second", { nonce: "0x0b" })];
  expect(matched(transfers, [signed("b", "0x0B"), signed("a", "0x0A"), signed("liar", "0x0C")])).toEqual([
    "first a transaction",
    "second b transaction",
  ]);
});

test("terms and time count last, and a payment that names the transfer takes it over", () => {
  expect(
    matched([transfer("t")], [payment("vague", { sentAt: -1 }), payment("sure", { transaction: "0x01" })]),
  ).toEqual(["t sure transaction"]);
  expect(matched([transfer("t", { paymentId: "vague" })], [payment("other")])).toEqual([]);
  expect(matched([transfer("t", { paymentId: "vague" })], [payment("sure", { transaction: "0x01" })])).toEqual([
    "t sure transaction",
  ]);
});

test("nothing is matched to other terms, to a far time, or to a transfer without the payment's nonce", () => {
  const others = [
    { amount: "11", transaction: "0x01" },
    { payTo: "0xdd" },
    { sentAt: 86_400_000 },
    { authorization: { nonce: "0x0a" } },
  ];
  for (const other of others) expect(matched([transfer("t")], [payment("p", other)])).toEqual([]);
});

test("a split charge, a hold, a partial `upto` and a deposit each explain their transfers", () => {
  const split = [transfer("a", { amount: "7" }), transfer("b", { amount: "3", recipient: "0xfee" })];
  expect(matched(split, [payment("p", { scheme: "charge", transaction: "0x01" })])).toEqual(["a,b p transaction"]);
  const toEscrow = transfer("t", { recipient: "0xe5" });
  expect(matched([toEscrow], [payment("p", { onChain: "escrow", transaction: "0x02" })])).toEqual(["t p terms"]);
  expect(matched([transfer("t", { amount: "4" })], [payment("p", { scheme: "upto" })])).toEqual(["t p terms"]);
  expect(matched([toEscrow], [], [{ id: "d", asset: "0xcc", amount: "10", transaction: "0x01", at: 0 }])).toEqual([
    "t d deposit",
  ]);
});
