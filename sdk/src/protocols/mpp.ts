// The Machine Payments Protocol: HTTP's `Payment` authentication scheme.

import { type JsonObject, objectOf } from "../../../schemas/json.ts";
import { membersOf, textOf } from "./members.ts";
import { decodeHeader, omitUndefined, type Protocol, paymentIdOf } from "./protocol.ts";
import { challengesOf } from "./www-authenticate.ts";
import { echoedOfferOf, offerOf, settlementOf, transferOf } from "./x402.ts";

const MPP = { protocol: "mpp" };

/**
 * Each method's client reads one member for its network and ignores the rest, which therefore must not make live money
 * look like test money. Where an EVM request names no chain, the client signs for its own, which is `payerChain`.
 */
function networkIn(method: string | undefined, request: JsonObject, payerChain: string | undefined): unknown {
  const { chainId, network } = objectOf(request.methodDetails);
  if (method === "stripe") return method;
  if (method === "tempo" || method === "evm") return chainId ?? payerChain ?? method;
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
    amount: pricesCall ? member("amount") : undefined,
    payTo: member("recipient", "payTo"),
  };
}

export const mpp: Protocol = {
  challenge: (header) =>
    challengesOf(header, /^payment$/i)
      .filter(({ request, amount }) => request ?? amount)
      .map((challenge) => offerOf(writtenOffer(challenge), MPP)),
  proof(header) {
    const value = header("payment-authorization") || header("authorization");
    const credential = value && decodeHeader(/(?:^|, ?)payment +(.+)/i.exec(value)?.[1], JSON.parse);
    if (!credential) return undefined;
    const { type, hash, signature, preimage } = objectOf(credential.payload);
    const source = textOf(credential.source);
    const payerChain = /^did:pkh:(eip155:\d+):/.exec(source ?? "")?.[1];
    const offer = echoedOfferOf(writtenOffer(objectOf(credential.challenge), payerChain), MPP);
    const terms = omitUndefined({
      // The payer may have broadcast the transfer itself. Solana calls a transaction's id its signature.
      ...transferOf(type === "signature" && /^solana/.test(`${offer.network}`) ? signature : type === "hash" && hash),
      ...(preimage ? { prepaid: true } : {}),
      ...offer,
      payer: source?.split(":").pop(),
    });
    return { paymentId: paymentIdOf(credential.payload, value), terms };
  },
  receipt(header, _status, body) {
    const receipt = decodeHeader(header("payment-receipt"));
    if (receipt) {
      const success = receipt.status ? receipt.status === "success" : undefined;
      return settlementOf({ success, transaction: receipt.reference });
    }
    const problem = /paymentauth\.org\/problems\/([a-z-]{1,40})$/.exec(textOf(body?.type) ?? "")?.[1];
    return problem ? { reason: problem.replaceAll("-", "_") } : undefined;
  },
};
