import { vi } from "vitest";

/** Retries `check` until it passes: queries trail the events that they are made from. */
export function eventually<T>(check: () => T | Promise<T>, timeout = 10_000): Promise<T> {
  return vi.waitFor(check, { timeout, interval: 50 });
}
