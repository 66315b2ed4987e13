// Metadata is the sender's own, so each reader takes a value of any type and answers `null` where it makes no sense.

import { isObject } from "../../schemas/basics/json.ts";
import { textOf } from "../../schemas/basics/text.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";

const REASON_LENGTH = 200;
const REASON_KEYS = ["invalidReason", "errorReason", "reason", "error", "message", "code", "name"];
const MAX_MS = 2 ** 31 - 1;

export function flagOf(value: unknown): boolean | null {
  if (value === true || value === "true") return true;
  return value === false || value === "false" ? false : null;
}

export function numberOf(value: unknown): number | null {
  const number = typeof value === "string" && /^\d{1,80}(\.\d{1,20})?$/.test(value) ? Number(value) : value;
  return typeof number === "number" && Number.isFinite(number) && number >= 0 ? number : null;
}

export function millisecondsOf(value: unknown): number | null {
  const number = numberOf(value);
  return number !== null && number <= MAX_MS ? Math.abs(Math.round(number)) : null;
}

export function statusOf({ metadata }: StoredEvent): number | null {
  const status = numberOf(metadata.status);
  return status !== null && Number.isInteger(status) && status >= 100 && status <= 999 ? status : null;
}

/** An exception object may hold whole requests, headers included: only its reason is taken. */
function shortReason(value: unknown, depth: number): string | null {
  if (!isObject(value)) return textOf(value, REASON_LENGTH);
  if (depth === 0) return null;
  for (const key of REASON_KEYS) {
    const reason = shortReason(value[key], depth - 1);
    if (reason) return reason;
  }
  return null;
}

export const reasonOf = ({ metadata }: StoredEvent): string | null =>
  shortReason(metadata.reason, 3) ?? shortReason(metadata.error, 3);

export const failureMessageOf = ({ metadata }: StoredEvent): string | null => shortReason(metadata.message, 3);

export function transactionOf({ metadata }: StoredEvent): string | null {
  const transaction = typeof metadata.transaction === "string" ? textOf(metadata.transaction) : null;
  return transaction === null || /^0x0*$/.test(transaction) ? null : transaction;
}

/** What a facilitator or the chain answered; `null` when there was no answer. */
export const successOf = ({ metadata }: StoredEvent): boolean | null => flagOf(metadata.success);

/** What the receipt said; `null` without one. */
export const settledOf = ({ metadata }: StoredEvent): boolean | null => flagOf(metadata.settled);
