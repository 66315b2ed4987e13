// What an error reason says about fault and about money. x402's codes are a family (scheme and chain) and a stem, and
// are judged by the stem. Whatever is not recognised word for word may have moved money.

import type { Fault } from "../../schemas/api/api-types.ts";
import { memoise } from "../../schemas/basics/memoise.ts";
import { CHECK_WORDS } from "./check-code-words.ts";

export interface ReasonClass {
  fault: Fault;
  /** `earlier`: not this time, but the same proof may have been cashed before. */
  moneyMoved: "no" | "maybe" | "earlier";
}

const UNKNOWN: ReasonClass = { fault: "unknown", moneyMoved: "maybe" };

const FAMILY =
  /^(?:(?:invalid|settle)_(?:exact|upto|auth_capture|batch_settlement)(?:_(?:evm|svm|solana|avm|aptos|stellar|starknet))?|batch_settlement)_/;
/** Families whose name is part of the stem. */
const EXTENSION = /^(?:invalid_)?(?:permit2|eip2612|eip6492|erc20_approval|upto)_/;

/** A pattern that matches any of these white-space-separated patterns, whole. */
const oneOf = (patterns: string): RegExp => new RegExp(`^(?:${patterns.trim().split(/\s+/).join("|")})$`);

/** Stems that name a failure, where it matters at which step it came. The first row that fits counts. */
const FAILURES: [RegExp, Fault, ReasonClass["moneyMoved"]][] = [
  [
    oneOf(`duplicate_settlement (authorization_)?nonce_(already_)?used payment_already_collected channel_already_open
      permit2_invalid_nonce`),
    "unknown",
    "earlier",
  ],
  [
    oneOf(`settlement_pending .*confirmation_(failed|timed_out) wait_for_receipt_failed failed_to_get_receipt
      .*_not_confirmed node_failure block_height_exceeded`),
    "network",
    "maybe",
  ],
  [oneOf("invalid_response unexpected_settle_error unknown_error"), "facilitator", "maybe"],
  [
    oneOf(`transaction_reverted failed_onchain (channel_state|rpc)_read_failed failed_to_check_(deployment|nonce)
      failed_to_get_balance smart_wallet_alt_resolution_failed`),
    "network",
    "no",
  ],
  [
    oneOf(`(delegated_auth|erc20_approval)_unavailable delegated_auth_store authorizer_not_configured
      payload_verification_error failed_to_get_network_config (transaction|fee_bump)_signing_failed
      signer_selection_failed smart_wallet_alt_resolution_not_available permit2_(disabled|proxy_not_deployed)
      unexpected_verify_error`),
    "facilitator",
    "no",
  ],
  [
    oneOf(`failed_to_(marshal_requirements|get_asset_info) (verification_state|voucher_store)_unavailable origin_error
      (payload_)?settlement_exceeds_amount`),
    "seller",
    "no",
  ],
  [
    oneOf("erc20_approval_tx_(parse_)?failed failed_to_(marshal_payload|parse_signature) payment_failed"),
    "payer",
    "no",
  ],
  [
    oneOf(`((payload|payload_transaction|transaction|claim|deposit|refund|settle|smart_wallet|permit2)_)?simulation_failed
      (verification|preflight_validation|smart_wallet_deployment|token_collection)_failed failed_to_verify_signature
      (channel|unexpected_payment)_state settlement_simulation (server_lifecycle|refund_funding)_unavailable`),
    "unknown",
    "no",
  ],
];

/** Codes of checks that belong to no family. */
const PLAIN_CHECKS = oneOf(`(account|asset)_not_deployed(_contract)? amount_too_low insufficient_(funds|balance)
  invalid_(amount|network|payload|payment|scheme|signature|version|x402_version|bazaar_extension)
  invalid_payment_(requirements|signature) invalid_v[12]_(payload|requirements) (extension_echo|network|scheme)_mismatch
  unsupported_(network|scheme|payload_type) missing_(eip712_domain|batch_settlement_channel) payment_expired
  signature_(invalid|agent_unknown) outside_execution_(expired|window_exceeds_max_timeout) kyt_risk_detected
  fee_payer_not_managed_by_facilitator no_facilitator_for_network price_not_acceptable request_blocked_by_location
  self_send_not_allowed malformed_credential payment_insufficient method_unsupported invalid_challenge payment_required
  session_(insufficient_balance|invalid_signature|signer_mismatch|amount_exceeds_deposit|delta_too_small)
  session_channel_(not_found|finalized)`);

/** Known words that, put together so, describe the chain after a broadcast. */
const AFTER_BROADCAST = /^(?:transaction|transfer)_|pending(?!_signatures)|(?<!below_)claimed|transaction_not_found/;

const SELLERS_TERMS =
  /requirements$|required_amount|^extra|eip712_domain|not_managed|missing_(?:fee_payer|receiver)|^(?:zero_)?fee_(?:bps|receiver)|^amount_too_low|^asset_not|exceeds_(?:signed|capture|permitted)|^capture_|_ordering|out_of_range|^(?:claim|settle)_payload|nothing_to|bazaar|eip3009_not|to_address|token_(?:name|version)|cannot_derive|receiver_ata|^no_facilitator/;
