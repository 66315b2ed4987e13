// Prints the PAYMENT-SIGNATURE that answers the PAYMENT-REQUIRED of its argument.
import { decodePaymentRequiredHeader, encodePaymentSignatureHeader } from "@x402/core/http";
import { client } from "./wallet.mjs";

const challenge = decodePaymentRequiredHeader(process.argv[2]);
console.log(encodePaymentSignatureHeader(await client.createPaymentPayload(challenge)));
