// The Machine Payments Protocol: HTTP's `Payment` authentication scheme.

import type { Offer } from "../../../schemas/api/api-types.ts";
import { type JsonObject, objectOf } from "../../../schemas/basics/json.ts";
import { safeReason } from "../../../schemas/basics/safe-reason.ts";
import { amountOf, integerOf, membersOf, textOf } from "./members.ts";
import { decodeHeader, omitUndefined, type Proof, type Protocol, paymentIdOf } from "./protocol.ts";
import { challengesOf } from "./www-authenticate.ts";
import { echoedOfferOf, offerOf, settlementOf, transferOf } from "./x402.ts";

const MPP = { protocol: "mpp" };

/**
 * Each method's client reads one member for its network and ignores the rest, which therefore must not make live money
 * look like test money. Where an EVM request names no chain, the client signs for its own, which is `payerChain`.
 */
function networkIn(method: string | undefined, request: JsonObject, payerChain: string | undefined): unknown {
  const { chainId, network } = objectOf(request.methodDetails);
  if (method === "stripe" || method === "card") return method;
  if (method === "tempo" || method === "evm") return chainId ?? payerChain ?? method;
  // The `usdc` method nests its chain under the name of the chain's family.
  const { evm, solana } = objectOf(request.methodDetails);
  if (method === "usdc" && evm) return objectOf(evm).chainId;
  if (method === "usdc" && solana) return networkIn("solana", { methodDetails: solana }, undefined);
  const details = membersOf(request.methodDetails);
  const outer = membersOf(request);
  const evmChain = method === "solana" ? undefined : (details("chainId") ?? outer("chainId"));
  // A method names its chain in full, or by a word such as `devnet`.
  const named = textOf(network ?? outer("network"));
  return evmChain ?? (named?.includes(":") ? named : [method, named].filter(Boolean).join("-"));
}

/** A challenge's terms, under the names that x402 gives them. */
function writtenOffer(challenge: JsonObject, payerChain?: string): JsonObject {
  const { request = challenge, method, intent } = challenge;
  const requested = objectOf(typeof request === "string" ? decodeHeader(request) : request);
  const member = membersOf(requested);
  // The price of one token or one byte is not the price of the call. A charge always takes its whole amount.
  const pricesCall = intent === "charge" || (member("unitType") ?? "request") === "request";
  return {
    scheme: intent,
    network: networkIn(textOf(method), requested, payerChain),
    asset: member("currency", "asset", "tokenAddress", "token"),
    amount: pricesCall ? member("amount", "limit") : undefined,
    unitPrice: pricesCall ? undefined : member("amount"),
    payTo: member("recipient", "payTo"),
  };
}

/** Tempo's two escrow contracts, with the position of `deposit` among the arguments of `open`. */
const OPEN_CALLS = [/edc53b00[\da-f]{192}([\da-f]{64})/i, /c79ea485[\da-f]{128}([\da-f]{64})/i];

function depositIn({ action, additionalDeposit, depositAmount, deposit, transaction }: JsonObject): string | undefined {
  if (action === "topUp") return integerOf(additionalDeposit);
  if (action !== "open") return undefined;
  const argument = OPEN_CALLS.map((call) => call.exec(`${transaction}`)?.[1]).find(Boolean);
  return integerOf(argument ? `0x${argument}` : (depositAmount ?? deposit));
}

function sessionProofOf(proof: Proof, payload: JsonObject): Proof {
  const { action, channelId, sessionId, cumulativeAmount } = payload;
  const channel = omitUndefined({
    channelId: textOf(channelId ?? sessionId),
    cumulativeAmount: integerOf(cumulativeAmount),
    depositAmount: depositIn(payload),
  });
  const channelAction = action === "topUp" ? "top-up" : action === "close" ? "close" : undefined;
  return { ...proof, terms: { ...proof.terms, ...channel }, opensChannel: action === "open", channelAction };
}

function withUnitPrice(offer: Offer, { unitPrice }: JsonObject): Offer {
  return omitUndefined({ ...offer, unitPrice: amountOf(unitPrice) });
}

/** A challenge, as the parameters of `WWW-Authenticate` or as the object that MCP carries. */
export function mppOfferOf(challenge: JsonObject): Offer {
  const written = writtenOffer(challenge);
  return withUnitPrice(offerOf(written, MPP), written);
}

export const mpp: Protocol = {
  receiptHeaders: ["payment-receipt"],

  challenge(header, body) {
    const inHeader = challengesOf(header, /^payment$/i);
    // Over MCP, the challenges are a list in the error's data.
    const inBody = Array.isArray(body?.challenges) ? body.challenges.map(objectOf) : [];
    return (inHeader.length ? inHeader : inBody).filter(({ request, amount }) => request ?? amount).map(mppOfferOf);
  },

  proof(header) {
    const value = header("payment-authorization") || header("authorization");
    const credential = value && decodeHeader(/(?:^|, ?)payment +(.+)/i.exec(value)?.[1], JSON.parse);
    if (!credential) return undefined;
    const payload = objectOf(credential.payload);
    const source = textOf(credential.source);
    const payerChain = /^did:pkh:(eip155:\d+):/.exec(source ?? "")?.[1];
    const written = writtenOffer(objectOf(credential.challenge), payerChain);
    const offer = withUnitPrice(echoedOfferOf(written, MPP), written);
    const terms = omitUndefined({ ...offer, payer: source?.split(":").pop() });
    const proof = { paymentId: paymentIdOf(credential.payload, value), terms, singleUse: true };
    // What a session's payer broadcasts itself is a deposit, which buys nothing yet.
    if (offer.scheme === "session") return sessionProofOf(proof, payload);

    // The payer may have broadcast the transfer itself. Solana calls a transaction's id its signature.
    const { type, hash, signature, preimage } = payload;
    const isSolanaId = type === "signature" && /^solana/.test(`${offer.network}`);
    const pushed = transferOf(isSolanaId ? signature : (type === "hash" || type === "zone") && hash);
    return { ...proof, terms: { ...pushed, ...(preimage ? { prepaid: true } : {}), ...terms } };
  },

  receipt(header, _status, body) {
    const receipt = decodeHeader(header("payment-receipt"));
    if (receipt) {
      const success = receipt.status ? receipt.status === "success" : undefined;
      const channelSpent = integerOf(receipt.spent);
      // A session's `reference` is its channel.
      const transaction = channelSpent === undefined ? receipt.reference : receipt.txHash;
      return omitUndefined({ ...settlementOf({ success, transaction }), channelSpent });
    }
    const problem = /paymentauth\.org\/problems\/([a-z/-]{1,40})$/.exec(textOf(body?.type) ?? "")?.[1];
    if (!problem) return undefined;
    return omitUndefined({ reason: problem.replace(/[/-]/g, "_"), message: safeReason(body?.detail) });
  },
};
