// The names under which credentials travel, as members of an object and as labels within a text.

/** Their values are free text, which may hold spaces. */
export const PHRASE_NAMES = "cookies?|mnemonic|pass[-_ ]?phrase|(?:seed|recovery|secret)[-_ ]?(?:phrase|words)";
/** Their values may be short, and may hold any punctuation. */
export const PASSWORD_NAMES = "password|passwd|pwd";
export const KEY_NAMES = [
  "(?:api|owner|priv|private|secret|access|signing|encryption|master|subscription|wallet)[-_ ]?keys?",
  "(?:access|refresh|auth|api|bearer|bot|session|security)[-_ ]?token",
  "secrets?|credentials|jwt",
].join("|");
/** These count only as a whole name: a `functionSignature` is no secret. */
export const PROOF_NAMES = [
  "(?:proxy-|payment-)?authorization",
  "x[-_]?(?:s402-)?payment",
  "payment[-_]?(?:signature|header|payload|proof)",
  "signature|proof|preimage|macaroon",
].join("|");

const SECRET_NAME = new RegExp(
  `(?:${PHRASE_NAMES}|${PASSWORD_NAMES}|${KEY_NAMES})$|^(?:x[-_]?|tollbook[-_]?)?(?:${PROOF_NAMES}|pass|auth)$`,
  "i",
);
/** A symbol or a short word, an EVM or Solana address, or a CAIP id. */
const COIN = /^(?:[a-zA-Z .]{0,15}|[A-Z\d.]{1,10}|0x[\da-fA-F]{40}|[1-9A-HJ-NP-Za-km-z]{43,44}|(?:eip155|solana):\S+)$/;

export const isSecretName = (name: string): boolean => SECRET_NAME.test(name);

/** In payments a token is often a coin, as in `sellToken`, so its value decides. */
export const namesCoin = (value: string): boolean => COIN.test(value);
