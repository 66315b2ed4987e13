import { canonicalJson, isObject, type JsonObject, parseKeepingAmounts } from "../../../schemas/json.ts";
import type { EventMetadata, Offer } from "../../../schemas/words.ts";
import { sha256 } from "../sha256.ts";

/** Reads a header by its lower-case name. */
export type HeaderGetter = (name: string) => string | null | undefined;

export type Terms = Offer & Pick<EventMetadata, "payer" | "nonce" | "validBefore" | "prepaid">;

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
  receipt(header: HeaderGetter, status: number, body?: JsonObject): Receipt | undefined;
}

const decoder = new TextDecoder();

export function objectOf(value: unknown): JsonObject {
  return isObject(value) ? value : {};
}

/** A field of another party's, if it is a text of sane length. Cutting an address or amount would falsify it. */
export function textOf(value: unknown): string | undefined {
  return typeof value === "string" && value && value.length <= 256 ? value : undefined;
}

export function amountOf(value: unknown): string | number | undefined {
  return typeof value === "number" ? value : textOf(value);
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
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  return /[\x80-\xff]/.test(binary) ? decoder.decode(Uint8Array.from(binary, (char) => char.charCodeAt(0))) : binary;
}

/** A header that holds a JSON object: as base64, as base64url, or as it is. */
export function decodeHeader(value: string | null | undefined, parse = parseKeepingAmounts): JsonObject | undefined {
  return value ? parseObject(value, (text) => parse(/^\s*\{/.test(text) ? text : fromBase64(text))) : undefined;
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
