import { expect, test } from "vitest";
import { classifyReason } from "./error-reasons.ts";

test.each([
  ["insufficient_funds", "payer", "no"],
  ["invalid_exact_evm_insufficient_balance", "payer", "no"],
  ["invalid_exact_evm_signature: recovered 0x12", "payer", "no"],
  ["permit2_allowance_required", "payer", "no"],
  ["invalid_exact_evm_missing_eip712_domain", "seller", "no"],
  ["invalid_exact_evm_payload_authorization_valid_before", "unknown", "no"],
  ["invalid_batch_settlement_evm_voucher_signature", "unknown", "no"],
  ["invalid_exact_svm_transaction_simulation_failed", "unknown", "no"],
  ["unexpected_verify_error", "facilitator", "no"],
  ["settle_exact_failed_onchain", "network", "no"],
  ["invalid_exact_evm_nonce_already_used", "unknown", "earlier"],
  ["invalid_payload: authorization is used", "unknown", "earlier"],
  ["settlement_pending", "network", "maybe"],
  ["unexpected_settle_error", "facilitator", "maybe"],
  ['Facilitator verify failed (503): {"error":"unavailable"}', "facilitator", "no"],
  ["Failed to verify payment: 503 Service Unavailable", "facilitator", "no"],
  ["Facilitator settle request timed out after 800ms", "facilitator", "maybe"],
  ["Facilitator settle failed (500): insufficient_funds", "facilitator", "maybe"],
  ["fetch failed", "network", "maybe"],
])("%s is the fault of %s, money moved: %s", (reason, fault, moneyMoved) => {
  expect(classifyReason(reason)).toEqual({ fault, moneyMoved });
});

test.each([
  null,
  "timeout",
  "constructor",
  "invalid_quux",
  "invalid_exact_evm_quux",
  "invalid_exact_evm_payment_pending",
  "invalid_exact_evm_transaction_failed",
  "invalid_exact_evm_transfer_event_mismatch",
  "invalid_exact_evm_settle_timeout",
  "the signature was fine but something is invalid",
])("%j stays unknown", (reason) => {
  expect(classifyReason(reason)).toEqual({ fault: "unknown", moneyMoved: "maybe" });
});
