// Recognises keys and personal data in a URL's path. The SDK bundles this file, and every pattern takes linear time.

/** A key with its vendor's prefix, an AWS key id, a JWT, and a Telegram bot's token. */
export const KEY_FORM =
  /\b(([spr]k|gh[opsur]|github_pat|xox.|glpat|hf|whsec)[-_][\w-]{0,40}[a-zA-Z\d]{16}|A[KS]IA[A-Z\d]{16}|eyJ[\w-]{8,400}\.|bot\d+:\S{8}|\d{6,12}:AA\S{20})/;
/** `package@1.2.3` and `logo@2x.png` are no addresses. */
const EMAIL = /.@(?!v?\d+\.\d|\dx\.)[^@]+\.[a-z]{2}/i;
const PHONE = /(^|[:=])(\+\d[\d ()+.-]{7,20}|(1[ .-])?\(?\d{3}[ )+.-]{1,2}\d{3}[ +.-]\d{4})(\.[a-z]+)?$/;
const NAMED_VALUE = /(key|secret|password)=.|token=(?!0x).{12}/i;
/** Segments that announce something private, each with the form that it then has. */
const ANNOUNCED: [previous: RegExp, value: RegExp][] = [
  [/^((api|access|auth)[-_]?(key|token)|key|secret|password)$/i, /\d.{3}|.{5}\d|[a-z]{16}/i],
  // A token is often a coin, so what follows must look more like a credential.
  [/^(token|auth|session)$/i, /^(?!0x)(?=.*\d)[a-z\d]{12}/i],
  [/^(phone|sms)$/i, /^[\d ().+-]{11,}$/],
  // A Slack webhook's secret follows its bot's id.
  [/^B[A-Z\d]{8,}$/, /^\w{24}$/],
];

/** A word with a vowel, a joining word of a camelCase name, or a short code between dashes, such as `-405B`. */
const WORD = /(?:[A-Z]|\b)(?=[a-z]{0,2}[aeiou])[a-z]{2,}|[a-z]{6,}|By|To|Id|Or|ERC\d+|[-_][^-_]{1,4}(?=[-_]|$)/g;

/** No name is this long, and a pattern can overflow the stack on megabytes of text. */
const MAX_SEGMENT_CHARS = 65_536;

const countOf = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** Generated text keeps switching between digits, capitals and small letters, while a name is mostly words. */
function looksGenerated(text: string): boolean {
  const switches = countOf(text, /[a-z](?=[A-Z\d])|[A-Z](?=\d|[A-Z][a-z])|\d(?=[a-zA-Z])/g);
  if (!/[a-z]/.test(text) || !/[A-Z]/.test(text)) {
    // An IPFS content id and a 24-digit object id name what is sold, so they stay.
    return switches > 3 && /[a-z\d]{21}/i.test(text) && !/^baf[ky]|(\b|_)[\da-f]{24}$/.test(text);
  }
  return switches > 3 && text.replace(WORD, "").length > 0.4 * text.length;
}

/** Whether a path segment or a query's value holds a key, an e-mail address or a phone number. */
export function isPrivate(segment: string, previous = ""): boolean {
  if (segment.length > MAX_SEGMENT_CHARS) return true;
  const text = segment.replace(/%(?:25)?([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return (
    [KEY_FORM, EMAIL, PHONE, NAMED_VALUE].some((form) => form.test(text)) ||
    ANNOUNCED.some(([name, value]) => name.test(previous) && value.test(text)) ||
    (text.replace(/0x[\da-f]{40,}/gi, "").match(/[\w-]{20,}/g) ?? []).some(looksGenerated)
  );
}
