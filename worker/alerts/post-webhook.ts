// One signed attempt to deliver a webhook.

import { lookup } from "node:dns";
import { request as httpRequest } from "node:http";
import { request as httpsRequest } from "node:https";
import type { LookupFunction } from "node:net";
import { Webhook as Signer } from "standardwebhooks";
import { isPermittedAddress, isPermittedHost } from "../../rules/index.ts";
import type { StoredDelivery, StoredWebhook } from "../../schemas/advice/alert.ts";
import { messageOf } from "../../schemas/basics/errors.ts";
import { DAY, SECOND } from "../../schemas/basics/time-units.ts";

const TIMEOUT_MS = 15 * SECOND;
const PRIVATE_ADDRESS = "its address is loopback or private, and its host is not in TOLLBOOK_WEBHOOK_HOSTS";

export interface AttemptResult {
  /** Why it failed, if it did. */
  error: string | null;
  /** The receiver wants no more messages. */
  isGone?: boolean;
  retryAfterMs?: number;
}

/** `Retry-After` is seconds or a date. No delivery is tried for more than a day, so neither is a longer wait taken. */
function retryAfterMsOf(header = ""): number {
  const ms = /^\d+$/.test(header) ? Number(header) * SECOND : Date.parse(header) - Date.now();
  return ms > 0 ? Math.min(ms, DAY) : 0;
}

/** The addresses that are checked are the ones that are connected to, so a name cannot change in between. */
function guardedLookup(url: URL, permittedHosts: readonly string[]): LookupFunction {
  return (hostname, options, callback) =>
    lookup(hostname, { ...options, all: true }, (error, addresses) => {
      const [first] = addresses ?? [];
      if (error || !first) callback(error ?? new Error("its host has no address"), "");
      else if (!addresses.every(({ address }) => isPermittedAddress(url, address, permittedHosts)))
        callback(new Error(PRIVATE_ADDRESS), "");
      else if (options.all) callback(null, addresses);
      else callback(null, first.address, first.family);
    });
}

/** It follows no redirect, and never reads the answer's body. */
export function postWebhook(
  webhook: StoredWebhook,
  { id, body }: StoredDelivery,
  permittedHosts: readonly string[],
): Promise<AttemptResult> {
  const url = new URL(webhook.url);
  if (!isPermittedHost(url, permittedHosts)) return Promise.resolve({ error: PRIVATE_ADDRESS });
  const sentAt = new Date(Date.now());
  const headers = {
    "content-type": "application/json",
    "user-agent": "Tollbook",
    "webhook-id": id,
    "webhook-timestamp": `${Math.floor(sentAt.getTime() / SECOND)}`,
    "webhook-signature": new Signer(webhook.secret).sign(id, sentAt, body),
  };
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  const options = { method: "POST", headers, signal, agent: false, lookup: guardedLookup(url, permittedHosts) };
  return new Promise((resolve) => {
    const request = (url.protocol === "https:" ? httpsRequest : httpRequest)(url, options, (response) => {
      const { statusCode = 0 } = response;
      const error = statusCode >= 200 && statusCode < 300 ? null : `it answered HTTP ${statusCode}`;
      resolve({ error, isGone: statusCode === 410, retryAfterMs: retryAfterMsOf(response.headers["retry-after"]) });
      response.destroy();
    });
    request.on("error", (error) =>
      resolve({ error: signal.aborted ? `it did not answer within ${TIMEOUT_MS / SECOND} s` : messageOf(error) }),
    );
    request.end(body);
  });
}
