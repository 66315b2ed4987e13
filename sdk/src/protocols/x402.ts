// The objects of x402, whichever transport carries them.

import type { Offer } from "../../../schemas/api/api-types.ts";
import { type JsonObject, objectOf } from "../../../schemas/basics/json.ts";
import { safeReason } from "../../../schemas/basics/safe-reason.ts";
import { amountOf, comparable, type MemberReader, membersOf, networkOf, textOf } from "./members.ts";
import { omitUndefined, type Proof, paymentIdOf, type Receipt, type Terms } from "./protocol.ts";
import { signedTermsOf } from "./signed-terms.ts";
import { channelActionOf, channelBalanceIn, flowTermsOf, holdIdentityOf, paymentIdentifierIn } from "./x402-flows.ts";

// 32 bytes of hex or a Solana transaction id, perhaps after its network. An EVM signature is longer.
const TRANSFER = /^(?:([\w:-]{1,64}):)?((?:0x)?[\da-f]{64}|[1-9a-z]{86,88})$/i;

/** The protocol and version that a challenge or a proof declares. */
interface Declaration {
  protocol?: string;
  version?: unknown;
}

export function declarationOf(message: unknown): Declaration | undefined {
  const { x402Version, t402Version } = objectOf(message);
  const member = membersOf(message);
  const version = x402Version || t402Version || member("x402Version", "t402Version");
  if (!version) return undefined;
  const isT402 = !x402Version && member("t402Version");
  return { protocol: isT402 ? "t402" : "x402", version };
}

const hashIn = (member: MemberReader): unknown => member("txHash", "transactionHash", "txId");

/** An offer's members as they were written. In each list, the name that the official client reads comes first. */
function writtenTermsOf(entry: unknown, version: unknown): JsonObject {
  const own = membersOf(entry);
  // The official configuration nests an amount with its asset, and some sellers send that as it is.
  const nested = membersOf(objectOf(entry).price);
  const member: MemberReader = (...names) => own(...names) ?? nested(...names);
  return {
    scheme: member("scheme"),
    network: member("network", "networkId", "chainId", "chain"),
    asset: member("asset", "tokenAddress", "token", "currency"),
    amount: member(version === 1 ? "maxAmountRequired" : "amount", "amount", "maxAmountRequired", "maxAmount"),
    payTo: member("payTo", "recipient"),
  };
}

function readTerms({ scheme, network, asset, amount, payTo }: JsonObject, protocol: string | undefined): Offer {
  return omitUndefined({
    protocol,
    scheme: textOf(scheme),
    network: networkOf(network),
    asset: textOf(objectOf(asset).address ?? asset),
    amount: amountOf(amount),
    payTo: textOf(payTo),
  });
}

/** Picks the known fields only: a seller's own dollar figure in `price` or `usd` must never reach the books. */
export function offerOf(entry: unknown, { protocol, version }: Declaration = {}): Offer {
  return readTerms(writtenTermsOf(entry, version), protocol);
}

/** The offer that a proof repeats. A term that is there but unreadable is `null`, so that no other offer fills it in. */
export function echoedOfferOf(entry: unknown, { protocol, version }: Declaration = {}): Offer {
  const written = writtenTermsOf(entry, version);
  const present = Object.keys(omitUndefined(written)).map((name) => [name, null]);
  return { ...Object.fromEntries(present), ...readTerms(written, protocol) };
}

/** The offers in a list, or a lone one. An entry that states no term at all is left out. */
function offersOf(accepts: unknown, declaration: Declaration): Offer[] {
  return [accepts]
    .flat()
    .map((entry) => offerOf(entry, declaration))
    .filter((offer) => Object.keys(offer).length > 1);
}

