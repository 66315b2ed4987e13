// Tells the user of a client that refuses the run's certificate. Some clients say so, and others only hang up.
import type { TLSSocket } from "node:tls";
import type { Log } from "../../schemas/basics/errors.ts";

export interface Refusals {
  /** Call the function that it returns once the client has sent something, and so has accepted the certificate. */
  watch(secured: TLSSocket, host: string): () => void;
  /** Tells at once of the hosts that are still suspected. */
  flush(): void;
}

const CERTIFICATE_ALERT = /ALERT_(UNKNOWN_CA|\w*CERTIFICATE)/;
/** A client refuses at once. One that hangs up later than this had opened a connection that it did not need. */
const REFUSAL_MS = 2000;
/** A hang-up may be a cancelled request, so the client has this long to use another connection to the host. */
const SECOND_CHANCE_MS = 2000;

export function createRefusals(warn: Log): Refusals {
  const [trusted, suspected, told] = [new Set<string>(), new Set<string>(), new Set<string>()];

  function tell(host: string, verb: string): void {
    if (told.has(host)) return;
    told.add(host);
    warn(
      `a client ${verb} this run's certificate for ${host}: have it trust the file in $SSL_CERT_FILE, or pass --bypass ${host}`,
    );
  }

  function tellIfSuspected(host: string): void {
    if (suspected.delete(host) && !trusted.has(host)) tell(host, "seems to refuse");
  }

  return {
    watch(secured, host) {
      const began = performance.now();
      secured.on("error", ({ code }: NodeJS.ErrnoException) => {
        if (CERTIFICATE_ALERT.test(code ?? "")) tell(host, "refused");
        secured.destroy();
      });
      secured.once("close", () => {
        if (trusted.has(host) || performance.now() - began > REFUSAL_MS) return;
        suspected.add(host);
        setTimeout(tellIfSuspected, SECOND_CHANCE_MS, host).unref();
      });
      return () => void trusted.add(host);
    },
    flush() {
      for (const host of suspected) tellIfSuspected(host);
    },
  };
}
