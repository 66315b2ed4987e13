// The certificate authorities that were trusted before a run began, as PEM.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import tls from "node:tls";
import { messageOf, OperatorError } from "../../schemas/basics/errors.ts";

/** Debian and Alpine, Fedora, openSUSE, and macOS. */
const SYSTEM_BUNDLES = [
  "/etc/ssl/certs/ca-certificates.crt",
  "/etc/pki/tls/certs/ca-bundle.crt",
  "/etc/ssl/ca-bundle.pem",
  "/etc/ssl/cert.pem",
];

/** Node's own list comes too, since it is also what Python's `certifi` has. */
export function systemRoots(): string {
  const bundle = SYSTEM_BUNDLES.find((path) => existsSync(path));
  return [...tls.rootCertificates, bundle ? readFileSync(bundle, "latin1") : ""].join("\n");
}

/** Python's `requests` also takes a folder, in which OpenSSL finds each certificate under its hash. */
function readRoots(path: string): string {
  if (!statSync(path).isDirectory()) return readFileSync(path, "latin1");
  const hashed = readdirSync(path).filter((name) => /^[\da-f]{8}\.\d+$/.test(name) && existsSync(join(path, name)));
  return hashed.map((name) => readFileSync(join(path, name), "latin1")).join("\n");
}

/** `undefined` where the variable is not set. */
export function rootsNamedBy(env: NodeJS.ProcessEnv, variable: string): string | undefined {
  const path = env[variable];
  try {
    return path ? readRoots(path) : undefined;
  } catch (error) {
    throw new OperatorError(`${variable} names a file that cannot be read: ${messageOf(error)}`);
  }
}

/** What a seller's certificate is checked against. */
export const sellerRoots = (env: NodeJS.ProcessEnv): string[] => [
  systemRoots(),
  ...["SSL_CERT_FILE", "NODE_EXTRA_CA_CERTS"].flatMap((variable) => rootsNamedBy(env, variable) ?? []),
];