/** The offers of a challenge, which a framework may have wrapped in `error`, `detail`, `data` or the like. */
export function offersIn(value: unknown, outer: Declaration = { protocol: "x402" }, depth = 3): Offer[] {
  if (!value || typeof value !== "object") return [];
  const member = membersOf(value);
  const declaration = declarationOf(value) ?? outer;
  const listed = offersOf(member("accepts", "paymentRequirements"), declaration);
  if (listed.length || Array.isArray(member("accepts"))) return listed;
  if (member("payTo") && member("network")) {
    // The flat challenge with a currency and a nonce counts in whole tokens, also where its price has no fraction.
    const amount = `${amountOf(member("amount"))}`;
    const whole = member("currency") && member("nonce") && !member("asset") && /^\d+$/.test(amount);
    return offersOf(whole ? { ...value, amount: `${amount}.0` } : value, declaration);
  }
  if (!depth) return [];
  const found = Object.values(value).map((inner) => offersIn(inner, declaration, depth - 1));
  return Array.isArray(value) ? found.flat() : (found.find((offers) => offers.length) ?? []);
}

/** The terms of a proof that only names a transfer already made: `hash` or `network:hash`. */
export function transferOf(value: unknown, chain?: string | null): Terms {
  const [, network = chain, hash] = TRANSFER.exec(textOf(value) ?? "") ?? [];
  // Plain hex that names no chain may be a Lightning preimage, which is a secret.
  const secret = hash?.length === 64 && /^(ln|light|l402|$)/i.test(network ?? "");
  return hash ? omitUndefined({ network, transaction: secret ? undefined : hash, prepaid: true }) : {};
}

/** The terms of a decoded proof. Version 2 repeats the offer in `accepted`; version 1 names scheme and network. */
export function termsOf(proof: JsonObject): Terms {
  const member = membersOf(proof);
  // Beside the payload, a `token` may be a credential.
  const unwrapped = (): JsonObject =>
    Object.fromEntries(Object.entries(proof).filter(([name]) => !/^token$/i.test(name)));
  const offer = echoedOfferOf(member("accepted") ?? unwrapped(), declarationOf(proof));
  const signed = signedTermsOf(proof.payload, offer);
  // Only the payload is surely the client's own: a hash beside a signed transfer may be copied from the seller's offer.
  const hash = hashIn(membersOf(proof.payload)) ?? (signed.amount === undefined ? hashIn(member) : undefined);
  const terms = { ...transferOf(hash, offer.network), ...offer, ...signed };
  return { ...terms, ...flowTermsOf(proof, terms), ...omitUndefined({ payer: signed.payer }) };
}

/** A decoded proof. `sentAs` names one that has no payload. */
export function proofOf(proof: JsonObject, sentAs: string): Proof {
  const terms = termsOf(proof);
  const { authorization, permit2Authorization, transaction, openTransaction } = objectOf(proof.payload);
  const singleUse = Boolean(authorization || permit2Authorization || transaction || openTransaction || terms.prepaid);
  const hold = holdIdentityOf(proof, terms);
  const proofId = paymentIdOf(hold ?? proof.payload, sentAs);
  const read = { paymentId: proofId, terms, singleUse, channelAction: channelActionOf(proof, terms) };

  // A hold's captures do not repeat the identifier, and money that has moved cannot be a retry.
  const identifier = hold || terms.prepaid || terms.channelId ? undefined : paymentIdentifierIn(proof);
  if (!identifier) return read;
  const purchase = [
    identifier,
    ...[terms.payer, terms.payTo, terms.network, terms.asset, terms.amount].map(comparable),
  ];
  return { ...read, paymentId: paymentIdOf(purchase, sentAs), identifier, terms: { ...terms, proofId } };
}

/** A facilitator's answer to `settle`, which is also what a receipt holds. */
export function settlementOf(answer: JsonObject): Receipt {
  const member = membersOf(answer);
  const said = member("success", "settled");
  const settled = [true, false].find((flag) => said === flag || said === `${flag}`);
  const transaction = member("transaction");
  return omitUndefined({
    settled,
    // In a batch, `amount` is the deposit.
    settledAmount: amountOf(membersOf(member("extra"))("chargedAmount") ?? member("amount")),
    transaction: textOf(objectOf(transaction).hash ?? transaction ?? hashIn(member)),
    payer: textOf(member("payer")),
    reason: settled ? undefined : safeReason(member("errorReason", "error")),
    message: settled ? undefined : safeReason(member("errorMessage")),
    channelBalance: channelBalanceIn(member("extra")),
  });
}
