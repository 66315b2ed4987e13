// The seller's side of a request, for any HTTP server.

import type { EventMetadata, Offer, Tags } from "../../../schemas/api/api-types.ts";
import type { JsonObject } from "../../../schemas/basics/json.ts";
import { normaliseEndpoint } from "../../../schemas/endpoints/endpoint.ts";
import { mergeTags } from "../../../schemas/payments/tags.ts";
import { setBounded } from "../bounded-map.ts";
import { completeTerms } from "../buyer/terms.ts";
import { assertTagsLabel } from "../call-tags.ts";
import { recordChannelAction, withOwnCharge } from "../channels.ts";
import { type Core, coreOf, guarded, type Labels } from "../core.ts";
import { traceIdIn } from "../headers.ts";
import { AFTER_PAYWALL_HINT, hintOnce } from "../hints.ts";
import { ownReceipt } from "../own-receipt.ts";
import { identifiedPurchases } from "../protocols/identified-purchases.ts";
import { readChallenge, readReceipt } from "../protocols/index.ts";
import { type HeaderGetter, offerSecrets, type Proof, purchaseIdOf } from "../protocols/protocol.ts";
import { sha256 } from "../sha256.ts";
import { combineTags, type TagsInput } from "../tags.ts";
import { ulid } from "../ulid.ts";
import { warnOfUnknown } from "../warn-of-unknown.ts";
import { type AddressOptions, assertAddressOptions, calledUrl, pathOf } from "./address.ts";
import { recordProofReceived, type Sale, salesOf } from "./sales.ts";

type Label<Request> = string | ((request: Request) => string | null | undefined);

export type SellerTags<Request> = TagsInput | ((request: Request) => TagsInput | null | undefined);

/** A label that is a function is worked out for each request that is challenged or paid. */
export interface SellerOptions<Request> extends AddressOptions {
  /** What the endpoint is for. */
  capability?: Label<Request>;
  /** The arm of a price experiment. */
  variant?: Label<Request>;
  /** What is sold at this URL, such as a model or an RPC method. */
  operation?: Label<Request>;
  /** Why a request that has no proof is served all the same, such as `pass` or `superfluid`. It is counted in the funnel. */
  grounds?: Label<Request>;
  /** What the sale is for. Tags from a function that do not fit are left out, and reported to `onError`. */
  tags?: SellerTags<Request>;
}

/** The options, or one function that gives the labels. */
export type SellerLabels<Request> =
  SellerOptions<Request> | ((request: Request) => (Labels & { tags?: TagsInput }) | undefined);

/** The path that the server routed. A symbol, so that it stays out of events. */
const ROUTED = Symbol("routed");
/** The query, which may hold secrets, and only tells a retry from another request. */
const QUERY = Symbol("query");

export type IncomingRequest = EventMetadata & { endpoint: string; method: string; [ROUTED]?: string; [QUERY]?: string };

export interface SellerResponse {
  status: number;
  header: HeaderGetter;
  body?: JsonObject;
  /** The buyer had gone before the answer was ready. */
  aborted?: boolean;
  /** The handler is not known to be done, so it may yet settle. */
  unfinished?: boolean;
  /** No paywall was reached, so nothing shows whether the route is free. The payment is recorded in case it is not. */
  unanswered?: boolean;
}

export const TRACE_HEADER = "x-trace-id";
const MAX_OPEN_SALES = 20_000;
const MAX_LABEL = 256;
/** A body that ends this soon after its headers is not worth an event of its own. */
const PROMPT_BODY_MS = 50;

function forOwnRequest(core: Core, request: IncomingRequest, proof: Proof): Proof {
  const sales = salesOf(core);
  sales.forRequest ??= identifiedPurchases();
  return sales.forRequest(proof, sha256(`${request.method} ${request.endpoint}${request[QUERY] ?? ""}`));
}

/** Throws at start-up for arguments that could never trace. */
export function assertSellerArguments<Request>(tollbook: object, options: SellerLabels<Request> | undefined): void {
  const core = coreOf(tollbook);
  if (typeof options === "function") return;
  assertAddressOptions(options);
  warnOfUnknown(core, "option", options, [
    "capability",
    "variant",
    "operation",
    "grounds",
    "tags",
    "origin",
    "trustProxy",
  ]);
  assertTagsLabel(core, options?.tags);
}

