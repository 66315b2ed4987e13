import { callbackMac, callbackRef } from "../../../schemas/api/callback.ts";
import { objectOf } from "../../../schemas/basics/json.ts";
import { assertOption } from "../assert-option.ts";
import { type Core, coreOf, guarded } from "../core.ts";
import { decodeHeader, paymentIdOf } from "../protocols/protocol.ts";
import { sha256 } from "../sha256.ts";
import type { Tollbook } from "../tollbook.ts";
import { identifyProof } from "./sales.ts";

function paymentIdOfHeader(core: Core, value: string): string {
  const proof = decodeHeader(value, JSON.parse);
  return proof?.payload === undefined ? paymentIdOf(undefined, value) : identifyProof(core, proof).paymentId;
}

/**
 * The URL for a facilitator's `X-Event-Callback` header. It takes events for this one payment, and holds no API key.
 *
 * @param paymentPayload The proof as it goes to the facilitator, or the payment header's value.
 * @param options `url`: where the facilitator reaches the collector, if not where this process does.
 * @example
 * const headers = { "X-Event-Callback": callbackUrl(tollbook, paymentPayload) };
 */
export function callbackUrl(tollbook: Tollbook, paymentPayload: object | string, options?: { url?: string }): string {
  const core = coreOf(tollbook);
  const { url, apiKey } = core.settings;
  // This runs in the middle of a payment, so a fault gives a URL that the collector refuses, and no exception.
  const paymentId = guarded(core, () => {
    assertOption(apiKey, "callbackUrl needs a tollbook with an apiKey");
    assertOption(paymentPayload, "callbackUrl needs the payment payload");
    return typeof paymentPayload === "string"
      ? paymentIdOfHeader(core, paymentPayload.trim())
      : identifyProof(core, objectOf(paymentPayload)).paymentId;
  });
  const keyHash = sha256(apiKey ?? "");
  const signed = paymentId ? `${paymentId}/${callbackMac(sha256, keyHash, paymentId)}` : "none/none";
  return `${`${options?.url ?? url}`.replace(/\/+$/, "")}/v1/callbacks/${callbackRef(sha256, keyHash)}/${signed}`;
}
