// The part of an entry that advice and the ledger follow. Every payment crosses to their thread, and this half of its
// members, without their names, does so in two fifths of the time.
import type { PaymentEntry } from "./payment-entry.ts";

const MEMBERS = [
  "id",
  "sides",
  "method",
  "agentId",
  "payer",
  "payTo",
  "capability",
  "operation",
  "tags",
  "requestHash",
  "network",
  "testnet",
  "usd",
  "askedUsd",
  "exposureUsd",
  "refundedUsd",
  "voided",
  "channelId",
  "outcome",
  "charged",
  "fault",
  "reason",
  "status",
  "startedAt",
  "sentAt",
  "clockOffsetMs",
  "durationMs",
  "trusted",
  "memory",
  "holdIds",
  "risk",
] as const satisfies (keyof PaymentEntry)[];

export type EntryOutline = Pick<PaymentEntry, (typeof MEMBERS)[number]>;

/** V8 keeps the members of a copy in fixed places, and would put those that are added by name in a hash table. */
const BLANK: Record<string, unknown> = Object.fromEntries(MEMBERS.map((name) => [name, null]));

export const packOutline = (entry: EntryOutline): unknown[] => MEMBERS.map((name) => entry[name]);

export function unpackOutline(values: unknown[]): EntryOutline {
  const outline = { ...BLANK };
  let at = 0;
  for (const name of MEMBERS) outline[name] = values[at++];
  return outline as EntryOutline;
}
