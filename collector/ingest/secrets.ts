// Takes credentials and proofs out of metadata. They are known by name or by form; all else is kept as it is.

import { REMOVED } from "../../schemas/access/key.ts";
import type { JsonObject } from "../../schemas/basics/json.ts";
import { MANY_ENDPOINTS, memoise } from "../../schemas/basics/memoise.ts";
import { isSecretName, namesCoin } from "../../schemas/basics/secret-names.ts";
import { withoutSecrets } from "../../schemas/endpoints/endpoint.ts";
import { isPrivate } from "../../schemas/endpoints/path-secrets.ts";
import { cleanErrorText, cleanText } from "./secrets-in-text.ts";

type MemberKind = "plain" | "url" | "error" | "secret" | "token" | "key" | "text";

/** They are in most events, and never hold free text. */
const PLAIN = new Set([
  ..."method protocol scheme network asset amount payTo payer nonce transaction".split(" "),
  ..."holdId sellerTraceId traceparent channelId proofId blockhash verifyingContract".split(" "),
]);
/** Payments are grouped by them, so they stay whole. */
const LABELS = new Set(["agentId", "capability", "variant", "operation"]);
const URLS = new Set(["endpoint", "url", "facilitator", "resource"]);
const ERRORS = new Set(["reason", "error", "message"]);
/** No shorter text has room for both a name and a value. */
const SHORTEST_SECRET_TEXT = 8;

const kindOf = memoise((name): MemberKind => {
  if (PLAIN.has(name) || LABELS.has(name)) return "plain";
  if (URLS.has(name)) return "url";
  if (ERRORS.has(name)) return "error";
  if (isSecretName(name)) return "secret";
  if (/token$/i.test(name)) return "token";
  return /^key$/i.test(name) ? "key" : "text";
});

// Most events repeat the same few URLs and reasons.
const cachedUrl = memoise(withoutSecrets, MANY_ENDPOINTS);
const cachedText = memoise(cleanText);
const cachedErrorText = memoise(cleanErrorText);

function cleanString(text: string, inError: boolean): string {
  if (text.length < SHORTEST_SECRET_TEXT) return text;
  return inError ? cachedErrorText(text) : cachedText(text);
}

function isSecretMember(kind: MemberKind, value: unknown): boolean {
  if (kind === "secret") return value !== null && typeof value !== "boolean";
  if (typeof value !== "string") return false;
  return (kind === "token" && !namesCoin(value)) || (kind === "key" && isPrivate(value));
}

function cleanList(list: unknown[], inError: boolean): void {
  let named = false;
  for (const [at, item] of list.entries()) {
    // Headers also come as a list of names and values.
    if (typeof item === "string") list[at] = named && /^.{16}|=/.test(item) ? REMOVED : cleanString(item, inError);
    else cleanWithin(item, inError);
    named = typeof item === "string" && kindOf(item) === "secret" && /^[\w-]+$/.test(item);
  }
}

function cleanWithin(value: unknown, inError: boolean): void {
  if (Array.isArray(value)) cleanList(value, inError);
  else if (typeof value === "object" && value !== null) cleanMembers(value as JsonObject, inError, false);
}

/** A proof's `payload`, or the `value` of a header that is written as `{ name, value }`. */
function isSecretByNeighbour(name: string, object: JsonObject): boolean {
  if (name === "payload") return "x402Version" in object;
  return name === "value" && typeof object.name === "string" && kindOf(object.name) === "secret";
}

function cleanMembers(object: JsonObject, inError: boolean, isTop: boolean): void {
  for (const name in object) {
    const value = object[name];
    const kind = kindOf(name);
    if (kind === "plain" && !inError && typeof value === "string") continue;
    const isError = inError || kind === "error";
    if (isSecretMember(kind, value) || isSecretByNeighbour(name, object)) delete object[name];
    else if (typeof value !== "string") cleanWithin(value, isError);
    else if (kind === "url" && ((isTop && name !== "resource") || !/\s/.test(value))) object[name] = cachedUrl(value);
    else object[name] = cleanString(value, isError);
  }
}

/** Changes `metadata` in place. Its depth must have been checked. */
export const dropSecrets = (metadata: JsonObject): void => cleanMembers(metadata, false, true);
