import type { EventMetadata, Offer } from "../../../schemas/api/api-types.ts";
import { canonicalJson, isObject, type JsonObject, parseKeepingAmounts } from "../../../schemas/basics/json.ts";
import { isPurchasePerCall } from "../../../schemas/money/schemes.ts";
import { sha256 } from "../sha256.ts";
import { ulid } from "../ulid.ts";

/** Reads a header by its lower-case name. */
export type HeaderGetter = (name: string) => string | null | undefined;

export type Terms = Offer &
  Pick<EventMetadata, "payer" | "nonce" | "validBefore" | "blockhash" | "prepaid" | "transaction" | "proofId"> &
  Pick<EventMetadata, "paymentFlow" | "captureMode" | "transferMethod" | "verifyingContract"> &
  Pick<EventMetadata, "channelId" | "cumulativeAmount" | "voucherIncrease" | "depositAmount">;

/** What may be told of a proof. The proof itself is never kept. */
export interface Proof {
  /** The id of its purchase, unless the scheme makes each call a purchase. See `purchaseIdOf`. */
  paymentId: string;
  /** Only what the proof states; the challenge supplies the rest. */
  terms: Terms;
  /** It has a nonce or the like, so it can be cashed only once however often it is shown. */
  singleUse?: boolean;
  /** It opens its channel, so nothing has been signed or spent there before. */
  opensChannel?: boolean;
  /** Set if it buys nothing and only moves money into or out of its channel. */
  channelAction?: "top-up" | "withdraw" | "close" | "claim";
  /** The client's `payment-identifier`, which `paymentId` is then derived from. */
  identifier?: string;
}

/** What the answer to a proof says about the money. */
export interface Receipt
  extends Pick<EventMetadata, "settled" | "settledAmount" | "transaction" | "reason" | "message" | "verified">,
    Pick<EventMetadata, "payer" | "channelBalance" | "foreignReceipt"> {
  /** All that has been spent from the channel, where a receipt states that and not the call's own charge. */
  channelSpent?: string;
}

/** One payment protocol's wire format. Each function gives `undefined` for what is not its own, and never throws. */
export interface Protocol {
  /** The headers that carry its receipts. */
  receiptHeaders?: string[];
  challenge(header: HeaderGetter, body?: JsonObject): Offer[] | undefined;
  /** Runs on every request, so it must return at once when its header is absent. */
  proof(header: HeaderGetter): Proof | undefined;
  receipt?(header: HeaderGetter, status: number, body?: JsonObject): Receipt | undefined;
}

/** Stands for a body that was too long or too slow to read, and so may hold any terms. */
export const UNREAD_BODY: JsonObject = Object.freeze({});

const PLAIN = /^\s*[{[]/;

/** The secret that ties an offer to the proof made from it. It is kept beside them, so that no event can carry it. */
export const offerSecrets = new WeakMap<Offer, string | undefined>();

export function withSecret<T extends Offer>(terms: T, secret: string | undefined): T {
  offerSecrets.set(terms, secret);
  return terms;
}

/** The same fields without those that are `undefined`, so that spreading them overwrites nothing known. */
export function omitUndefined<T extends object>(fields: T): T {
  const known: Partial<T> = {};
  for (const key in fields) if (fields[key] !== undefined) known[key] = fields[key];
  return known as T;
}

export function parseObject(text: string, parse = parseKeepingAmounts): JsonObject | undefined {
  try {
    const value = parse(text);
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function fromBase64(text: string): string {
  // A header that was set twice arrives as both values with a comma between them.
  const binary = atob(
    text
      .replace(/,.*|["=]/gs, "")
      .replaceAll("-", "+")
      .replaceAll("_", "/"),
  );
  return /[\x80-\xff]/.test(binary)
    ? new TextDecoder().decode(Uint8Array.from(binary, (char) => char.charCodeAt(0)))
    : binary;
}

/** A header that holds a JSON object: as base64, as base64url or as it is, and perhaps percent-encoded. */
export function decodeHeader(value: string | null | undefined, parse = parseKeepingAmounts): JsonObject | undefined {
  if (!value) return undefined;
  return parseObject(value, (sent) => {
    const text = PLAIN.test(sent) ? sent : decodeURIComponent(sent);
    const decoded = parse(PLAIN.test(text) ? text : fromBase64(text));
    return Array.isArray(decoded) ? { accepts: decoded } : decoded;
  });
}

/** The id that buyer, seller and facilitator each derive from a proof: of its `payload`, else of the header's value. */
export function paymentIdOf(payload: unknown, value: string): string {
  let hashed = value;
  try {
    if (payload !== undefined) hashed = canonicalJson(payload);
  } catch {
    // Nested too deep to walk: the header's value still names it.
  }
  return sha256(hashed).slice(0, 32);
}

export const randomPaymentId = (): string => paymentIdOf(undefined, ulid());

/** The id to book a proof under. Where each call is a purchase, the buyer and the seller cannot derive the same one. */
export const purchaseIdOf = ({ paymentId, terms }: Proof): string =>
  isPurchasePerCall(terms) ? randomPaymentId() : paymentId;
