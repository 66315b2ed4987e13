// Takes credentials and proofs out of metadata. They are known by name or by form; all else is kept as it is.
import { withoutSecrets } from "../../schemas/endpoint.ts";
import type { JsonObject } from "../../schemas/json.ts";
import { REMOVED } from "../../schemas/key.ts";
import { memoise } from "../../schemas/memo.ts";

const NAMES = [
  "(?:api|owner|private|secret)[-_]?key",
  "(?:access|refresh|auth)[-_]?token",
  "(?:proxy-|payment-)?authorization",
  "(?:set-)?cookie",
  "x[-_]?(?:s402-)?payment",
  "payment[-_]?(?:signature|header|payload|proof)",
  "password|mnemonic|signature|proof|preimage|macaroon",
].join("|");
const SECRET_NAME = new RegExp(`^(?:x[-_]?|tollbook[-_]?)?(?:${NAMES})$`, "i");
/** `name: value` or `name=value`, as in a dump of headers, JSON within a string, or a URL's query. */
const NAMED_SECRET = new RegExp(
  String.raw`((?:${NAMES}|[?&](?:key|token|secret))[\\"']{0,4} ?[:=][ \\"'[]{0,6}(?:(?:bearer|basic|l402|lsat|payment) )?)([\w+/=.:~%-]{8,})`,
  "gi",
);
/** A bearer token, a URL's password, and an x402 header in base64. */
const SECRET_FORM = /(\bbearer )[\w+/=.~-]{16,}|(:\/\/[^\s/@:]*:)[^\s/@]+(?=@)|eyJ4NDAyVmVyc2lvbi[\w+/=-]+/gi;
/** Longer than any hash or address: in an error, a signature or the call that carries one. */
const LONG_CODE = /[a-zA-Z\d+]{100}[\w+/=-]*/g;
/** What follows in "bad signature: invalid_exact_evm_payload" is a reason. */
const REASON = /(?:signature|authorization|proof): [a-z_.]+$/i;

/** They are in most events, and never hold free text. */
const PLAIN = new Set("method protocol scheme network asset amount payTo payer nonce transaction holdId".split(" "));
/** Payments are grouped by them, so they stay whole. */
const LABELS = new Set(["agentId", "capability", "variant"]);
const URLS = new Set(["endpoint", "url", "facilitator"]);

const kindOf = memoise((name) => {
  if (PLAIN.has(name) || LABELS.has(name)) return "plain";
  if (URLS.has(name)) return "url";
  if (name === "reason" || name === "error") return "error";
  return SECRET_NAME.test(name) ? "secret" : "text";
});

function cleanText(text: string, inError: boolean): string {
  if (text.length < 12) return text;
  const clean = text
    .replace(NAMED_SECRET, (all, name) => (REASON.test(all) ? all : name + REMOVED))
    .replace(SECRET_FORM, `$1$2${REMOVED}`);
  return inError ? clean.replace(LONG_CODE, REMOVED) : clean;
}

function cleanList(list: unknown[], inError: boolean): void {
  let named = false;
  for (const [at, item] of list.entries()) {
    // Headers also come as a list of names and values.
    if (typeof item === "string") list[at] = named && item.length >= 16 ? REMOVED : cleanText(item, inError);
    else cleanWithin(item, inError);
    named = typeof item === "string" && SECRET_NAME.test(item);
  }
}

function cleanWithin(value: unknown, inError: boolean): void {
  if (Array.isArray(value)) cleanList(value, inError);
  else if (typeof value === "object" && value !== null) cleanMembers(value as JsonObject, inError, false);
}

function cleanMembers(object: JsonObject, inError: boolean, isTop: boolean): void {
  for (const name in object) {
    const value = object[name];
    if (typeof value !== "string" && (typeof value !== "object" || value === null)) continue;
    const kind = kindOf(name);
    if (kind === "secret" || (name === "payload" && "x402Version" in object)) delete object[name];
    else if (typeof value !== "string") cleanWithin(value, inError || kind === "error");
    else if (kind === "url" && (isTop || inError)) {
      if (/[?#@]/.test(value)) object[name] = withoutSecrets(value);
    } else if (kind !== "plain" || inError) object[name] = cleanText(value, inError || kind === "error");
  }
}

/** Changes `metadata` in place. Its depth must have been checked. */
export const dropSecrets = (metadata: JsonObject): void => cleanMembers(metadata, false, true);
