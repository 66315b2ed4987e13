import { isPrivate } from "./path-secrets.ts";

const DIGITS = /^\d+$/;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const ULID = /^[0-7][\da-hjkmnp-tv-z]{25}$/i;
const LONG_HEX = /^(0x)?[\da-f]{16,}$/i;
// A long camelCase word fits the alphabet too, but has no digit.
const BASE58 = /^(?=.*\d)(?=.*[A-Z])[1-9A-HJ-NP-Za-km-z]{26,}$/;
/** A route template's parameter, as Express, OpenAPI and Next write it. A URL has its braces percent-encoded. */
const PARAMETER = /^(:[a-z_]\w*|(\{|%7B)[\w.-]+(\}|%7D)|\[[\w.-]+\])$/i;
const WALLETS = [
  // Stellar, Algorand, bech32 (Bitcoin, Cosmos, Cardano), Hedera, TON in both its forms, and NEAR.
  /^[GCM][A-Z2-7]{55,68}$|^[A-Z2-7]{58}$/,
  /^[a-z_]{2,12}1[02-9ac-hj-np-z]{32,110}$/,
  /^0\.0\.\d{4,}$/,
  /^[EUk0][Qf][\w-]{46}$|^-?\d(:|%3A)[\da-f]{64}$/,
  /^[\w.-]{2,59}\.near$/,
  // A CAIP-10 account, with or without `did:pkh:`.
  /^(did(:|%3A)pkh(:|%3A))?[a-z\d-]{3,8}(:|%3A)[\w-]{1,32}(:|%3A)[\w.-]{8,128}$/i,
];
const ID_FORMS = [DIGITS, UUID, ULID, LONG_HEX, BASE58, PARAMETER, ...WALLETS];

/** An id this long may be a key or a phone number. With `0x` it is an address or a hash, which are public. */
const LONG_ID = /^(?!0x).{9}/;
const SESSION_PARAMETER = /;[\w-]{0,20}(sess|sid|key|token)[\w-]{0,20}=[^/;]*/gi;

const isId = (segment: string): boolean => ID_FORMS.some((form) => form.test(segment));

/** A URL without its credentials, query and fragment. */
export function bareUrl(url: string): string {
  return url.replace(/[?#].*/s, "").replace(/^(\s*(?:[a-z][\w+.-]*:)?\/\/)[^/]*@/i, "$1");
}

/** A bare URL with `:id` for each segment of its path that may be a key or personal data. */
export function withoutSecrets(url: string): string {
  const [, origin, path = ""] = /^(\s*(?:[a-z][\w+.-]*:)?\/\/[^/]*|)(.*)/is.exec(bareUrl(url)) as string[];
  const segments = path.replace(SESSION_PARAMETER, "").split("/");
  const cleaned = segments.map((segment, index) =>
    (LONG_ID.test(segment) && isId(segment)) || isPrivate(segment, segments[index - 1]) ? ":id" : segment,
  );
  return origin + cleaned.join("/");
}

/** The one name under which every spelling of an endpoint is known. */
export function normaliseEndpoint(url: string): string {
  return canonicalUrl(withoutSecrets(url));
}

/** Gives a bare URL one spelling, with `:id` for each id in its path. */
export function canonicalUrl(url: string): string {
  let path = url.trim();
  let origin = "";
  if (/^[a-z][\w+.-]*:\/\//i.test(path)) {
    try {
      const parsed = new URL(path);
      origin = `${parsed.protocol}//${parsed.host.toLowerCase()}`;
      path = parsed.pathname;
    } catch {
      // Not a URL after all: it is named like a path.
    }
  }
  const segments = path.split("/").map((segment) => (isId(segment) ? ":id" : segment));
  while (segments.at(-1) === "") segments.pop();
  return origin + segments.join("/") || (path && "/");
}

/** The scheme and host of a normalised endpoint; empty for a bare path. */
export function originOf(endpoint: string): string {
  return /^[a-z][\w+.-]*:\/\/[^/]*/.exec(endpoint)?.[0] ?? "";
}

// Unlike encodeURIComponent, this takes any string.
const escaped = (text: string): string => `${new URLSearchParams({ "": text })}`.slice(1);

/** An MCP tool's endpoint, under its server's URL or name. The prefix keeps a name such as `2024` from becoming `:id`. */
export function toolEndpoint(server: string, tool: string): string {
  const base = /^[a-z][\w+.-]*:\/\//i.test(server) ? server : `mcp://${escaped(server)}`;
  return `${normaliseEndpoint(base)}/tool:${escaped(tool)}`;
}

/** Reads what a person typed: `api.example.com/data` is a URL without its scheme. Any other text is left as it is. */
export function withScheme(text: string): string {
  const host = /^((?:[a-z\d-]+\.)+(?:[a-z]{2,}|\d+)|localhost)(:\d+)?(?=[/?#]|$)/i.exec(text.trim())?.[1];
  if (host === undefined) return text;
  return `${/^(localhost|127\.[\d.]+)$/i.test(host) ? "http" : "https"}://${text.trim()}`;
}

/** The names that an endpoint may be stored under, if it was typed without its scheme. */
export function spellingsOf(endpoint: string): string[] {
  if (endpoint.includes("://") || withScheme(endpoint) === endpoint) return [endpoint];
  return [canonicalUrl(`https://${endpoint}`), canonicalUrl(`http://${endpoint}`), endpoint];
}
