import { canonicalJson, isObject, type JsonObject, objectOf, parseKeepingAmounts } from "../../../schemas/json.ts";
import type { EventMetadata, Offer } from "../../../schemas/words.ts";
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
export interface Dialect {
  challenge(header: HeaderGetter, body?: JsonObject): Offer[] | undefined;
  /** Runs on every request, so it must return at once when its header is absent. */
  proof(header: HeaderGetter): Proof | undefined;
  receipt?(header: HeaderGetter, status: number, body?: JsonObject): Receipt | undefined;
}

const PLAIN = /^\s*[{[]/;

/** The secret that ties an offer to the proof made from it. It is kept beside them, so that no event can carry it. */
export const bonds = new WeakMap<Offer, string | undefined>();

export function bound<T extends Offer>(terms: T, secret: string | undefined): T {
  bonds.set(terms, secret);
  return terms;
}

/** An object's filled members under lower-case names without separators: `payTo` and `pay_to` are both `payto`. */
export function fieldsOf(value: unknown): JsonObject {
  return Object.fromEntries(
    Object.entries(objectOf(value))
      .filter(([, member]) => (member ?? "") !== "")
      .map(([name, member]) => [name.toLowerCase().replace(/[_-]/g, ""), member]),
  );
}

/** A field of another party's, if it is a text of sane length. Cutting an address or amount would falsify it. */
export function textOf(value: unknown): string | undefined {
  return typeof value === "string" && value && value.length <= 256 ? value : undefined;
}

/** A number past 2^53 has lost digits, and counts as not stated. */
export function amountOf(value: unknown): string | number | undefined {
  return typeof value === "number" && value < 2 ** 53 ? value : textOf(value);
}

/** The same fields without those that are `undefined`, so that spreading them overwrites nothing known. */
export function stated<T extends object>(fields: T): T {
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
