import { TokenBucket } from "limiter";
import type { RateLimits } from "../schemas/access/key.ts";
import type { StoredKey } from "../store/index.ts";
import { RetryLaterError } from "./errors.ts";

export interface RateLimit {
  /** Counts one request, or returns the refusal where the key has none left. */
  refusalFor(key: StoredKey): RetryLaterError | undefined;
  /** Counts work whose size is known only later. The bucket may go negative, so no batch is too large to ever pass. */
  consume(key: StoredKey, requests: number): void;
}

/** Keeps a token bucket for each key, which holds one second's worth of requests. */
export function createRateLimit(limits: RateLimits): RateLimit {
  const buckets = new Map<string, TokenBucket>();

  function bucketOf({ id, role }: StoredKey): TokenBucket {
    let bucket = buckets.get(id);
    if (!bucket) {
      const rate = role === "public" ? limits.public : limits.other;
      bucket = new TokenBucket({ bucketSize: rate, tokensPerInterval: rate, interval: "second" });
      // The library starts a bucket empty, which would refuse a key's first request.
      bucket.content = rate;
      buckets.set(id, bucket);
    }
    return bucket;
  }

  return {
    refusalFor(key) {
      const bucket = bucketOf(key);
      if (bucket.tryRemoveTokens(1)) return undefined;
      const rate = bucket.tokensPerInterval;
      const seconds = Math.ceil((1 - bucket.content) / rate);
      const message = `this key is over its limit of ${rate} requests a second`;
      return new RetryLaterError(429, "rate_limited", message, seconds);
    },
    consume(key, requests) {
      // The library has no method that overdraws a bucket, but it refills a negative balance correctly.
      bucketOf(key).content -= requests;
    },
  };
}
