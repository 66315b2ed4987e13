// The seller's side of a request, for any HTTP server.
import { normaliseEndpoint } from "../../../schemas/endpoint.ts";
import type { JsonObject } from "../../../schemas/json.ts";
import type { EventMetadata } from "../../../schemas/words.ts";
import { setBounded } from "../bounded.ts";
import { type Core, guarded, type Labels } from "../core.ts";
import type { HeaderGetter, Proof } from "../dialects/dialect.ts";
import { readChallenge, readReceipt } from "../dialects/index.ts";
import { completeTerms } from "../terms.ts";
import { ulid } from "../ulid.ts";
import { announce, type Sale, salesOf } from "./sales.ts";

/** Labels for a seller's events: fixed, or worked out for each request that is challenged or paid. */
export type SellerLabels<Request> = Labels | ((request: Request) => Labels | undefined);

export type Incoming = EventMetadata & { endpoint: string; method: string };

export interface Answer {
  status: number;
  header: HeaderGetter;
  body?: JsonObject;
  /** The buyer had gone before the answer was ready. */
  aborted?: boolean;
  /** The handler is not known to be done, so it may yet settle. */
  unfinished?: boolean;
}

export const TRACE_HEADER = "x-trace-id";

export function describeRequest<Request>(
  core: Core,
  url: string,
  method: string,
  labels: SellerLabels<Request> | undefined,
  request: Request,
): Incoming {
  const { capability, variant } = (typeof labels === "function" ? guarded(core, () => labels(request)) : labels) ?? {};
  return { endpoint: normaliseEndpoint(url), method, capability, variant };
}

/** The id for a challenge's trace: the one that the application has already put on the answer, or a new one. */
export function challengeTraceId(header: HeaderGetter): string {
  return /^[ -~]{1,128}$/.exec(header(TRACE_HEADER) ?? "")?.[0] ?? ulid();
}

const routeOf = ({ method, endpoint }: Incoming): string => `${method} ${endpoint}`;

/** A 402 answered a request that had no proof. */
export function recordChallenge(core: Core, request: Incoming, traceId: string, { header, body }: Answer): void {
  const offers = readChallenge(header, body);
  if (offers.length) setBounded(salesOf(core).offers, routeOf(request), offers);
  core.record({ source: "server", traceId, metadata: request }, "402_ISSUED", { status: 402, offers });
}

/** A request came with a proof. Call the result once, with the answer. */
export function openSale(core: Core, request: Incoming, { paymentId, terms }: Proof): (answer: Answer) => void {
  const { byPaymentId, offers } = salesOf(core);
  const offered = offers.get(routeOf(request));
  const receivedAt = Date.now();
  const sale: Sale = byPaymentId.get(paymentId) ?? {
    source: "server",
    traceId: ulid(),
    paymentId,
    metadata: { ...request, ...completeTerms(terms, offered) },
    requests: 0,
    receivedAt,
  };
  sale.requests++;
  byPaymentId.set(paymentId, sale);

  return ({ status, header, body, aborted, unfinished }) => {
    const last = --sale.requests === 0;
    if (last) byPaymentId.delete(paymentId);
    const receipt = readReceipt(header, status, body);
    // A proof sent to a route that asks for none is no sale, and would otherwise count as revenue.
    if (!sale.announced && !receipt && !offered && status !== 402) return;
    announce(core, sale);
    // Another request with the same proof may still settle it, and a receipt shows that someone did.
    const unsettled = sale.verified && !sale.settleAsked && last && !unfinished && receipt?.settled === undefined;
    core.record(sale, status < 400 && !aborted ? "PAYMENT_COMPLETE" : "PAYMENT_ERROR", {
      ...receipt,
      ...(aborted && status < 400 ? { reason: "client_aborted" } : { status }),
      settleAttempted: unsettled ? false : undefined,
      durationMs: Date.now() - receivedAt,
    });
  };
}
