import { isPrivate } from "./path-secrets.ts";

const DIGITS = /^\d+$/;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const ULID = /^[0-7][\da-hjkmnp-tv-z]{25}$/i;
const LONG_HEX = /^(0x)?[\da-f]{16,}$/i;
// A long camelCase word fits the alphabet too, but has no digit.
const BASE58 = /^(?=.*\d)(?=.*[A-Z])[1-9A-HJ-NP-Za-km-z]{26,}$/;
const ID_FORMS = [DIGITS, UUID, ULID, LONG_HEX, BASE58];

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
