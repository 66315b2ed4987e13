// Traces the payments that a fetch function makes, and stops those that advice denies.

import { assertOption } from "../assert-option.ts";
import { discardBody, peekBody } from "../body.ts";
import { type Core, guarded, type Labels } from "../core.ts";
import { UNTRACED } from "../delivery/transport.ts";
import { headerGetter, noHeaders } from "../headers.ts";
import { hasOfficialHeader, needsBody, readChallenge, readProof, readReceipt } from "../protocols/index.ts";
import type { HeaderGetter, Proof } from "../protocols/protocol.ts";
import { receiptHeader } from "../protocols/x402-http.ts";
import type { OutgoingRequest } from "./buyer.ts";
import { absoluteUrl, type CallState, createTraceStep } from "./call.ts";
import { interruptionReason } from "./payment.ts";

export type Fetch = (input: string | URL | Request, init?: RequestInit) => Promise<Response>;

/** Builds a paying fetch around a traced one. */
export type Pay = (traced: Fetch) => Fetch;

type Input = Parameters<Fetch>[0];

// These hints only suggest a cause, because a gateway may pass on a receipt, and a seller may send none.
const WRONG_ORDER_HINT = "Tollbook: a receipt, but no proof seen. If fetch pays, use wrapFetch(fetch, pay)";
const CORS_HINT = "Tollbook: no payment headers seen. Check Access-Control-Expose-Headers";

function hintOnce(core: Core & { said?: Record<string, boolean> }, hint: string): void {
  // Without `onError`, `fail` limits how many errors it prints, and could swallow a hint that is given only once.
  if (!core.said?.[hint]) (core.settings.onError ? core.fail : console.warn)(hint);
  core.said = { ...core.said, [hint]: true };
}

function toOutgoingRequest(input: Input, init: RequestInit | undefined, header: HeaderGetter): OutgoingRequest {
  const request = input as Partial<Request>;
  const url = absoluteUrl(request.url ?? `${input}`);
  const signal = init?.signal === undefined ? request.signal : init.signal;
  return { url, method: init?.method ?? request.method ?? "GET", header, signal };
}

export function wrapFetch(core: Core, fetch: Fetch, pay?: Pay, labels: Labels = {}): Fetch {
  assertOption(
    typeof fetch === "function" && (!pay || typeof pay === "function"),
    "wrapFetch takes (fetch, pay?, labels?), where fetch and pay are functions",
  );

  const step = createTraceStep(core, labels, !pay);
  // Once a proof has passed through here, or with a traced fetch inside, payments are known to be traced.
  let isKnownToSeeProofs = UNTRACED in fetch;

  async function handleChallenge(call: CallState, request: OutgoingRequest, response: Response): Promise<Response> {
    try {
      await step(call, request, async (buyer) => {
        const header = headerGetter(response.headers);
        let offers = readChallenge(header);
        // A version 1 client pays by the body whatever the header says, so it is read even where nothing waits for it.
        const body = peekBody(response);
        if (!hasOfficialHeader(header, offers)) offers = readChallenge(header, await body);
        if (response.type === "cors" && !offers.length) hintOnce(core, CORS_HINT);
        await buyer.challenged(request, header, body, offers);
      });
      return response;
    } catch (error) {
      discardBody(response);
      throw error;
    }
  }

  async function sendProof(
    call: CallState,
    request: OutgoingRequest,
    proof: Proof,
    send: () => Promise<Response>,
  ): Promise<Response> {
    const payment = await step(call, request, (buyer) => buyer.proving(request, proof));
    call.denial = call.report = undefined;
    isKnownToSeeProofs = true;
    let response: Response;
    try {
      response = await send();
    } catch (error) {
      payment?.failed(error, request.signal);
      throw error;
    }
    await step(call, request, async () => {
      const header = headerGetter(response.headers);
      const body = needsBody(response.status, header, true) ? await peekBody(response) : undefined;
      call.report = payment?.answered(response.status, header, body);
      if (call.report) core.reports.set(response, call.report);
      // No receipt is due after an error or for a payment already made, and a followed redirect loses it.
      const expectsReceipt = response.ok && !response.redirected && !proof.terms.prepaid;
      if (response.type === "cors" && expectsReceipt && !readReceipt(header, 200)) hintOnce(core, CORS_HINT);
    });
    return response;
  }

  function trace(call: CallState): Fetch {
    return async (...args) => {
      const [input, init] = args;
      const header = headerGetter(init?.headers ?? (input as Request)?.headers);
      const proof = header !== noHeaders && guarded(core, () => readProof(header));
      if (proof) return sendProof(call, toOutgoingRequest(input, init, header), proof, () => fetch(...args));
      const response = await fetch(...args);
      if (response?.status === 402) return handleChallenge(call, toOutgoingRequest(input, init, header), response);
      if (!isKnownToSeeProofs) {
        const responseHeader = headerGetter(response?.headers);
        // A cache repeats the receipt of whoever paid first.
        if (receiptHeader(responseHeader) && !responseHeader("age")) hintOnce(core, WRONG_ORDER_HINT);
      }
      return response;
    };
  }

  async function tracePaying(...args: Parameters<Fetch>): Promise<Response> {
    const call: CallState = {};
    let response: Response;
    try {
      response = await (pay as Pay)(trace(call))(...args);
    } catch (error) {
      call.buyer?.end(interruptionReason(error) ?? "client_declined");
      // Paying clients wrap what their fetch throws in errors of their own.
      throw call.denial ?? error;
    }
    if (call.buyer) {
      guarded(core, () => {
        // A receipt shows that money moved even though no proof was seen, so the budget hold must stay.
        const paidWithUnseenProof = !call.report && readReceipt(headerGetter(response.headers), 200);
        if (!paidWithUnseenProof) call.buyer?.end(response.status === 402 ? "client_declined" : undefined);
        // The paying client may have wrapped the seller's response in a new one.
        if (call.report) core.reports.set(response, call.report);
      });
    }
    return response;
  }

  return Object.assign(pay ? tracePaying : trace({}), { [UNTRACED]: fetch });
}
