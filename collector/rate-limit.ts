import type { RateLimits } from "../schemas/key.ts";
import type { StoredKey } from "../store/index.ts";
import { RetryLaterError } from "./errors.ts";

export interface RateLimit {
  /** Counts one request, or returns the refusal where the key has none left. */
  refusalFor(key: StoredKey): RetryLaterError | undefined;
  /** Counts work whose size shows only later. It may run the key into debt, so no batch is too large to ever pass. */
  charge(key: StoredKey, requests: number): void;
}

/** A token bucket for each key, which holds one second's worth. */
export function createRateLimit(limits: RateLimits, now: () => number = () => performance.now()): RateLimit {
  const buckets = new Map<string, { tokens: number; at: number }>();
  return {
    refusalFor({ id, role }) {
      const rate = role === "public" ? limits.public : limits.other;
      const at = now();
      let bucket = buckets.get(id);
      if (!bucket) {
        bucket = { tokens: rate, at };
        buckets.set(id, bucket);
      }
      bucket.tokens = Math.min(rate, bucket.tokens + ((at - bucket.at) * rate) / 1000);
      bucket.at = at;
      if (bucket.tokens >= 1) return void bucket.tokens--;
      const seconds = Math.ceil((1 - bucket.tokens) / rate);
      return new RetryLaterError(
        429,
        "rate_limited",
        `this key is over its limit of ${rate} requests a second`,
        seconds,
      );
    },
    charge({ id }, requests) {
      const bucket = buckets.get(id);
      if (bucket) bucket.tokens -= requests;
    },
  };
}