function resultOf<Request>(core: Core, given: unknown, request: Request): unknown {
  const result: unknown = typeof given === "function" ? guarded(core, () => given(request)) : given;
  if (!(result instanceof Promise)) return result;
  result.catch(() => {});
  core.fail(new TypeError("Tollbook: a label's function must not be async"));
  return undefined;
}

function labelOf<Request>(core: Core, label: unknown, request: Request): string | undefined {
  const value = resultOf(core, label, request);
  // A label is often a buyer's header, and one of any length could get the whole event refused.
  return typeof value === "string" || typeof value === "number" ? `${value}`.slice(0, MAX_LABEL) : undefined;
}

/** Tags often come from a buyer's header, so those that do not fit are reported and left out, and the sale goes on. */
export function tagsOfSale<Request>(core: Core, label: unknown, request: Request, scoped?: Tags): Tags | undefined {
  const sets = [core.settings.tags, resultOf(core, label, request), scoped];
  try {
    return combineTags(...sets);
  } catch (error) {
    core.fail(error);
    return mergeTags(sets.reverse());
  }
}

/**
 * With the request's `header`, the endpoint is the one that the buyer called. Without, it is `url`. `scopedTags` are
 * those that `withTags` held when the request came.
 */
export function describeRequest<Request>(
  core: Core,
  url: string,
  method: string,
  labels: SellerLabels<Request> | undefined,
  request: Request,
  header?: HeaderGetter,
  scopedTags?: Tags,
): IncomingRequest {
  const options = (resultOf(core, labels, request) ?? {}) as SellerOptions<Request>;
  const [capability, variant, operation] = [options.capability, options.variant, options.operation].map((label) =>
    labelOf(core, label, request),
  );
  const endpoint = normaliseEndpoint(header ? calledUrl(url, header, options) : url);
  return {
    endpoint,
    method,
    capability,
    variant,
    operation,
    tags: tagsOfSale(core, options.tags, request, scopedTags),
    [QUERY]: /\?[^#]*/.exec(url)?.[0],
    [ROUTED]: normaliseEndpoint(pathOf(url)),
  };
}

/** The id for a challenge's trace: the one that the application has already put on the answer, or a new one. */
export function challengeTraceId(header: HeaderGetter): string {
  return traceIdIn(header) ?? ulid();
}

// With the routed path, a forged prefix cannot pass a free route off as a paid one.
const routeOf = (request: IncomingRequest): string => `${request.method} ${request.endpoint} ${request[ROUTED]}`;

const MAX_INVOICES = 64;

/** An invoice stays payable when the next is issued, so a route keeps its latest ones beside its newest offers. */
function rememberOffers(core: Core, request: IncomingRequest, offers: Offer[]): void {
  const known = salesOf(core).offers;
  const open = known
    .get(routeOf(request))
    ?.filter(
      (old) => offerSecrets.get(old) && !offers.some((offer) => offerSecrets.get(offer) === offerSecrets.get(old)),
    );
  if (offers.length) setBounded(known, routeOf(request), [...offers, ...(open ?? []).slice(0, MAX_INVOICES)]);
}

/** A 402 answered a request that had no proof. */
export function recordChallenge(
  core: Core,
  request: IncomingRequest,
  traceId: string,
  { header, body }: SellerResponse,
): void {
  const offers = readChallenge(header, body);
  rememberOffers(core, request, offers);
  core.record({ source: "server", traceId, metadata: request }, "402_ISSUED", { status: 402, offers });
}

/** Whether any request could count as served on other grounds. It keeps a server without priced routes fast. */
export function mayGrantAccess<Request>(core: Core, labels: SellerLabels<Request> | undefined): boolean {
  return salesOf(core).offers.size > 0 || (typeof labels === "object" && labels.grounds !== undefined);
}

/** A request without a proof was served. It counts if the seller names its grounds, or if the route has asked a price. */
export function recordAccess<Request>(
  core: Core,
  describe: (labels?: SellerLabels<Request>) => IncomingRequest,
  labels: SellerLabels<Request> | undefined,
  subject: Request,
  header: HeaderGetter,
): void {
  const options = typeof labels === "function" ? {} : labels;
  const named = labelOf(core, options?.grounds, subject);
  // The user's other label functions run only for requests that count.
  const route = routeOf(describe({ origin: options?.origin, trustProxy: options?.trustProxy }));
  const offers = salesOf(core).offers.get(route);
  if (!named && !offers) return;
  const grounds = named || (header("sign-in-with-x") ? "sign-in" : "unlabelled");
  core.record({ source: "server", traceId: ulid(), metadata: describe(labels) }, "ACCESS_GRANTED", { grounds, offers });
}

/** Call it when a body that went on after its headers has ended. */
export type BodyEnded = () => void;

/** A request came with a proof. Call the result once, with the answer, or with none if other code will give it. */
export function openSale(
  core: Core,
  request: IncomingRequest,
  proof: Proof,
): (answer?: SellerResponse) => BodyEnded | undefined {
  if (proof.channelAction) {
    return (answer) => {
      // Anyone can send a proof, so only one that the paywall has accepted says anything about the channel.
      const receipt = answer && readReceipt(answer.header, answer.status);
      if (receipt?.settled) recordChannelAction(core, "server", request, proof, receipt);
      return undefined;
    };
  }

  const { terms } = proof;
  const { open, offers, askedEarly } = salesOf(core);
  const offered = offers.get(routeOf(request));
  const receivedAt = Date.now();
  const paymentId = purchaseIdOf(proof.identifier ? forOwnRequest(core, request, proof) : proof);
  const sales = open.get(proof.paymentId) ?? new Set<Sale>();
  const sale: Sale = [...sales].find((each) => each.paymentId === paymentId) ?? {
    source: "server",
    traceId: ulid(),
    paymentId,
    metadata: { ...request, ...completeTerms(terms, offered) },
    requests: 0,
    receivedAt,
  };
  sale.requests++;
  // Bounded, because a host may end a request without letting it finish.
  if (open.size >= MAX_OPEN_SALES) open.delete(open.keys().next().value as string);
  open.set(proof.paymentId, sales.add(sale));
  // The paywall has already verified this proof, so the route is paid although no challenge was seen.
  if (askedEarly?.delete(proof.paymentId)) {
    hintOnce(core, AFTER_PAYWALL_HINT);
    recordProofReceived(core, sale);
  }

  return (answer) => {
    const last = --sale.requests === 0;
    if (last) sales.delete(sale);
    if (sales.size === 0) open.delete(proof.paymentId);
    if (!answer) return;
    const { status, header, body, aborted, unfinished, unanswered } = answer;
    const stated = readReceipt(header, status, body);
    // A spent credential is answered with the invoice for the next one.
    if (status === 402 && terms.prepaid) rememberOffers(core, request, readChallenge(header, body));
    // A proof sent to a route that asks for none is no sale, and would otherwise count as revenue.
    if (!sale.announced && !stated && !offered && status !== 402 && !unanswered) return;
    recordProofReceived(core, sale);

    const receipt = stated && withOwnCharge(core, sale, proof, status, ownReceipt(core, sale, header, stated));
    // Another request with the same proof may still settle it, and a receipt shows that someone did.
    const unsettled = sale.verified && !sale.settleAsked && last && !unfinished && receipt?.settled === undefined;
    const result = {
      ...receipt,
      ...(aborted && status < 400 ? { reason: "client_aborted" } : { status }),
      settleAttempted: unsettled ? false : undefined,
      durationMs: Date.now() - receivedAt,
    };
    const isServed = status < 400 && !aborted;
    core.record(sale, isServed ? "PAYMENT_COMPLETE" : "PAYMENT_ERROR", result);
    if (!isServed) return;
    return () => {
      const durationMs = Date.now() - receivedAt;
      if (durationMs - result.durationMs < PROMPT_BODY_MS) return;
      // A stream may have been settled on its way.
      const settleAttempted = sale.settleAsked ? undefined : result.settleAttempted;
      core.record(sale, "PAYMENT_COMPLETE", { ...result, settleAttempted, durationMs, followUp: true });
    };
  };
}
