import type { HeaderGetter } from "./protocols/protocol.ts";

export const noHeaders: HeaderGetter = () => undefined;

/** The trace id on a challenge, if it is one that an event may carry. */
export const traceIdIn = (header: HeaderGetter): string | undefined =>
  /^[ -~]{1,128}$/.exec(header("x-trace-id") ?? "")?.[0];

const TRACEPARENT = /^[\da-f]{2}-[\da-f]{32}-[\da-f]{16}-[\da-f]{2}$/;

/** A request's W3C trace context, if it is well-formed. */
export const traceparentIn = (header: HeaderGetter): string | undefined =>
  TRACEPARENT.exec(header("traceparent") ?? "")?.[0];

/** Reads headers in any form that `fetch` takes, without copying them. */
export function headerGetter(headers: unknown): HeaderGetter {
  if (!headers) return noHeaders;
  if (typeof (headers as Headers).get === "function" && !(headers instanceof Map)) {
    return (name) => (headers as Headers).get(name);
  }
  // An iterator can be read only once, so it is left for `fetch` to read.
  const isReusableIterable = Symbol.iterator in Object(headers) && !(headers as Partial<Iterator<unknown>>).next;
  const pairs: unknown[][] = isReusableIterable ? [...(headers as Iterable<unknown[]>)] : Object.entries(headers);
  return (name) => {
    const value = pairs.find((pair) => `${pair?.[0]}`.toLowerCase() === name)?.[1];
    // The value is trimmed as it will be on the wire, so that the seller derives the same payment id.
    return value == null ? undefined : `${value}`.trim();
  };
}
