// The objects of x402, whichever transport carries them.
import { type JsonObject, objectOf } from "../../../schemas/json.ts";
import { safeReason } from "../../../schemas/safe-reason.ts";
import type { Offer } from "../../../schemas/words.ts";
import { amountOf, fieldsOf, type Receipt, stated, type Terms, textOf } from "./dialect.ts";

// 32 bytes of hex or a Solana transaction id, perhaps after its network. An EVM signature is longer.
const TRANSFER = /^(?:([\w:-]{1,64}):)?((?:0x)?[\da-f]{64}|[1-9a-z]{86,88})$/i;

const protocolOf = (fields: JsonObject): string | undefined =>
  fields.t402version ? "t402" : fields.x402version ? "x402" : undefined;
const hashIn = (fields: JsonObject): unknown => fields.txhash ?? fields.transactionhash ?? fields.txid;

/** Picks the known fields only: a seller's own dollar figure in `price` or `usd` must never reach the books. */
export function offerOf(entry: JsonObject, protocol?: string): Offer {
  // The official configuration nests an amount with its asset, and some sellers send that as it is.
  const fields = { ...fieldsOf(entry.price), ...fieldsOf(entry) };
  const network = fields.network ?? fields.networkid ?? fields.chainid ?? fields.chain;
  const asset = fields.asset ?? fields.tokenaddress ?? fields.token ?? fields.currency;
  return stated({
    protocol,
    scheme: textOf(fields.scheme),
    network: typeof network === "number" ? `eip155:${network}` : textOf(network),
    asset: textOf(objectOf(asset).address ?? asset),
    amount: amountOf(fields.amount ?? fields.maxamountrequired ?? fields.maxamount),
    payTo: textOf(fields.payto ?? fields.recipient),
  });
}

/** The offers in a list, or a lone one. An entry that states no term at all is left out. */
function offersOf(accepts: unknown, protocol = "x402"): Offer[] {
  return [accepts]
    .flat()
    .map((entry) => offerOf(objectOf(entry), protocol))
    .filter((offer) => Object.keys(offer).length > 1);
}

/** The offers of a challenge, which a framework may have wrapped in `error`, `detail`, `data` or the like. */
export function offersIn(value: unknown, protocol?: string, depth = 3): Offer[] {
  if (!value || typeof value !== "object") return [];
  const fields = fieldsOf(value);
  protocol = protocolOf(fields) ?? protocol;
  const listed = offersOf(fields.accepts ?? fields.paymentrequirements, protocol);
  if (listed.length || Array.isArray(fields.accepts)) return listed;
  if (fields.payto && fields.network) {
    // The flat challenge with a currency and a nonce counts in whole tokens, also where its price has no fraction.
    const whole = fields.currency && fields.nonce && !fields.asset && /^\d+$/.test(`${amountOf(fields.amount)}`);
    return offersOf(whole ? { ...fields, amount: `${fields.amount}.0` } : fields, protocol);
  }
  if (!depth) return [];
  const found = Object.values(value).map((inner) => offersIn(inner, protocol, depth - 1));
  return Array.isArray(value) ? found.flat() : (found.find((offers) => offers.length) ?? []);
}

/** The terms of a proof that only names a transfer already made: `hash` or `network:hash`. */
export function transferOf(value: unknown, chain?: string | null): Terms {
  const [, network = chain, hash] = TRANSFER.exec(textOf(value) ?? "") ?? [];
  // Plain hex that names no chain may be a Lightning preimage, which is a secret.
  const secret = hash?.length === 64 && /^(ln|light|l402|$)/i.test(network ?? "");
  return hash ? stated({ network, transaction: secret ? undefined : hash, prepaid: true }) : {};
}

/** The terms of a decoded proof. Version 2 repeats the offer in `accepted`; version 1 names scheme and network. */
export function termsOf(proof: JsonObject): Terms {
  const fields = fieldsOf(proof);
  // Beside the payload, a `token` may be a credential.
  const offer = offerOf(objectOf(fields.accepted ?? { ...fields, token: undefined }), protocolOf(fields));
  const payload = fieldsOf(proof.payload);
  const authorization = fieldsOf(payload.authorization);
  // Other schemes authorize an escrow, whose recipient and sum are not the payment's.
  const transfer = offer.scheme === "exact" ? authorization : {};
  return stated({
    ...transferOf(hashIn(payload) ?? hashIn(fields), offer.network),
    ...offer,
    amount: amountOf(transfer.value) ?? offer.amount,
    payTo: offer.payTo ?? textOf(transfer.to),
    payer: textOf(authorization.from ?? objectOf(payload.permit2authorization).from),
    nonce: textOf(transfer.nonce),
    validBefore: amountOf(transfer.validbefore),
  });
}

/** A facilitator's answer to `settle`, which is also what a receipt holds. */
export function settlementOf(answer: JsonObject): Receipt {
  const fields = fieldsOf(answer);
  const said = fields.success ?? fields.settled;
  const settled = [true, false].find((flag) => said === flag || said === `${flag}`);
  return stated({
    settled,
    // In a batch, `amount` is the deposit.
    settledAmount: amountOf(fieldsOf(fields.extra).chargedamount ?? fields.amount),
    transaction: textOf(objectOf(fields.transaction).hash ?? fields.transaction ?? hashIn(fields)),
    payer: textOf(fields.payer),
    reason: settled ? undefined : safeReason(fields.errorreason ?? fields.error),
  });
}
