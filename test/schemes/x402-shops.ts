// Shops that sell for $0.10 through x402's official clients and middleware. Each facilitator counts what really moves.
import { randomBytes } from "node:crypto";
import { AuthCaptureEvmScheme as HoldClient } from "@x402/evm/auth-capture/client";
import { AuthCaptureEvmScheme as HoldServer } from "@x402/evm/auth-capture/server";
import { BatchSettlementEvmScheme as ChannelClient } from "@x402/evm/batch-settlement/client";
import { BatchSettlementEvmScheme as ChannelServer } from "@x402/evm/batch-settlement/server";
import { ExactEvmScheme as ExactClient } from "@x402/evm/exact/client";
import { ExactEvmScheme as ExactServer } from "@x402/evm/exact/server";
import { UptoEvmScheme as UptoClient } from "@x402/evm/upto/client";
import { UptoEvmScheme as UptoServer } from "@x402/evm/upto/server";
import { wrapFetchWithPayment, x402Client } from "@x402/fetch";
import { paymentMiddleware, setSettlementOverrides, x402ResourceServer } from "@x402/hono";
import { UptoSvmScheme } from "@x402/svm/upto/server";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";

export const PRICE = 100_000n;
const BASE = "eip155:8453";
export const newAccount = () => privateKeyToAccount(generatePrivateKey());
export const newHash = () => `0x${randomBytes(32).toString("hex")}`;

/** `verify` and `settle` give what the facilitator adds to a successful answer, or a reason to refuse. */
function shop({ accepts, server, client, supported, verify = () => ({}), settle, ...rest }, watchFacilitator) {
  const { scheme, network } = accepts;
  const facilitator = watchFacilitator({
    getSupported: async () => ({
      kinds: [{ x402Version: 2, scheme, network, extra: supported }],
      extensions: [],
      signers: {},
    }),
    async verify({ payload }) {
      const answer = verify(payload);
      return typeof answer === "string" ? { isValid: false, invalidReason: answer } : { isValid: true, ...answer };
    },
    async settle({ payload }, terms) {
      const answer = settle(payload, terms);
      if (typeof answer === "string") return { success: false, network, transaction: "", errorReason: answer };
      return { success: true, network, transaction: newHash(), ...answer };
    },
  });
  const payer = x402Client.fromConfig({ spendControls: false, schemes: [{ network, client }] });
  return {
    ...rest,
    facilitator,
    server,
    client,
    paywall: paymentMiddleware(
      { "GET /*": { accepts } },
      new x402ResourceServer(facilitator).register(network, server),
    ),
    beforeAnswer: (context) => accepts.price === "$1" && setSettlementOverrides(context, { amount: `${PRICE}` }),
    pay: (traced) => wrapFetchWithPayment(traced, payer),
  };
}

/** A facilitator that moves the required amount once for each signature, or with `reusable` every time. */
function transfers(reusable = false) {
  const used = new Set();
  let moved = 0n;
  const refusal = (payload) => !reusable && used.has(payload.signature) && "invalid_exact_evm_nonce_already_used";
  return {
    moved: async () => moved,
    verify: (payload) => refusal(payload) || {},
    settle(payload, { amount }) {
      if (refusal(payload)) return refusal(payload);
      used.add(payload.signature);
      moved += BigInt(amount);
      return { amount };
    },
  };
}

const offer = (scheme, price, extra) => ({ scheme, network: BASE, price, payTo: newAccount().address, extra });
const exact = (extra) => (watch) =>
  shop(
    {
      accepts: offer("exact", "$0.10", extra),
      server: new ExactServer(),
      client: new ExactClient(newAccount()),
      ...transfers(),
    },
    watch,
  );

function upto(watch) {
  const supported = { facilitatorAddress: newAccount().address };
  return shop(
    {
      accepts: offer("upto", "$1"),
      server: new UptoServer(),
      client: new UptoClient(newAccount()),
      supported,
      ...transfers(),
    },
    watch,
  );
}

/** The official packages have no client for these two, so the payload is written from the specification. */
const fixedPayload = (scheme, payload) => ({ scheme, createPaymentPayload: async () => ({ x402Version: 2, payload }) });

function delegation(watch) {
  const payload = {
    delegationManager: newAccount().address,
    permissionContext: newHash(),
    delegator: newAccount().address,
  };
  return shop(
    {
      accepts: offer("exact", "$0.10"),
      server: new ExactServer(),
      client: fixedPayload("exact", payload),
      ...transfers(true),
    },
    watch,
  );
}

function cloudflare(watch) {
  const scheme = "batch-settlement";
  const server = {
    scheme,
    defaultAssetTransferMethod: "default",
    paymentFlows: { default: { supported: ["authorization"], default: "authorization" } },
    parsePrice: async () => ({ amount: "10", asset: "USD" }),
    enhancePaymentRequirements: async (requirements) => requirements,
  };
  const { moved, ...facilitator } = transfers(true);
  const accepts = { scheme, network: "cloudflare:402", price: "$0.10", payTo: "merchant" };
  const client = fixedPayload(scheme, { amount: "10", asset: "USD" });
  return shop({ accepts, server, client, ...facilitator, moved: async () => (await moved()) * 10_000n }, watch);
}

