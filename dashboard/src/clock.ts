// The time, for whatever must move by itself in an open tab: ages, stale checks, expiries and running ranges.
import { useSyncExternalStore } from "react";

const TICK_MS = 5000;
const listeners = new Set<() => void>();
let ticks = 0;

function tick(): void {
  ticks += 1;
  for (const listener of listeners) listener();
}

setInterval(tick, TICK_MS);
// A browser slows the timers of a hidden tab, so the clock catches up when the tab is shown again.
document.addEventListener("visibilitychange", tick);

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The time now. The component that asks is drawn again every few seconds. */
export function useNow(): number {
  useSyncExternalStore(subscribe, () => ticks);
  return Date.now();
}
