import type { Offer } from "../../../schemas/api/api-types.ts";
import type { JsonObject } from "../../../schemas/basics/json.ts";
import { l402 } from "./l402.ts";
import { mpp } from "./mpp.ts";
import { payPerCrawl } from "./pay-per-crawl.ts";
import { type HeaderGetter, type Proof, type Protocol, type Receipt, UNREAD_BODY } from "./protocol.ts";
import { s402 } from "./s402.ts";
import { offersByPlace, x402 } from "./x402-http.ts";

// s402 goes before x402, which takes any `X-Payment`. A standing credential or price goes after a fresh proof.
const PROTOCOLS: Protocol[] = [s402, x402, mpp, l402, payPerCrawl];

// Keeps an event within the collector's limit on metadata. A proof for a later offer gets advice of its own.
const MAX_OFFERS = 32;

/** The offers of every protocol that a 402 speaks. */
export function readChallenge(header: HeaderGetter, body?: JsonObject): Offer[] {
  return PROTOCOLS.flatMap((protocol) => protocol.challenge(header, body) ?? []).slice(0, MAX_OFFERS);
}

// Bounds the memory that an open challenge takes.
const MAX_SIGNABLE_OFFERS = 256;

/**
 * Every x402 offer that some client could sign, in any header or the body and past those that `readChallenge` keeps.
 * It gives none if there are too many or the body was not read, since a part of them could pass for the whole.
 */
export function readSignableOffers(header: HeaderGetter, body?: JsonObject): Offer[] {
  const offers = offersByPlace(header, body).flat();
  return body === UNREAD_BODY || offers.length > MAX_SIGNABLE_OFFERS ? [] : offers;
}

export function readProof(header: HeaderGetter): Proof | undefined {
  for (const protocol of PROTOCOLS) {
    const proof = protocol.proof(header);
    if (proof) return proof;
  }
  return undefined;
}

export function readReceipt(header: HeaderGetter, status: number, body?: JsonObject): Receipt | undefined {
  for (const protocol of PROTOCOLS) {
    const receipt = protocol.receipt?.(header, status, body);
    if (receipt) return receipt;
  }
  return undefined;
}

const RECEIPT_HEADERS = PROTOCOLS.flatMap(({ receiptHeaders = [] }) => receiptHeaders);

/** The name of the header in which an answer carries a receipt of any protocol. */
export const receiptHeaderIn = (header: HeaderGetter): string | undefined =>
  RECEIPT_HEADERS.find((name) => header(name));

/** Whether a client signs for this offer and lets the seller move the money. Others may pay before they show a proof. */
export const isSignedFirst = ({ protocol }: Offer): boolean => /^[xt]402|^pay-per-crawl/.test(`${protocol}`);

/** Whether `PAYMENT-REQUIRED` gave these offers. Beside any other header, the official client pays by the body. */
export function hasOfficialHeader(header: HeaderGetter, offers: Offer[]): boolean {
  return !!header("payment-required") && offers.some(({ protocol }) => /^[xt]402/.test(`${protocol}`));
}

/** Whether an answer's body may say what its headers do not. Only a 402's is ever read. */
export function needsBody(status: number, header: HeaderGetter, answersProof: boolean): boolean {
  if (status !== 402) return false;
  return answersProof ? !readReceipt(header, status) : !hasOfficialHeader(header, readChallenge(header));
}
