import type { HeaderGetter } from "./dialects/dialect.ts";

const none: HeaderGetter = () => undefined;

/** Reads headers in any form that `fetch` takes, without copying them. */
export function headerGetter(headers: unknown): HeaderGetter {
  if (!headers) return none;
  if (typeof (headers as Headers).get === "function" && !(headers instanceof Map)) {
    return (name) => (headers as Headers).get(name);
  }
  const pairs: unknown[][] = Array.isArray(headers) || headers instanceof Map ? [...headers] : Object.entries(headers);
  return (name) => {
    const value = pairs.find((pair) => `${pair?.[0]}`.toLowerCase() === name)?.[1];
    // Trimmed as it will be on the wire, where the seller derives the same payment id.
    return value == null ? undefined : `${value}`.trim();
  };
}
