// The certificate authority of one run. Its key cannot be exported, and ends with the process.
import { createHash, KeyObject, randomBytes, webcrypto, X509Certificate } from "node:crypto";
import { isIP } from "node:net";
import { createSecureContext, type SecureContext } from "node:tls";
import { BitString, Integer, OctetString, Utf8String } from "asn1js";
import { LRUCache } from "lru-cache";
import * as pki from "pkijs";
import { DAY } from "../../schemas/basics/time-units.ts";

export interface Authority {
  /** Its own certificate, as PEM. */
  certificate: string;
  /** What a TLS server needs to speak for these host names or addresses. */
  contextFor(names: string[]): Promise<SecureContext>;
}

const OID = {
  commonName: "2.5.4.3",
  subjectKeyId: "2.5.29.14",
  keyUsage: "2.5.29.15",
  subjectAltName: "2.5.29.17",
  basicConstraints: "2.5.29.19",
  authorityKeyId: "2.5.29.35",
  extendedKeyUsage: "2.5.29.37",
  serverAuth: "1.3.6.1.5.5.7.3.1",
};
const KEY_USAGE = {
  digitalSignature: new BitString({ valueHex: Uint8Array.of(0x80), unusedBits: 7 }),
  keyCertSign: new BitString({ valueHex: Uint8Array.of(0x04), unusedBits: 2 }),
};
const NAME_TYPE = { dns: 2, ip: 7 } as const;
/** Apple's systems refuse a server's certificate that is valid for much longer than a year. */
const LIFE_MS = { authority: 3650 * DAY, host: 360 * DAY };

type Encodable = { toBER(): ArrayBuffer };
const extension = (extnID: string, value: Encodable, critical = false): pki.Extension =>
  new pki.Extension({ extnID, critical, extnValue: value.toBER() });

const newKeys = (extractable: boolean): Promise<webcrypto.CryptoKeyPair> =>
  webcrypto.subtle.generateKey({ name: "ECDSA", namedCurve: "P-256" }, extractable, ["sign", "verify"]);

const keyIdOf = (key: webcrypto.CryptoKey): OctetString =>
  new OctetString({
    valueHex: createHash("sha1")
      .update(KeyObject.from(key).export({ type: "spki", format: "der" }))
      .digest(),
  });

const nameOf = (commonName: string): pki.RelativeDistinguishedNames =>
  new pki.RelativeDistinguishedNames({
    typesAndValues: [
      new pki.AttributeTypeAndValue({ type: OID.commonName, value: new Utf8String({ value: commonName }) }),
    ],
  });

async function altNameOf(name: string): Promise<pki.GeneralName> {
  if (!isIP(name)) return new pki.GeneralName({ type: NAME_TYPE.dns, value: name });
  const { default: ipaddr } = await import("ipaddr.js");
  const valueHex = Uint8Array.from(ipaddr.parse(name).toByteArray());
  return new pki.GeneralName({ type: NAME_TYPE.ip, value: new OctetString({ valueHex }) });
}

export async function createAuthority(): Promise<Authority> {
  const [own, hosts] = await Promise.all([newKeys(false), newKeys(true)]);
  // A client that trusts two runs, one inside the other, must be able to tell their authorities apart.
  const issuer = `Tollbook run ${randomBytes(6).toString("hex")}`;

  async function issue(
    subject: string,
    key: webcrypto.CryptoKey,
    lifeMs: number,
    extensions: pki.Extension[],
  ): Promise<string> {
    const authorityKeyId = new pki.AuthorityKeyIdentifier({ keyIdentifier: keyIdOf(own.publicKey) });
    const certificate = new pki.Certificate({
      version: 2,
      // The first byte keeps the number positive, and free of leading zeros.
      serialNumber: new Integer({ valueHex: Uint8Array.of(1, ...randomBytes(15)) }),
      issuer: nameOf(issuer),
      subject: nameOf(subject),
      notBefore: new pki.Time({ value: new Date(Date.now() - DAY) }),
      notAfter: new pki.Time({ value: new Date(Date.now() + lifeMs) }),
      // Python, from 3.13 on, refuses a chain without the two key identifiers.
      extensions: [
        ...extensions,
        extension(OID.subjectKeyId, keyIdOf(key)),
        extension(OID.authorityKeyId, authorityKeyId.toSchema()),
      ],
    });
    await certificate.subjectPublicKeyInfo.importKey(key);
    await certificate.sign(own.privateKey, "SHA-256");
    return new X509Certificate(Buffer.from(certificate.toSchema().toBER())).toString();
  }

  async function newContext(names: string[]): Promise<SecureContext> {
    const altNames = new pki.GeneralNames({ names: await Promise.all(names.map(altNameOf)) });
    const cert = await issue("Tollbook's proxy", hosts.publicKey, LIFE_MS.host, [
      extension(OID.basicConstraints, new pki.BasicConstraints({ cA: false }).toSchema(), true),
      extension(OID.keyUsage, KEY_USAGE.digitalSignature, true),
      extension(OID.extendedKeyUsage, new pki.ExtKeyUsage({ keyPurposes: [OID.serverAuth] }).toSchema()),
      extension(OID.subjectAltName, altNames.toSchema()),
    ]);
    return createSecureContext({
      cert,
      key: KeyObject.from(hosts.privateKey).export({ type: "pkcs8", format: "pem" }),
    });
  }

  const contexts = new LRUCache<string, Promise<SecureContext>, string[]>({
    max: 1000,
    ttl: DAY,
    memoMethod: (_key, _stale, { context: names }) => newContext(names),
  });

  return {
    certificate: await issue(issuer, own.publicKey, LIFE_MS.authority, [
      extension(OID.basicConstraints, new pki.BasicConstraints({ cA: true, pathLenConstraint: 0 }).toSchema(), true),
      extension(OID.keyUsage, KEY_USAGE.keyCertSign, true),
    ]),
    contextFor: (names) => contexts.memo(names.join(), { context: names }),
  };
}
