import { expect, test } from "vitest";
import { createAssets } from "../../schemas/money/assets.ts";
import { fold } from "./fold.ts";

const SENT_AT = Date.UTC(2030, 0);

test.each([
  ["a buyer whose clock is ten minutes slow", 60, 600_000, "payer"],
  ["a buyer that sends an old proof", -30, 0, "payer"],
  ["a buyer that was in time", 60, 0, "unknown"],
  ["a buyer whose seller allowed two seconds", 2, 0, "unknown"],
])("the expired proof of %s is blamed rightly", (_who, validForSeconds, clockOffsetMs, fault) => {
  const metadata = {
    network: "base",
    asset: "USDC",
    amount: "10000",
    scheme: "exact",
    payer: "0x01",
    nonce: "0x02",
    validBefore: SENT_AT / 1000 + validForSeconds,
    clockOffsetMs,
  };
  const shared = { traceId: "t", paymentId: "p", source: "client", timestamp: SENT_AT };
  const refusal = { status: 402, reason: "invalid_exact_evm_payload_authorization_valid_before" };
  const events = [
    { ...shared, eventId: "1", eventType: "PAYMENT_SUBMITTED", metadata },
    { ...shared, eventId: "2", eventType: "PAYMENT_ERROR", metadata: { ...metadata, ...refusal } },
  ];
  expect(fold("p", events, [], createAssets())).toMatchObject({ outcome: "failed", fault });
});
