// The parts of a callback URL, which the SDK makes and the collector checks. Each brings its own SHA-256.

/** From a text to its SHA-256 in hex. */
type Hash = (text: string) => string;

/** Names a key without giving away its hash, which is the secret that signs. */
export const callbackRef = (hash: Hash, keyHash: string): string => hash(`callback key ${keyHash}`).slice(0, 16);

/** The HMAC construction with digests in hex, cut to 128 bits. The key's hash in hex fills exactly one block. */
export function callbackMac(hash: Hash, keyHash: string, paymentId: string): string {
  const padded = (pad: number): string =>
    keyHash.replace(/./g, (char) => String.fromCharCode(char.charCodeAt(0) ^ pad));
  return hash(padded(0x5c) + hash(padded(0x36) + paymentId)).slice(0, 32);
}
