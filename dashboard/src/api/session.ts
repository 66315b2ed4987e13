// The key that this tab acts with. The browser keeps one key for new tabs, and signing out ends it in all of them.
import { useSyncExternalStore } from "react";
import { keep, onKeptElsewhere, recall } from "./kept.ts";

const listeners = new Set<() => void>();
let key = recall("key");
let refusal: string | null = null;

export const currentKey = (): string | null => key;
export const keptKey = (): string | null => recall("key");
/** Why the last key was given up, if the server refused it. */
export const lastRefusal = (): string | null => refusal;

function switchTo(next: string | null, refused: string | null = null): void {
  [key, refusal] = [next, refused];
  for (const listener of listeners) listener();
}

/** Signs the browser in, or with `null` out. */
export function setKey(next: string | null): void {
  keep("key", next);
  if (next !== key) switchTo(next);
}

/** Gives up this tab's key. Another key that the browser keeps is not at fault, and stays. */
export function refuseKey(why: string): void {
  if (keptKey() === key) keep("key", null);
  switchTo(null, why);
}

export function onKeyChange(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export const useKey = (): string | null => useSyncExternalStore(onKeyChange, currentKey);

/** A tab that is signed in keeps its own key, so that its project never changes under someone's hands. */
export function followOtherTabs(): void {
  onKeptElsewhere("key", (kept) => {
    if (kept !== key && (kept === null || key === null)) switchTo(kept);
  });
}

/** `/#key=…` signs in. A fragment never reaches a server's log, and it is taken out of the address at once. */
export function takeKeyFromLink(): void {
  if (!location.hash.startsWith("#key=")) return;
  const offered = new URLSearchParams(location.hash.slice(1)).get("key") || null;
  // It takes the place of a kept key only once the server has accepted it.
  if (keptKey() === null) keep("key", offered);
  if (offered !== key) switchTo(offered);
  history.replaceState(null, "", "#/");
}
