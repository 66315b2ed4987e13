import type { JsonObject } from "../../../schemas/json.ts";
import type { Offer } from "../../../schemas/words.ts";
import type { Dialect, HeaderGetter, Proof, Receipt } from "./dialect.ts";
import { l402 } from "./l402.ts";
import { mpp } from "./mpp.ts";
import { payPerCrawl } from "./pay-per-crawl.ts";
import { s402 } from "./s402.ts";
import { x402 } from "./x402-http.ts";

// s402 goes before x402, which takes any `X-Payment`. A standing credential or price goes after a fresh proof.
const DIALECTS: Dialect[] = [s402, x402, mpp, l402, payPerCrawl];

// Keeps an event within the collector's limit on metadata. A proof for a later offer gets advice of its own.
const MAX_OFFERS = 32;

/** The offers of every protocol that a 402 speaks. */
export function readChallenge(header: HeaderGetter, body?: JsonObject): Offer[] {
  return DIALECTS.flatMap((dialect) => dialect.challenge(header, body) ?? []).slice(0, MAX_OFFERS);
}

export function readProof(header: HeaderGetter): Proof | undefined {
  for (const dialect of DIALECTS) {
    const proof = dialect.proof(header);
    if (proof) return proof;
  }
  return undefined;
}

export function readReceipt(header: HeaderGetter, status: number, body?: JsonObject): Receipt | undefined {
  for (const dialect of DIALECTS) {
    const receipt = dialect.receipt?.(header, status, body);
    if (receipt) return receipt;
  }
  return undefined;
}

/** Beside an x402 header the body only repeats it; beside another protocol's header it may hold x402 offers. */
export const isX402 = (offer: Offer): boolean => /^[xt]402/.test(`${offer.protocol}`);

/** Whether an answer's body may say what its headers do not. Only a 402's is ever read. */
export function needsBody(status: number, header: HeaderGetter, answersProof: boolean): boolean {
  if (status !== 402) return false;
  return answersProof ? !readReceipt(header, status) : !readChallenge(header).some(isX402);
}
