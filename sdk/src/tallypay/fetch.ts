import { safeReason } from "../../../schemas/basics/safe-reason.ts";
import { withoutSecrets } from "../../../schemas/endpoints/endpoint.ts";
import { assertOption } from "../assert-option.ts";
import { discardBody } from "../body.ts";
import { interruptionReason } from "../buyer/payment.ts";
import { completeTerms } from "../buyer/terms.ts";
import { headerGetter, traceIdIn } from "../headers.ts";
import { callListener } from "../listener.ts";
import { readChallenge, readProof, readReceipt } from "../protocols/index.ts";
import { omitUndefined } from "../protocols/protocol.ts";
import { ulid } from "../ulid.ts";
import { paymentRequiredOf } from "./required.ts";
import type { PaymentLifecycleEventType, PaymentRequired } from "./types.ts";

export interface WrapFetchConfig {
  /** Signs one of the offers, and gives the value of the `payment-signature` header. */
  onPaymentRequired: (paymentRequired: PaymentRequired, url: string) => Promise<string>;
  /** Hears of each step. The metadata holds no proof and no query string, and can be emitted as it is. */
  onLifecycleEvent?: (eventType: PaymentLifecycleEventType, metadata?: Record<string, unknown>) => void;
}

type Call = [input: string | URL | Request, init?: RequestInit];

/** The same call twice, because sending one uses up a body that is a stream. */
function twice([input, init]: Call): [Call, Call] {
  const body = init?.body;
  if (body == null) {
    const spare = (input as Request).body ? (input as Request).clone() : input;
    return [
      [input, init],
      [spare, init],
    ];
  }
  const streams = typeof body === "object" && ("getReader" in body || Symbol.asyncIterator in body);
  const [first, second] = streams ? (new Response(body).body as ReadableStream).tee() : [];
  return [
    [input, first ? { ...init, body: first } : init],
    [input, second ? { ...init, body: second } : init],
  ];
}

/**
 * A fetch that answers a 402 by calling your signer and sending the request once more.
 *
 * @example
 * const payFetch = wrapFetch(fetch, { onPaymentRequired: async (required) => btoa(JSON.stringify(await sign(required))) });
 */
export function wrapFetch(fetchFn: typeof fetch, config: WrapFetchConfig): typeof fetch {
  assertOption(
    typeof fetchFn === "function" && typeof config?.onPaymentRequired === "function",
    "wrapFetch takes (fetch, { onPaymentRequired }), both of them functions",
  );

  async function pay([input, init]: Call, challenge: Response): Promise<Response> {
    const request = input as Partial<Request>;
    const url = request.url ?? `${input}`;
    const signal = init?.signal ?? request.signal;
    const header = headerGetter(challenge.headers);
    const known: Record<string, unknown> = {
      traceId: traceIdIn(header) ?? ulid(),
      url: withoutSecrets(url),
      method: (init?.method ?? request.method ?? "GET").toUpperCase(),
    };
    function tell(eventType: PaymentLifecycleEventType, more?: object): void {
      callListener(() => config.onLifecycleEvent?.(eventType, omitUndefined({ ...known, ...more })));
    }

    const required = await paymentRequiredOf(challenge);
    const offers = readChallenge(header, required);
    tell("402_RECEIVED", { status: 402, offers });
    if (!required || (!Array.isArray(required.accepts) && !required.x402Version)) {
      tell("PAYMENT_ERROR", { status: 402, reason: "no_payment_terms" });
      return challenge;
    }
    discardBody(challenge);

    const headers = new Headers(init?.headers ?? request.headers);
    try {
      const proof = await config.onPaymentRequired(required as unknown as PaymentRequired, url);
      assertOption(
        typeof proof === "string" && proof,
        "onPaymentRequired must give the payment payload as a base64 string",
      );
      signal?.throwIfAborted();
      headers.set("payment-signature", proof);
    } catch (error) {
      tell("PAYMENT_ERROR", {
        reason: interruptionReason(error, signal) ?? "client_declined",
        error: safeReason(error),
      });
      throw error;
    }
    const signed = readProof((name) => (name === "payment-signature" ? headers.get(name) : undefined));
    Object.assign(known, completeTerms(signed?.terms ?? {}, offers));
    tell("PAYMENT_SIGNED");
    tell("PAYMENT_SUBMITTED");

    let response: Response;
    try {
      response = await fetchFn(input, { ...init, headers });
    } catch (error) {
      tell("PAYMENT_ERROR", { reason: interruptionReason(error, signal) ?? "network_error" });
      throw error;
    }
    const { status } = response;
    const receipt = readReceipt(headerGetter(response.headers), status);
    tell(status < 400 ? "PAYMENT_COMPLETE" : "PAYMENT_ERROR", { ...receipt, status });
    return response;
  }

  return async (input, init) => {
    const [first, second] = twice([input, init]);
    const response = await fetchFn(...first);
    return response.status === 402 ? pay(second, response) : response;
  };
}
