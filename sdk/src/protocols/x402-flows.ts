// The x402 schemes in which a proof is not simply one transfer: holds, channels and delegations.
import type { EventMetadata, Offer } from "../../../schemas/api/api-types.ts";
import { type JsonObject, objectOf } from "../../../schemas/basics/json.ts";
import { comparable, integerOf, textOf } from "./members.ts";
import { omitUndefined, type Proof, type Terms } from "./protocol.ts";

const isAuthCapture = ({ scheme }: Offer): boolean => /^auth-?capture$/i.test(`${scheme}`);

function paymentFlowOf(offer: Offer, extra: JsonObject): string | undefined {
  const stated = textOf(extra.paymentFlow);
  if (isAuthCapture(offer)) return stated ?? (extra.autoCapture ? "authorization" : "escrow");
  return stated ?? (offer.scheme === "upto" && /^solana/.test(`${offer.network}`) ? "escrow" : undefined);
}

function channelTermsOf(payload: JsonObject): Terms {
  const voucher = objectOf(payload.voucher ?? payload.authorization);
  return {
    channelId: textOf(voucher.channelId),
    cumulativeAmount: integerOf(voucher.maxClaimableAmount),
    depositAmount: integerOf(objectOf(payload.deposit).amount),
    payer: textOf(objectOf(payload.channelConfig).payer),
  };
}

/** How a proof is settled. `offer` holds its terms as they were signed. */
export function flowTermsOf(proof: JsonObject, offer: Offer): Terms {
  const payload = objectOf(proof.payload);
  const extra = objectOf(objectOf(proof.accepted).extra);
  const contract = textOf(extra.verifyingContract) ?? (extra.name === "GatewayWalletBatched" ? extra.name : undefined);
  const terms: Terms = {
    paymentFlow: paymentFlowOf(offer, extra),
    captureMode: textOf(extra.captureMode),
    verifyingContract: comparable(contract) === comparable(offer.asset) ? undefined : contract,
  };
  if (payload.permissionContext || payload.delegator) {
    Object.assign(terms, { transferMethod: "erc7710", payer: textOf(payload.delegator) });
  } else if (offer.scheme === "batch-settlement") {
    Object.assign(terms, channelTermsOf(payload));
  } else if (terms.paymentFlow === "escrow") {
    terms.payer = textOf(payload.from ?? objectOf(payload.paymentInfo).payer);
  }
  return omitUndefined(terms);
}

/**
 * What a hold's proof has in common with each later capture, void and refund of it. Those carry `paymentInfo` in place
 * of the signed authorization in `auth-capture`, and add two members to the payload in Solana's `upto`.
 */
export function holdIdentityOf(proof: JsonObject, terms: Terms): unknown {
  const payload = objectOf(proof.payload);
  if (!isAuthCapture(terms)) {
    const { type, voucherSignature, ...signed } = payload;
    return terms.paymentFlow === "escrow" && payload.channelId ? signed : undefined;
  }
  const info = objectOf(payload.paymentInfo);
  const signed = objectOf(payload.authorization ?? payload.permit2Authorization);
  const salt = textOf(info.salt ?? payload.salt);
  const expiry = info.preApprovalExpiry ?? signed.validBefore ?? signed.deadline;
  const amount = info.maxAmount ?? signed.value ?? objectOf(signed.permitted).amount;
  return salt && [comparable(info.payer ?? signed.from), integerOf(salt), integerOf(expiry), integerOf(amount)];
}

/** What a call to a facilitator's `settle` does with a hold; `undefined` for a plain charge. */
export function settleActionOf(proof: JsonObject, terms: Terms): EventMetadata["action"] {
  const { type } = objectOf(proof.payload);
  if (isAuthCapture(terms) && type === "refund") return "refund";
  if (terms.paymentFlow !== "escrow") return undefined;
  if (type === "void") return "void";
  return type === "capture" || type === "claim" ? "capture" : "hold";
}

/** `batch-settlement` calls the return of an unused deposit a refund, and its seller's two steps claim and settle. */
export function channelActionOf(proof: JsonObject, terms: Terms): Proof["channelAction"] {
  if (terms.scheme !== "batch-settlement") return undefined;
  const { type } = objectOf(proof.payload);
  if (type === "refund") return "withdraw";
  return type === "claim" || type === "settle" ? "claim" : undefined;
}

/** What is left in a channel, from the `extra` of a settlement. */
export function channelBalanceIn(extra: unknown): string | undefined {
  const { balance, chargedCumulativeAmount, totalClaimed } = objectOf(objectOf(extra).channelState);
  const [funds, used] = [integerOf(balance), integerOf(chargedCumulativeAmount ?? totalClaimed)];
  if (funds === undefined || used === undefined) return undefined;
  return BigInt(funds) > BigInt(used) ? `${BigInt(funds) - BigInt(used)}` : "0";
}

/** The id in a challenge's or a proof's `payment-identifier` extension. */
export function paymentIdentifierIn(message: unknown): string | undefined {
  return textOf(objectOf(objectOf(objectOf(objectOf(message).extensions)["payment-identifier"]).info).id);
}
