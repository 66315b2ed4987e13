// Takes credentials out of free text, such as an error's message. Every pattern takes linear time.

import { REMOVED } from "../../schemas/access/key.ts";
import {
  isSecretName,
  KEY_NAMES,
  namesCoin,
  PASSWORD_NAMES,
  PHRASE_NAMES,
  PROOF_NAMES,
} from "../../schemas/basics/secret-names.ts";
import { withoutSecrets } from "../../schemas/endpoints/endpoint.ts";
import { isPrivate, KEY_FORM } from "../../schemas/endpoints/path-secrets.ts";

/** What stands between a name and its value in a dump of headers, in JSON within a string, or in a query. */
const ASSIGNMENT = String.raw`[\\"']{0,4} {0,4}(?:=>|[:=])[ \t]{0,8}`;
/** A value in quotes or brackets. Where the text was cut before the closing one, it runs to the end. */
const ENCLOSED = String.raw`(?<quote>\\{0,3}["'])[^]*?(?:(?<!\\)\k<quote>|$)|\[[^\]]*\]?`;
const PHRASE = new RegExp(String.raw`((?:${PHRASE_NAMES})${ASSIGNMENT})(?:${ENCLOSED}|[^\r\n]+)`, "gi");
const PASSWORD = new RegExp(String.raw`((?:${PASSWORD_NAMES})${ASSIGNMENT})(?:${ENCLOSED}|\S+)`, "gi");
const NAMED_KEY = new RegExp(
  String.raw`((${KEY_NAMES}|${PROOF_NAMES}|sess(?:ion)?_?id|token)${ASSIGNMENT}[\\"'[]{0,6}(?:(?:bearer|basic|token|l402|lsat|payment) )?)([^\s"'\\&,;[\]{}()]{8,})`,
  "gi",
);
/** What follows in "bad signature: invalid_exact_evm_payload" is a reason. */
const REASON = /^(?:signature|authorization|proof|token): [a-z_.]+$/i;

/** Each one's first group is kept. */
const SECRET_FORMS = [
  /(\bbearer )[\w+/=.~-]{16,}/gi,
  /(:\/\/[^\s/@:]*:)[^\s/]+(?=@)/g,
  /(private[-_ ]?key\b[^\n]{0,20}?)\b(?:(?:0x)?[\da-f]{64}|[a-z\d]{80})\w*/gi,
  /()-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----[\s\S]*?(?:-----END [A-Z ]{0,31}-----|$)/g,
  // This is an x402 header in base64.
  /()eyJ4NDAyVmVyc2lvbi[\w+/=-]+/g,
  new RegExp(String.raw`()${KEY_FORM.source}[\w.-]*`, "g"),
  // A mnemonic is twelve or more words of three to eight letters. A sentence that long has a word that none holds.
  /()\b(?:(?!(?:the|and|for|was|not|are|has|but|with|could|been|your|failed)\b)[a-z]{3,8}(?: |\b)){12,}/g,
];

/** A URL, also with the escaped slashes that some JSON writers use, or a path that stands by itself. */
const URL_IN_TEXT = /(?:\b[a-z][a-z\d+]{0,15}:\\?\/\\?\/|(?<![^\s"'(])\/)(?:[^\s"'<>\\]|\\\/)+/gi;
const CLOSING_PUNCTUATION = /[.,;:!)\]}]{1,4}$/;
const PARAMETER = /([?&#])([^?&#=]*)=([^?&#]*)/g;
const PRIVATE_PARAMETER = /(?:key|sig|signature|credential|session|sid|phone)$|^(?:code|appid)$/i;
/** Longer than any hash or address: in an error, a signature or the call that carries one. */
const LONG_CODE = /[a-zA-Z\d+]{100}[\w+/=-]*/g;

function isPrivateParameter(name: string, value: string): boolean {
  if (/token$/i.test(name) && !namesCoin(value)) return true;
  return isSecretName(name) || PRIVATE_PARAMETER.test(name) || isPrivate(value);
}

/** Unlike an endpoint, a link keeps the harmless part of its query. */
function cleanUrl(written: string): string {
  const closing = CLOSING_PUNCTUATION.exec(written)?.[0] ?? "";
  const url = written.slice(0, written.length - closing.length).replaceAll("\\/", "/");
  const query = /[?#].*/.exec(url)?.[0] ?? "";
  const cleanQuery = query.replace(PARAMETER, (all, separator, name, value) =>
    isPrivateParameter(name, value) ? `${separator}${name}=${REMOVED}` : all,
  );
  const clean = withoutSecrets(url) + cleanQuery;
  // An export is cleaned again on import, where the bracket that closes a mark is not punctuation.
  const closesMark = `${url}]`.endsWith(REMOVED);
  return clean === url ? written : clean + (closesMark ? closing.slice(1) : closing);
}

function cleanNamedKey(all: string, lead: string, name: string, value: string): string {
  const isHarmless = REASON.test(all) || (name.toLowerCase() === "token" && namesCoin(value.replace(/\.$/, "")));
  return isHarmless ? all : lead + REMOVED;
}

export function cleanText(text: string): string {
  let clean = text.replace(URL_IN_TEXT, cleanUrl);
  clean = clean.replace(PHRASE, `$1${REMOVED}`).replace(PASSWORD, `$1${REMOVED}`).replace(NAMED_KEY, cleanNamedKey);
  for (const form of SECRET_FORMS) clean = clean.replace(form, `$1${REMOVED}`);
  return clean;
}

export const cleanErrorText = (text: string): string => cleanText(text).replace(LONG_CODE, REMOVED);
