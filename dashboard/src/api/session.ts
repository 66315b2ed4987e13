import { useSyncExternalStore } from "react";
import { keep, recall } from "./kept.ts";

const listeners = new Set<() => void>();
let key = recall("key");
let refusal: string | null = null;

export const currentKey = (): string | null => key;
/** Why the last key was given up, if the server refused it. */
export const lastRefusal = (): string | null => refusal;

export function setKey(next: string | null, refused: string | null = null): void {
  [key, refusal] = [next, refused];
  keep("key", next);
  for (const listener of listeners) listener();
}

export function onKeyChange(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export const useKey = (): string | null => useSyncExternalStore(onKeyChange, currentKey);

/** `/#key=…` signs in. A fragment never reaches a server's log, and it is taken out of the address at once. */
export function takeKeyFromLink(): void {
  if (!location.hash.startsWith("#key=")) return;
  setKey(new URLSearchParams(location.hash.slice(1)).get("key") || null);
  history.replaceState(null, "", "#/");
}
