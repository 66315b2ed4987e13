import type { JsonObject } from "../../../schemas/basics/json.ts";
import { peekBody } from "../body.ts";
import { headerGetter } from "../headers.ts";
import { decodeHeader } from "../protocols/protocol.ts";

/** A 402's terms as the seller wrote them: from its header, else from its body, where x402 version 1 has them. */
export async function paymentRequiredOf(response: Response): Promise<JsonObject | undefined> {
  return decodeHeader(headerGetter(response.headers)("payment-required"), JSON.parse) ?? (await peekBody(response));
}
