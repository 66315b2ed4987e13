import { expect, test } from "vitest";
import { safeReason } from "./safe-reason.ts";

test.each([
  ["invalid_exact_evm_payload_authorization_valid_before", "invalid_exact_evm_payload_authorization_valid_before"],
  ['Facilitator verify failed (503): {"error":"unavailable"}', "Facilitator verify failed (503)"],
  [`bad signature 0x${"ab".repeat(65)} given`, "bad signature … given"],
  ["GET https://user:pw@rpc.example/v2/key?token=1 failed", "GET …"],
  ["refused Authorization: Bearer abc", "refused"],
  ["reverted\nargs: 0x12", "reverted"],
  [{ name: "ZodError", issues: [{ received: "0xsig" }] }, "ZodError"],
  [{ errorReason: "settlement_pending", message: "settlement_pending: more" }, "settlement_pending"],
  [{ config: { headers: { authorization: "secret" } } }, undefined],
  [null, undefined],
  ["RPC failed.\n\nURL: https://rpc.example/key\nDetails: nonce too low\nVersion: 2", "RPC failed: nonce too low"],
  ['Facilitator settle failed (500): {"details":"out of gas"}', "Facilitator settle failed (500): out of gas"],
  ["refused\nDetails: Bearer abc", "refused"],
  [`${"step: ".repeat(60)}no gas`, expect.stringMatching(/^step: .{187} no gas$/)],
])("%j is kept as %j", (error, reason) => {
  expect(safeReason(error)).toEqual(reason);
});
