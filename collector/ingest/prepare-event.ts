// From a value that was sent to the event that is stored.
import { createHash } from "node:crypto";
import type { z } from "zod";
import { sideOf } from "../../rules/index.ts";
import { containsKey, KEY_PREFIX, withoutKeys } from "../../schemas/access/key.ts";
import { roleMay } from "../../schemas/access/roles.ts";
import { describeIssues } from "../../schemas/api/api-common.ts";
import { canonicalJson, isObject } from "../../schemas/basics/json.ts";
import { eventSchema, MAX_METADATA_BYTES } from "../../schemas/payments/event.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import { mergeTags } from "../../schemas/payments/tags.ts";
import type { StoredKey } from "../../store/index.ts";
import { passesFastValidation } from "./fast-validation.ts";
import { UNREADABLE } from "./parse-body.ts";
import { dropSecrets } from "./secrets.ts";

/** What only a seller or a facilitator can have seen. */
const NOT_A_BUYERS = /^(402_ISSUED|ACCESS_|VERIFY_|SETTLE_)/;

interface SendingContext {
  importing?: boolean;
  /** The key that it was sent with. */
  key?: string;
  /** Whether the request's text passed `needsNoScrubbing`. */
  plain?: boolean;
}

/** Parses an event with no key left in its text, and no lone surrogate: one would fail the whole insert. */
function cleaned(body: string, key: string | undefined): StoredEvent {
  const clean = (text: string): string => withoutKeys(text, key).toWellFormed();
  return JSON.parse(body, (_name, value: unknown) => {
    if (typeof value === "string") return clean(value);
    if (!isObject(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([name, inner]) => [clean(name), inner]));
  });
}

function whyNotAllowed(event: StoredEvent, sender: StoredKey, importing: boolean): string | undefined {
  if (!roleMay(sender.role, "sendEvents")) return `apiKey: a key with the role ${sender.role} cannot send events`;
  if (event.source === "chain" && !importing) return "source: only the worker, or an admin's import, may say chain";
  const isCorrection = event.source === "admin" || event.eventType === "PAYMENT_CORRECTED";
  if (isCorrection && !importing) return "a correction is made with POST /v1/payments/:id/corrections";
  if (sender.agentId === null) return undefined;
  if (sideOf(event) !== "buyer") return "source: this key acts only as a buyer";
  if (NOT_A_BUYERS.test(event.eventType)) return "eventType: this key acts only as a buyer";
  const named = event.metadata.agentId;
  return named == null || named === sender.agentId ? undefined : "metadata.agentId: this key acts as another agent";
}

function withKeysTags(event: StoredEvent, { tags }: StoredKey): StoredEvent {
  if (Object.keys(tags).length > 0) event.metadata.tags = mergeTags([tags, event.metadata.tags]);
  return event;
}

/** The event as it will be stored, or the reason why it will not be. */
export function prepareEvent(
  candidate: unknown,
  sender: StoredKey,
  { importing = false, key, plain = false }: SendingContext = {},
): StoredEvent | string {
  if (candidate === UNREADABLE) return "the line is not valid JSON";
  const quick = plain && passesFastValidation(candidate);
  const parsed = quick ? undefined : eventSchema.safeParse(candidate);
  if (parsed?.error) return describeIssues(parsed.error);
  const { eventId, traceId, paymentId, eventType, source, timestamp, metadata, trusted, claimedAt } =
    parsed?.data ?? (candidate as z.output<typeof eventSchema>);
  let event: StoredEvent = {
    eventId: eventId ?? "",
    traceId,
    paymentId: paymentId ?? undefined,
    eventType,
    source,
    timestamp,
    metadata: metadata ?? {},
  };
  const refusal = whyNotAllowed(event, sender, importing);
  if (refusal) return refusal;

  dropSecrets(event.metadata);
  if (sender.agentId !== null) event.metadata.agentId = sender.agentId;
  if (sender.role === "public" || trusted === false) event.trusted = false;
  event.eventId ||= createHash("sha256").update(canonicalJson(event)).digest("hex").slice(0, 32);
  // Added after the id is derived, so that a repeat of the event still has the same id.
  if (sender.agentId !== null) event.claimedAt = Date.now();
  else if (importing && Number.isSafeInteger(claimedAt)) event.claimedAt = claimedAt as number;
  if (quick) return withKeysTags(event, sender);

  let body = JSON.stringify(event);
  if (body.includes("\\ud") || body.includes(KEY_PREFIX) || containsKey(body, key)) {
    event = cleaned(body, key);
    body = JSON.stringify(event);
  }
  // No character takes more than three bytes for each of its code units.
  if (body.length * 3 > MAX_METADATA_BYTES && Buffer.byteLength(JSON.stringify(event.metadata)) > MAX_METADATA_BYTES) {
    return "metadata: is larger than 32 KiB";
  }
  return withKeysTags(event, sender);
}
