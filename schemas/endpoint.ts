const DIGITS = /^\d+$/;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const ULID = /^[0-7][\da-hjkmnp-tv-z]{25}$/i;
const LONG_HEX = /^(0x)?[\da-f]{16,}$/i;
// A long camelCase word fits the alphabet too, but has no digit.
const BASE58 = /^(?=.*\d)(?=.*[A-Z])[1-9A-HJ-NP-Za-km-z]{26,}$/;
const ID_FORMS = [DIGITS, UUID, ULID, LONG_HEX, BASE58];

/** A URL without the parts that may hold a secret: credentials, query and fragment. */
export function withoutSecrets(url: string): string {
  return url.replace(/[?#].*/s, "").replace(/^(\s*(?:[a-z][\w+.-]*:)?\/\/)[^/]*@/i, "$1");
}

/** The one name under which every spelling of an endpoint is known. */
export function normaliseEndpoint(url: string): string {
  let path = withoutSecrets(url).trim();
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
  const segments = path.split("/").map((segment) => (ID_FORMS.some((form) => form.test(segment)) ? ":id" : segment));
  while (segments.at(-1) === "") segments.pop();
  return origin + segments.join("/") || (path && "/");
}

/** The scheme and host of a normalised endpoint; empty for a bare path. */
export function originOf(endpoint: string): string {
  return /^[a-z][\w+.-]*:\/\/[^/]*/.exec(endpoint)?.[0] ?? "";
}