const PAYERS_FUNDS = /insufficient_(?:funds|balance|eth)|cumulative_exceeds_balance|allowance_required|undeployed/;
/** Either side may have caused these: a changed price, a slow handler, a network that only one supports. */
const EITHER_SIDE =
  /expired|valid_before|deadline|scheme|network|version|chain_id|recipient|receiver_mismatch|(?<!2612_)amount_(?:mismatch|insufficient)|(?:wrong|permit2_payload)_amount|authorization_value|fee_payer_mismatch|compute_limit_instruction|incorrect_ata|not_allowed|authorizer_address|^delegated|^invalid_(?:amount|payload|payment)$|echo|^kyt|^price|blocked|^missing_batch|^method_|^payment_insufficient/;
/** In a channel or an escrow both sides keep state, so a failed check rarely shows whose is wrong. */
const SHARED_STATE = /^(?:invalid_)?(?:batch_settlement|auth_capture)_/;

function faultOfCheck(code: string, stem: string): Fault {
  if (SELLERS_TERMS.test(stem)) return "seller";
  if (PAYERS_FUNDS.test(stem)) return "payer";
  return SHARED_STATE.test(code) || EITHER_SIDE.test(stem) ? "unknown" : "payer";
}

function meaningOfCode(code: string): ReasonClass {
  const stem = code.replace(FAMILY, "");
  const failure = FAILURES.find(([pattern]) => pattern.test(stem));
  if (failure) return { fault: failure[1], moneyMoved: failure[2] };
  const inFamily = (stem !== code && !code.startsWith("settle_")) || EXTENSION.test(code);
  const known = inFamily && !AFTER_BROADCAST.test(stem) && stem.split("_").every((word) => CHECK_WORDS.has(word));
  return known || PLAIN_CHECKS.test(code) ? { fault: faultOfCheck(code, stem), moneyMoved: "no" } : UNKNOWN;
}

/** The sentences of the official packages, and of the runtimes beneath them. */
const SENTENCES: [RegExp, Fault, ReasonClass["moneyMoved"]][] = [
  [/\b(?:nonce|authorization) (?:is |was |has been )?(?:already )?used\b/, "unknown", "earlier"],
  [/^(?:facilitator verify|failed to verify payment)\b/, "facilitator", "no"],
  [/^(?:facilitator (?:settle|returned)|failed to settle payment)\b/, "facilitator", "maybe"],
  [/^(?:no matching payment requirements|unable to find matching payment requirements)\.?$/, "unknown", "no"],
  [/^(?:invalid or malformed payment header|insufficient (?:funds|balance))\.?$/, "payer", "no"],
  [
    /^(?:typeerror: )?(?:fetch failed|failed to fetch|socket hang up|network error)|\b(?:econn(?:refused|reset)|etimedout|enotfound)\b/,
    "network",
    "maybe",
  ],
];

/** What a facilitator's HTTP status shows, where its answer gives no known reason. */
export function classifyFacilitatorStatus(status: number, isSettling: boolean): ReasonClass {
  // The seller's key, account or URL is wrong, so the request was turned away unread.
  if ([401, 402, 403, 404, 405, 407, 410].includes(status)) return { fault: "seller", moneyMoved: "no" };
  if (status === 429) return { fault: "facilitator", moneyMoved: "no" };
  // Either side may have written a bad request, and some facilitators answer 400 after a broadcast.
  const isBadRequest = status >= 400 && status < 500 && status !== 408;
  return { fault: isBadRequest ? "unknown" : "facilitator", moneyMoved: isSettling ? "maybe" : "no" };
}

const FACILITATOR_STATUS = /^(?:facilitator|failed to) (verify|settle) (?:failed \(|payment: )(\d{3})\b/i;

/** The status in the error that the official clients throw for an answer that is no verdict. */
export const facilitatorStatusIn = (reason: string | null): number | null =>
  Number(FACILITATOR_STATUS.exec(reason ?? "")?.[2]) || null;

const meaningOfText = memoise((reason): ReasonClass => {
  const text = reason.trim().toLowerCase();
  // Facilitators add detail after the code: "invalid_exact_evm_signature: recovered 0x…".
  const code = /^[a-z\d]+(?:_[a-z\d]+)+(?=$|:)/.exec(text)?.[0];
  const sentence = SENTENCES.find(([pattern]) => pattern.test(text));
  const [, step, status] = FACILITATOR_STATUS.exec(text) ?? [];
  if (status && sentence?.[2] !== "earlier") return classifyFacilitatorStatus(Number(status), step === "settle");
  if (code && sentence?.[2] !== "earlier") return meaningOfCode(code);
  return sentence ? { fault: sentence[1], moneyMoved: sentence[2] } : UNKNOWN;
});

/** What a reason says. One that is not known is nobody's fault and may have moved money. */
export function classifyReason(reason: string | null): ReasonClass {
  return reason === null ? UNKNOWN : meaningOfText(reason);
}

export const isKnownReason = (reason: string | null): boolean => classifyReason(reason) !== UNKNOWN;

/** Whether a reason names a step that comes after verification, so that money may have moved. */
export function isSettlementError(reason: string | null): boolean {
  return (
    classifyReason(reason).moneyMoved !== "no" && /settl|transaction|confirm|broadcast|receipt/i.test(reason ?? "")
  );
}

/** A node's words for a transaction that its sender got wrong. That sender is the facilitator, which pays the gas. */
const SENDERS_MISTAKE =
  /replacement (transaction|fee) (underpriced|too low)|transaction underpriced|nonce too (low|high)|already known|insufficient funds for (gas|intrinsic)|max fee per gas less than/i;

/** Whose fault a failure is by the failing party's own words, where those say more than its code. */
export const faultInMessage = (message: string | null): Fault =>
  SENDERS_MISTAKE.test(message ?? "") ? "facilitator" : "unknown";
