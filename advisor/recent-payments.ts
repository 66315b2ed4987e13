// The payments that an asker reports along with its question, which may still be on their way to the books.
import { fold } from "../rules/index.ts";
import type { Assets } from "../schemas/money/assets.ts";
import type { PaymentEntry } from "../schemas/payments/payment-entry.ts";
import { isChallenge, keyOf, type StoredEvent } from "../schemas/payments/stored-event.ts";

export function foldRecent(recentEvents: StoredEvent[], assets: Assets): PaymentEntry[] {
  if (recentEvents.length === 0) return [];
  const byKey = new Map<string, StoredEvent[]>();
  for (const event of recentEvents) {
    if (isChallenge(event)) continue;
    const key = keyOf(event);
    byKey.set(key, [...(byKey.get(key) ?? []), event]);
  }
  return [...byKey].flatMap(([key, events]) => fold(key, events, [], assets) ?? []).filter(({ trusted }) => trusted);
}
