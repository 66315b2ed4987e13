// The responses that a wrapped fetch gives in place of the seller's own.

import { discardBody } from "../body.ts";
import type { ChallengeEdit } from "../protocols/challenge-edit.ts";
import type { HeaderGetter } from "../protocols/protocol.ts";
import { PaymentDeniedError } from "./denied.ts";

/** The 402 without the offers that advice has denied. */
export function applyEdit(response: Response, edit: ChallengeEdit): Response {
  const headers = new Headers(response.headers);
  for (const [name, value] of Object.entries(edit.headers)) {
    if (value === null) headers.delete(name);
    else headers.set(name, value);
  }
  if (edit.body) {
    discardBody(response);
    for (const name of ["content-length", "content-encoding"]) headers.delete(name);
  }
  const { status, statusText, url, redirected } = response;
  const edited = new Response(edit.body ? JSON.stringify(edit.body) : response.body, { status, statusText, headers });
  return Object.defineProperties(edited, { url: { value: url }, redirected: { value: redirected } });
}

/**
 * Clients that Stainless generates, such as `openai`, take whatever `fetch` throws for a network error and try again.
 * They get a denial as an answer, which they do not retry. `undefined` for every other client.
 */
export function denialAsResponse(error: unknown, requestHeader: HeaderGetter): Response | undefined {
  if (!(error instanceof PaymentDeniedError) || !requestHeader("x-stainless-retry-count")) return undefined;
  const body = {
    error: { type: "payment_denied", code: "payment_denied", message: error.message, advice: error.advice },
  };
  return new Response(JSON.stringify(body), {
    status: 403,
    headers: { "content-type": "application/json", "x-should-retry": "false" },
  });
}
