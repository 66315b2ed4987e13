// What happened to a payment's money and how that is known, in plain words.
import type { Payment, PaymentDetail } from "../../../schemas/payments/payment.ts";
import { networkName } from "../format/chains.ts";
import { exactDollars } from "../format/numbers.ts";

function sumOf({ usd, amount, settledAmount, symbol, testnet }: Payment): string {
  if (usd !== null) return `${exactDollars(usd)}${testnet ? " of test money" : ""}`;
  const units = settledAmount ?? amount;
  return units === null ? "an unknown amount" : `a sum of ${units} smallest units of ${symbol ?? "an unknown asset"}`;
}

export function whatHappened(payment: Payment): string {
  const { outcome, charged } = payment;
  const sum = sumOf(payment);
  if (payment.voided) return `This payment of ${sum} is void: it is in no sum, budget or score.`;
  const money = {
    yes: `${sum} was charged`,
    no: "nothing was charged",
    unknown: `nobody knows yet whether ${sum} was charged`,
  }[charged];
  const sentence = {
    delivered: `The answer was delivered, and ${money}.`,
    paid_not_delivered: `${money}, and nothing useful came back.`,
    failed: `Nothing was delivered, and ${money}.`,
    in_doubt: `Nothing was delivered, and ${money}.`,
    declined: `The offer of ${sum} was declined, and ${money}.`,
    pending: `The proof went out and has no answer yet; ${money}.`,
  }[outcome];
  return sentence.replace(/^./, (first) => first.toUpperCase());
}

export function howKnown({ outcome, charged, evidence, protocol, events }: PaymentDetail): string {
  if (outcome === "declined") return "No proof left the buyer.";
  if (evidence === "chain")
    return `The chain shows ${charged === "yes" ? "the" : "no"} transfer for this authorization.`;
  if (charged === "unknown") return "No receipt, facilitator or chain has said either way.";
  if (evidence === "settlement") {
    return charged === "yes"
      ? "The facilitator reported the settlement."
      : "The facilitator reported that it settled nothing.";
  }
  if (evidence === "receipt") {
    return charged === "yes"
      ? "The seller's receipt names the transaction."
      : "The seller's receipt states a charge of zero.";
  }
  const says = (key: string, value: unknown): boolean => events.some(({ metadata }) => metadata[key] === value);
  if (charged === "no") {
    return says("settleAttempted", false)
      ? "The seller never asked its facilitator to settle."
      : "That rests on the seller's answer; no facilitator or chain has confirmed it.";
  }
  if (says("settled", true)) return "The seller's receipt says so, and names no transaction.";
  if (says("prepaid", true) || /^[sl]402$/.test(protocol ?? ""))
    return "The proof is of a payment that was already made.";
  return "No receipt came, so the charge is presumed from the delivery.";
}

const FAULTS = {
  payer: "The fault is the payer's",
  seller: "The fault is the seller's",
  facilitator: "The fault is the facilitator's",
  network: "The fault is the network's",
  unknown: "Whose fault it is, is not known",
};

/** It is followed by the reason, which is someone else's text. */
export function whyOf({ outcome, fault, status }: Payment): string | null {
  if (outcome === "declined") return "The reason";
  if (fault === null) return null;
  return `${status === null ? "" : `The paid request was answered ${status}. `}${FAULTS[fault]}`;
}

/** These two codes are about the request, which the page cannot show, so they are explained. */
const REQUEST_WARNINGS = new Map([
  ["repeated_purchase", "repeated_purchase (this very request had been served in the minute before)"],
  ["unresolved_request", "unresolved_request (an earlier payment for this very request was in doubt)"],
]);

export function whatAdviceSaid({ adviceCodes, outcome, events }: PaymentDetail): string | null {
  if (!events.some(({ metadata }) => Array.isArray(metadata.adviceCodes))) return null;
  const warnings = adviceCodes.filter((code) => code !== "new_endpoint");
  if (warnings.length === 0) return "Advice had nothing against it.";
  const said = `Advice said ${warnings.map((code) => REQUEST_WARNINGS.get(code) ?? code).join(", ")}`;
  if (outcome === "declined") return `${said}, and the buyer did not pay.`;
  return warnings.includes("unreliable")
    ? `${said}, and the buyer paid against it.`
    : `${said}, which is a warning, and the buyer paid.`;
}

export function howToEndDoubt({ charged, outcome, network, voided }: Payment): string | null {
  if (voided || charged !== "unknown" || outcome === "pending") return null;
  const chain = network === null ? "its network" : networkName(network);
  return `To end the doubt, give the worker a node for ${chain} in TOLLBOOK_RPC_URLS and watch the payer's wallet. If you know that no money moved, void the payment.`;
}