/** An escrow that takes each hold once. Only a capture, less a refund, is money that moved. */
function escrow(actionOf, idOf) {
  const held = new Set();
  let moved = 0n;
  return {
    moved: async () => moved,
    settle(payload, terms) {
      const action = actionOf(payload);
      if (action === "hold" && held.has(idOf(payload))) return "invalid_auth_capture_evm_payment_already_collected";
      if (action === "hold") held.add(idOf(payload));
      const amount = action === "void" ? "0" : (payload.amount ?? terms.amount);
      if (action === "capture") moved += BigInt(amount);
      if (action === "refund") moved -= BigInt(amount);
      return { amount };
    },
  };
}

const hold = (captureMode) => (watch) => {
  const fees = { feeRecipient: newAccount().address, minFeeBps: 0, maxFeeBps: 0 };
  const extra = { captureDeadlineSeconds: 3600, refundDeadlineSeconds: 7200, captureMode, ...fees };
  const supported = { captureAuthorizer: newAccount().address, receiverAuthorizer: newAccount().address };
  const till = escrow(
    (payload) => payload.type ?? "hold",
    (payload) => payload.salt,
  );
  const made = shop(
    {
      accepts: offer("auth-capture", "$1", extra),
      server: new HoldServer(),
      client: new HoldClient(newAccount()),
      supported,
      ...till,
    },
    watch,
  );
  const manager = made.server.createLifecycleManager(made.facilitator);
  async function forEachHold(act) {
    for (const record of await made.server.getStorage().list()) await act(record);
  }
  return {
    ...made,
    afterwards: () =>
      forEachHold(
        ({ paymentInfoHash, capturableAmount }) =>
          captureMode === "deferred" &&
          capturableAmount !== "0" &&
          manager.capture(paymentInfoHash, { amount: `${PRICE}`, voidRemainder: true }),
      ),
    refund: (amount) => forEachHold(({ paymentInfoHash }) => manager.refund(paymentInfoHash, { amount: `${amount}` })),
  };
};

/** The official client needs a node, so this one only has the members of its payload. */
function solanaEscrow(watch) {
  const [from, payTo] = [
    "9xQeWvG816bUx9EPjHmaT23yvVM2ZWbrrpZb9PusVFin",
    "4Nd1mBQtrMJVYVfKf2PJy9NZUZdTAsp7D4xWLs4gDB4T",
  ];
  const signed = {
    channelId: from,
    from,
    authorizedSigner: payTo,
    deposit: "1000000",
    maxAmount: "1000000",
    openSlot: "1",
  };
  const createPaymentPayload = async () => ({
    x402Version: 2,
    payload: {
      ...signed,
      nonce: `${BigInt(newHash().slice(0, 14))}`,
      openTransaction: "AAAA",
      validAfter: 1,
      expiresAt: 4e9,
    },
  });
  return shop(
    {
      accepts: { scheme: "upto", network: "solana:5eykt4UsFv8P8NJdTREpY1vzqKqZKvdp", price: "$1", payTo, extra: {} },
      server: new UptoSvmScheme(),
      client: { scheme: "upto", createPaymentPayload },
      supported: { feePayer: payTo, receiverAuthorizer: payTo },
      ...escrow(
        ({ type }) => (type === "claim" ? "capture" : "hold"),
        ({ nonce }) => nonce,
      ),
    },
    watch,
  );
}

/** What moves is what the seller has added to the channel's total, since that is what it claims. */
function channel(watch) {
  const [payer, accepts] = [newAccount(), offer("batch-settlement", "$0.10")];
  const server = new ChannelServer(accepts.payTo);
  let balance = 0n;
  const state = ({ voucher }) => ({
    channelId: voucher?.channelId,
    balance: `${balance}`,
    totalClaimed: "0",
    withdrawRequestedAt: 0,
    refundNonce: "0",
  });
  function settle(payload) {
    const amount = payload.deposit?.amount ?? payload.amount ?? "0";
    if (payload.type === "deposit") balance += BigInt(amount);
    if (payload.type === "refund") balance -= BigInt(amount);
    return { payer: payer.address, amount, extra: { channelState: state(payload) } };
  }
  const moved = async () =>
    (await server.getStorage().list()).reduce((sum, each) => sum + BigInt(each.chargedCumulativeAmount), 0n);
  const verify = (payload) => ({ payer: payer.address, extra: state(payload) });
  const supported = { receiverAuthorizer: newAccount().address };
  return shop({ accepts, server, client: new ChannelClient(payer), supported, verify, settle, moved }, watch);
}

export const X402_SHOPS = {
  "x402 `exact`": exact(),
  "x402 `exact`, upfront": exact({ paymentFlow: "upfront" }),
  "x402 `exact`, ERC-7710": delegation,
  "x402 `upto`, EVM": upto,
  "x402 `upto`, Solana": solanaEscrow,
  "x402 `auth-capture`": hold("sync"),
  "x402 `auth-capture`, deferred": hold("deferred"),
  "x402 `batch-settlement`, channel": channel,
  "x402 `batch-settlement`, Cloudflare": cloudflare,
};
