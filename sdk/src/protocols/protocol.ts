import type { EventMetadata, Offer } from "../../../schemas/api-types.ts";
import { canonicalJson, isObject, type JsonObject, parseKeepingAmounts } from "../../../schemas/json.ts";
import { sha256 } from "../sha256.ts";

/** Reads a header by its lower-case name. */
export type HeaderGetter = (name: string) => string | null | undefined;

export type Terms = Offer & Pick<EventMetadata, "payer" | "nonce" | "validBefore" | "prepaid" | "transaction">;

/** What may be told of a proof. The proof itself is never kept. */
export interface Proof {
  paymentId: string;
  /** Only what the proof states; the challenge supplies the rest. */
  terms: Terms;
}

/** What the answer to a proof says about the money. */
export type Receipt = Pick<
  EventMetadata,
  "settled" | "settledAmount" | "transaction" | "reason" | "verified" | "payer"
>;

/** One payment protocol's wire format. Each function gives `undefined` for what is not its own, and never throws. */
export interface Protocol {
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
