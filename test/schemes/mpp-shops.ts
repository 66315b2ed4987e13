// Shops that sell for $0.10 through mppx's client and Hono middleware. Tempo's own methods need its chain, so those
// keep mppx's schemas, challenges and receipts, and take a till in place of the chain.
import { Credential, Errors, Method } from "mppx";
import * as client from "mppx/client";
import { Mppx } from "mppx/hono";
import { stripe } from "mppx/server";
import { Methods } from "mppx/tempo";
import { newAccount, newHash, PRICE } from "./x402-shops.ts";

const OUSD = "0x20c0000000000000000000006a37DA5C996874BE";
export const mppOptions = (method) => ({ secretKey: newHash(), realm: "shop.example.com", methods: [method] });
const payingWith = (method) => (traced) =>
  client.Mppx.create({ polyfill: false, fetch: traced, methods: [method], maxPaymentRetries: 1 }).fetch;
const tempoTerms = () => ({
  amount: "0.1",
  currency: OUSD,
  decimals: 6,
  chainId: 4217,
  recipient: newAccount().address,
});
const receipt = (more) => ({ method: "tempo", status: "success", timestamp: new Date().toISOString(), ...more });

export function cardTill() {
  const charges = new Map();
  async function create({ amount }, { idempotencyKey }) {
    if (!charges.has(idempotencyKey))
      charges.set(idempotencyKey, { amount, id: `pi_${newHash().slice(2, 26)}`, status: "succeeded" });
    return charges.get(idempotencyKey);
  }
  return {
    method: stripe.charge({
      client: { paymentIntents: { create } },
      networkId: "test",
      paymentMethodTypes: ["card"],
      currency: "usd",
      decimals: 2,
    }),
    card: client.stripe.charge({ paymentMethod: "card", createToken: async () => `spt_${newHash().slice(2, 26)}` }),
    moved: async () => [...charges.values()].reduce((sum, { amount }) => sum + BigInt(amount) * 10_000n, 0n),
  };
}

function card() {
  const { method, card, moved } = cardTill();
  return { paywall: Mppx.create(mppOptions(method)).charge({ amount: "0.1" }), pay: payingWith(card), moved };
}

function push() {
  let moved = 0n;
  async function createCredential({ challenge }) {
    moved += BigInt(challenge.request.amount);
    return Credential.serialize({ challenge, payload: { type: "hash", hash: newHash() } });
  }
  const method = Method.toServer(Methods.charge, {
    verify: async ({ credential }) => receipt({ reference: credential.payload.hash }),
  });
  return {
    paywall: Mppx.create(mppOptions(method)).charge(tempoTerms()),
    pay: payingWith(Method.toClient(Methods.charge, { createCredential })),
    moved: async () => moved,
  };
}

const session = (unitType) => () => {
  const channelId = newHash();
  let [signed, spent] = [0n, 0n];
  async function createCredential({ challenge }) {
    const opening =
      signed === 0n ? { action: "open", type: "transaction", transaction: newHash() } : { action: "voucher" };
    signed += PRICE;
    return Credential.serialize({
      challenge,
      payload: { ...opening, channelId, cumulativeAmount: `${signed}`, signature: newHash() },
    });
  }
  async function verify({ credential: { payload } }) {
    if (spent + PRICE > BigInt(payload.cumulativeAmount)) throw new Errors.InsufficientBalanceError({});
    spent += PRICE;
    return receipt({
      reference: channelId,
      channelId,
      acceptedCumulative: payload.cumulativeAmount,
      spent: `${spent}`,
    });
  }
  return {
    paywall: Mppx.create(mppOptions(Method.toServer(Methods.session, { verify }))).session({
      ...tempoTerms(),
      unitType,
    }),
    pay: payingWith(Method.toClient(Methods.session, { createCredential })),
    moved: async () => spent,
  };
};

export const MPP_SHOPS = {
  "MPP `charge`, card": card,
  "MPP `charge`, pushed transfer": push,
  "MPP `session`, per request": session("request"),
  "MPP `session`, metered": session("token"),
};
