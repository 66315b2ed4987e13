// What the payload of an x402 proof commits the payer to. The rest of a proof only repeats what the seller said.

import type { Offer } from "../../../schemas/api/api-types.ts";
import { objectOf } from "../../../schemas/basics/json.ts";
import { amountOf, comparable, integerOf, membersOf, textOf } from "./members.ts";
import { omitUndefined, type Terms } from "./protocol.ts";
import { tokenTransferIn } from "./solana-transaction.ts";

// The contract that spends a Permit2 signature under `exact`. It always moves the whole permitted amount.
const EXACT_PERMIT2_PROXY = "0x402085c248eea27d92e8b30b2c58ed07f9e20001";

/** Other schemes may fund an escrow or a channel, whose recipient and sum are not the payment's. */
const paysDirectly = ({ scheme = "exact" }: Offer): boolean => scheme === "exact" || scheme === "upto";

/** A transfer of a fixed sum is `exact` whatever the seller calls it, so that no receipt can lower it. */
const fixedSumScheme = ({ scheme }: Offer): string | undefined => (scheme ? "exact" : undefined);

/** A signed address, in the offer's own spelling if both name the same one. */
function addressOf(signed: unknown, offered: Offer["payTo"]): string | undefined {
  const address = textOf(signed);
  return offered && comparable(offered) === comparable(address) ? offered : address;
}

function signedAmountOf(value: unknown, offer: Offer): Offer["amount"] {
  // A client in another language can sign more digits than a parsed number keeps, and the offer still has them.
  if (typeof value === "number" && Number(integerOf(offer.amount)) === value) return offer.amount;
  return integerOf(value) ?? amountOf(value);
}

/** A hold is for the sum that was signed. In any other escrow, that sum may fund more than this payment. */
const heldAmountOf = (value: unknown, offer: Offer): Offer["amount"] =>
  offer.scheme === "auth-capture" ? signedAmountOf(value, offer) : undefined;

function permit2Terms(permit: unknown, offer: Offer): Terms {
  const { from, permitted, spender, witness, nonce, deadline } = objectOf(permit);
  const { token, amount } = objectOf(permitted);
  const payer = textOf(from);
  const payTo = addressOf(objectOf(witness).to, offer.payTo);
  if (!payTo && !paysDirectly(offer)) return { payer, amount: heldAmountOf(amount, offer) };
  return {
    scheme: comparable(textOf(spender)) === EXACT_PERMIT2_PROXY ? "exact" : undefined,
    asset: addressOf(token, offer.asset),
    amount: signedAmountOf(amount, offer),
    payTo,
    payer,
    transferMethod: "permit2",
    nonce: integerOf(nonce),
    validBefore: amountOf(deadline),
  };
}

/** EIP-3009 signs the token and the chain too, but the payload does not show them. */
function eip3009Terms(authorization: unknown, offer: Offer): Terms {
  const member = membersOf(authorization);
  const payer = textOf(member("from"));
  const payTo = addressOf(member("to"), offer.payTo);
  const reachesSeller = payTo && offer.payTo ? payTo === offer.payTo : paysDirectly(offer);
  if (!reachesSeller && (offer.scheme ?? "exact") !== "exact")
    return { payer, amount: heldAmountOf(member("value"), offer) };
  return {
    scheme: fixedSumScheme(offer),
    // An empty text is signed as zero.
    amount: signedAmountOf(objectOf(authorization).value ?? member("value"), offer),
    payTo,
    payer,
    nonce: textOf(member("nonce")),
    validBefore: amountOf(member("validBefore")),
  };
}

/** The transaction names the recipient's token account and not its owner, so `payTo` remains the offer's. */
function solanaTerms(transaction: unknown, offer: Offer): Terms {
  const transfer = /^solana/i.test(`${offer.network}`) ? tokenTransferIn(transaction) : undefined;
  return transfer && paysDirectly(offer) ? { ...transfer, scheme: fixedSumScheme(offer) } : { payer: transfer?.payer };
}

/** The terms that a payload shows, which outrank those of the `offer` that the proof repeats. */
export function signedTermsOf(payload: unknown, offer: Offer): Terms {
  const member = membersOf(payload);
  // A facilitator that is given both settles the Permit2 signature.
  const permit = member("permit2Authorization");
  if (permit) return omitUndefined(permit2Terms(permit, offer));
  const authorization = member("authorization");
  return omitUndefined(authorization ? eip3009Terms(authorization, offer) : solanaTerms(member("transaction"), offer));
}
