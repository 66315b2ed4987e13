import type { Duplex } from "node:stream";

/** Passes bytes both ways. One side may stop sending and still be answered, and a side that breaks takes the other with it. */
export function join(one: Duplex, other: Duplex): void {
  for (const [from, to] of [
    [one, other],
    [other, one],
  ] as const) {
    // After an orderly end, what was read may still be on its way to the other side.
    const closed = (): void => void (from.readableEnded ? to.end(() => to.destroy()) : to.destroy());
    from.on("error", () => to.destroy());
    if (from.destroyed) closed();
    else from.once("close", closed).pipe(to);
  }
}
