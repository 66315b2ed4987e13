// The requests that were served in the last minute or whose payment is in doubt, by their keyed hashes.
import { LRUCache } from "lru-cache";
import { mayBeInDoubt, type RequestPayment, wasJustServed } from "../../rules/index.ts";

export interface RequestIndex {
  /** `counts` is false for a payment that has been voided. */
  put(project: string, requestHash: string, payment: RequestPayment, counts: boolean, now: number): void;
  paymentsOf(project: string, requestHash: string): RequestPayment[];
}

/** Of each of the two kinds, for all projects together. An entry takes about 400 bytes. */
export const MAX_REQUESTS = 50_000;
const PAYMENTS_PER_REQUEST = 4;

export function createRequestIndex(): RequestIndex {
  // They are apart so that a busy minute cannot push out an old doubt.
  const kinds = [wasJustServed, mayBeInDoubt].map((belongs) => ({
    belongs,
    requests: new LRUCache<string, RequestPayment[]>({
      maxSize: MAX_REQUESTS,
      sizeCalculation: ({ length }) => length,
    }),
  }));
  const paymentsAt = (key: string): RequestPayment[] => kinds.flatMap(({ requests }) => requests.peek(key) ?? []);

  return {
    paymentsOf: (project, requestHash) => paymentsAt(`${project} ${requestHash}`),
    put(project, requestHash, { id, version, outcome, charged, sentAt, durationMs, usd }, counts, now) {
      const key = `${project} ${requestHash}`;
      if (paymentsAt(key).some((known) => known.id === id && known.version >= version)) return;
      const payment = { id, version, outcome, charged, sentAt, durationMs, usd };
      for (const { belongs, requests } of kinds) {
        const kept = (requests.peek(key) ?? []).filter((known) => known.id !== id && belongs(known, now));
        if (counts && belongs(payment, now)) kept.push(payment);
        // The oldest stays, since it may be in doubt while newer ones are only pending.
        if (kept.length > PAYMENTS_PER_REQUEST) kept.splice(1, 1);
        if (kept.length > 0) requests.set(key, kept);
        else requests.delete(key);
      }
    },
  };
}
