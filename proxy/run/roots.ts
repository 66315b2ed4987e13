// The certificate authorities that were trusted before a run began, as PEM.
import { existsSync, readFileSync } from "node:fs";
import tls from "node:tls";
import { messageOf, OperatorError } from "../../schemas/errors.ts";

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

/** `undefined` where the variable is not set. */
export function rootsNamedBy(env: NodeJS.ProcessEnv, variable: string): string | undefined {
  const path = env[variable];
  try {
    return path ? readFileSync(path, "latin1") : undefined;
  } catch (error) {
    throw new OperatorError(`${variable} names a file that cannot be read: ${messageOf(error)}`);
  }
}

/** What a seller's certificate is checked against. */
export const sellerRoots = (env: NodeJS.ProcessEnv): string[] => [
  systemRoots(),
  ...["SSL_CERT_FILE", "NODE_EXTRA_CA_CERTS"].flatMap((variable) => rootsNamedBy(env, variable) ?? []),
];
