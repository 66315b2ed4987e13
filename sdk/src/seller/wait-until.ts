import type { Tollbook } from "../tollbook.ts";

interface Lifetime {
  waitUntil?(work: Promise<unknown>): unknown;
}

/** Where these hosts keep the present request's `waitUntil`, for handlers that are not handed one. */
const REQUEST_CONTEXTS = ["@next/request-context", "@vercel/request-context"].map((name) => Symbol.for(name));
// Enough to outlast a send that another request began, and that the host ended along with that request.
const FLUSHES = 3;

async function send(tollbook: Tollbook, recorded: unknown): Promise<void> {
  await recorded;
  for (let round = 0; round < FLUSHES && tollbook.stats().queued; round++) await tollbook.flush();
}

/**
 * Keeps a host that stops work with the answer running until the events are sent. Elsewhere the timer sends them.
 *
 * @param candidates What the handler was given: one of them may have a `waitUntil`.
 */
export function flushAfterResponse(tollbook: Tollbook, candidates: () => unknown[], recorded?: Promise<unknown>): void {
  try {
    const host = globalThis as unknown as Record<symbol, { get?(): unknown } | undefined>;
    const lifetimes = [...candidates(), ...REQUEST_CONTEXTS.map((key) => host[key]?.get?.())] as (Lifetime | null)[];
    lifetimes.find((lifetime) => typeof lifetime?.waitUntil === "function")?.waitUntil?.(send(tollbook, recorded));
  } catch {
    // The request's life is over, and cannot be lengthened.
  }
}
