// The Machine Payments Protocol: HTTP's `Payment` authentication scheme.
import { type JsonObject, objectOf } from "../../../schemas/json.ts";
import type { Offer } from "../../../schemas/words.ts";
import { challengesOf } from "./authenticate.ts";
import { type Dialect, decodeHeader, fieldsOf, paymentIdOf, stated, textOf } from "./dialect.ts";
import { offerOf, settlementOf, transferOf } from "./x402.ts";

function offerIn(challenge: JsonObject): Offer {
  const { request, method, intent } = challenge;
  const fields = fieldsOf((typeof request === "string" ? decodeHeader(request) : request) ?? challenge);
  const details = { ...fields, ...fieldsOf(fields.methoddetails) };
  // A method names its chain in full, or by a word such as `devnet`.
  const named = textOf(details.network);
  const network = named?.includes(":") ? named : [textOf(method), named].filter(Boolean).join("-");
  // The price of one token or one byte is not the price of the call.
  const amount = (fields.unittype ?? "request") === "request" ? fields.amount : undefined;
  return offerOf({ ...fields, scheme: intent, network: details.chainid ?? network, amount }, "mpp");
}

export const mpp: Dialect = {
  challenge: (header) =>
    challengesOf(header, /^payment$/i)
      .filter(({ request, amount }) => request ?? amount)
      .map(offerIn),
  proof(header) {
    const value = header("payment-authorization") || header("authorization");
    const credential = value && decodeHeader(/(?:^|, ?)payment +(.+)/i.exec(value)?.[1], JSON.parse);
    if (!credential) return undefined;
    const { type, hash, signature, preimage } = objectOf(credential.payload);
    const offer = offerIn(objectOf(credential.challenge));
    const terms = stated({
      // The payer may have broadcast the transfer itself. Solana calls a transaction's id its signature.
      ...transferOf(type === "signature" && /^solana/.test(`${offer.network}`) ? signature : type === "hash" && hash),
      ...(preimage ? { prepaid: true } : {}),
      ...offer,
      payer: textOf(credential.source)?.split(":").pop(),
    });
    return { paymentId: paymentIdOf(credential.payload, value), terms };
  },
  receipt(header, _status, body) {
    const receipt = decodeHeader(header("payment-receipt"));
    if (receipt) {
      const success = receipt.status ? receipt.status === "success" : undefined;
      return settlementOf({ success, transaction: receipt.reference });
    }
    const problem = /paymentauth\.org\/problems\/([a-z-]{1,40})$/.exec(textOf(body?.type) ?? "")?.[1];
    return problem ? { reason: problem.replaceAll("-", "_") } : undefined;
  },
};
