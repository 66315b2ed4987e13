// Traces the payments that a fetch function makes, and stops those that advice denies.

import type { Tags } from "../../../schemas/api/api-types.ts";
import { safeReason } from "../../../schemas/basics/safe-reason.ts";
import { assertOption } from "../assert-option.ts";
import { discardBody, peekBody, peekMessage } from "../body.ts";
import { assertTagsLabel, tagsOfCall } from "../call-tags.ts";
import { type BuyerLabels, type Core, guarded } from "../core.ts";
import { UNTRACED } from "../delivery/transport.ts";
import { headerGetter, noHeaders } from "../headers.ts";
import { CORS_HINT, hintOnce, UNSEEN_PROOF_HINT, UNUSED_FETCH_HINT } from "../hints.ts";
import { isMcpRequest, proofKeyOf } from "../mcp/over-http.ts";
import { hasOfficialHeader, needsBody, readChallenge, readProof, receiptHeaderIn } from "../protocols/index.ts";
import type { HeaderGetter, Proof } from "../protocols/protocol.ts";
import { warnOfUnknown } from "../warn-of-unknown.ts";
import { waitForDecision } from "./approval.ts";
import { isChallengeAgain } from "./buyer.ts";
import { absoluteUrl, type CallState, createTraceStep, trailOf } from "./call.ts";
import { PaymentDeniedError } from "./denied.ts";
import { type KeptBody, keepBody } from "./fetch-body.ts";
import { fetchWithProof, type ProofJourney, withReceipt } from "./fetch-redirects.ts";
import { applyEdit, denialAsResponse } from "./fetch-responses.ts";
import { operationReader, requestCopier } from "./operation.ts";
import type { Fetch, OutgoingRequest } from "./outgoing-request.ts";
import { interruptionReason, messageOfFailure } from "./payment.ts";
import { denialAt, redirectTarget } from "./redirects.ts";
import { rememberReceipt } from "./reports.ts";
import type { AnsweredPayment } from "./sent-payment.ts";
import { followToolAnswer } from "./tool-response.ts";
import { initInTurn, TURN_HEADER } from "./turn.ts";
import { reportUnreachable } from "./unreachable.ts";
import { watchBody } from "./watch-body.ts";

/** Builds a paying fetch around a traced one. */
export type Pay = (traced: Fetch) => Fetch;

type Input = Parameters<Fetch>[0];

/** Describes a request. The label `operation` is read only for one that is challenged or paid. */
type Describe = (isForSale?: true) => Promise<OutgoingRequest>;

/** On a wrapped fetch: its labels. */
export const LABELS = Symbol.for("tollbook.labels");

const headersOf = (input: Input, init: RequestInit | undefined): HeaderGetter =>
  headerGetter(init?.headers ?? (input as Request)?.headers);

function toOutgoingRequest(
  input: Input,
  init: RequestInit | undefined,
  operation?: string,
  tags?: Tags,
  keptBody?: KeptBody,
): OutgoingRequest {
  const request = input as Partial<Request>;
  const url = absoluteUrl(request.url ?? `${input}`);
  const signal = init?.signal === undefined ? request.signal : init.signal;
  // Once a `Request` has been sent, only the call that it was made for still has its body.
  const body = (): unknown =>
    init?.body ?? (request.bodyUsed ? keptBody?.() : request.body ? request.clone?.().blob() : "");
  return {
    url,
    method: init?.method ?? request.method ?? "GET",
    header: headersOf(input, init),
    signal,
    operation,
    tags,
    body,
    isStream: !!request.body && !keptBody,
  };
}

export function wrapFetch(core: Core, fetch: Fetch, pay?: Pay, labels: BuyerLabels = {}): Fetch {
  assertOption(
    typeof fetch === "function" && (!pay || typeof pay === "function"),
    "wrapFetch takes (fetch, pay?, labels?), where fetch and pay are functions",
  );
  warnOfUnknown(core, "label", labels, ["capability", "variant", "operation", "tags"]);
  assertTagsLabel(core, labels.tags);
  const step = createTraceStep(core, labels, !pay);
  // A traced fetch inside this one needs the header of a turn too, and reports outages itself.
  const wrapsTraced = UNTRACED in fetch;
  // The receipt headers that have answered a proof here. One protocol may be traced while another goes round the wrapper.
  const tracedReceipts = new Set<string>();

  async function handleChallenge(call: CallState, asked: OutgoingRequest, response: Response): Promise<Response> {
    const target = response.redirected ? response.url : undefined;
    trailOf(call).led(asked.url, target);
    if (asked.turn) asked.turn.isChallenged = true;
    const request = { ...asked, url: target || asked.url };
    try {
      const edited = await step(call, request, async (buyer) => {
        const header = headerGetter(response.headers);
        const headerOffers = readChallenge(header);
        // A version 1 client pays by the body whatever the header says, so it is read even where nothing waits for it.
        const pendingBody = peekBody(response);
        const isOfficial = hasOfficialHeader(header, headerOffers);
        const body = isOfficial ? undefined : await pendingBody;
        const offers = isOfficial ? headerOffers : readChallenge(header, body);
        if (response.type === "cors" && !offers.length) hintOnce(core, CORS_HINT);
        const edit = await buyer.challenged(request, header, isOfficial ? pendingBody : body, offers);
        return edit && applyEdit(response, edit);
      });
      return edited ?? response;
    } catch (error) {
      discardBody(response);
      throw error;
    }
  }

  function watchAnswer(request: OutgoingRequest, proof: Proof, response: Response, answered: AnsweredPayment): void {
    core.reports.set(response, answered.report);
    rememberReceipt(core, response.headers, answered.report);
    if (response.status >= 400) return;
    watchBody(response, {
      keepsTail: proof.terms.channelId !== undefined,
      ended: (readMs, tail) => guarded(core, () => answered.bodyEnded(readMs, tail)),
      broke(error) {
        // A reader that stops by its own choice has no complaint.
        if (interruptionReason(error, request.signal)) return;
        guarded(core, () => answered.report("truncated_response", messageOfFailure(error)));
      },
    });
  }

  async function sendProof(
    call: CallState,
    asked: OutgoingRequest,
    proof: Proof,
    args: Parameters<Fetch>,
  ): Promise<Response> {
    const request = { ...asked, url: trailOf(call).sellerOf(asked.url, proof) };
    const journey: ProofJourney = {};
    const toolPayment = core.toolPayments?.get(proofKeyOf(proof));
    const payment =
      toolPayment ??
      trailOf(call).resume(asked.url, proof) ??
      (await step(call, request, (buyer) => buyer.proving(request, proof)));
    call.denial = call.report = undefined;
    call.hasProved = true;
    asked.turn?.proofs?.add(proof.terms.proofId ?? proof.paymentId);
    let response: Response;
    try {
      response = await fetchWithProof(fetch, args, asked.url, (url) => denialAt(core, url, request, proof), journey);
    } catch (error) {
      payment?.failed(error, request.signal);
      throw error;
    }
    await step(call, request, async () => {
      const { status, redirected } = response;
      const header = withReceipt(headerGetter(response.headers), journey);
      trailOf(call).forwarded(proof, redirectTarget(asked.url, status, header), request.url, payment);
      const mayBeToolAnswer = status === 200 && response.body?.getReader && isMcpRequest(request.header, args[1]?.body);
      if (payment && !toolPayment && mayBeToolAnswer) {
        call.report = followToolAnswer(core, payment, response, header, request.signal);
        return;
      }
      const body = needsBody(status, header, true) ? await peekBody(response) : undefined;
      const message = status >= 400 && core.settings.captureErrorBodies ? await peekMessage(response) : undefined;
      const answered = payment?.answered(status, header, { body, redirected, message });
      call.report = answered?.report;
      if (answered) watchAnswer(request, proof, response, answered);

      const receiptHeader = receiptHeaderIn(header);
      if (receiptHeader) tracedReceipts.add(receiptHeader);
      // No receipt is due after an error or for a payment already made, and a followed redirect loses it.
      else if (response.type === "cors" && response.ok && !redirected && !proof.terms.prepaid)
        hintOnce(core, CORS_HINT);
    });
    const isChallenge = journey.withheld ? response.status === 402 : isChallengeAgain(proof, response?.status);
    return isChallenge ? handleChallenge(call, asked, response) : response;
  }

  function hintAtUnseenProof(response: Response | undefined): void {
    const header = headerGetter(response?.headers);
    const receiptHeader = receiptHeaderIn(header);
    // A cache repeats the receipt of whoever paid first, and a traced fetch inside has seen the proof itself.
    if (!receiptHeader || tracedReceipts.has(receiptHeader) || header("age") || wrapsTraced) return;
    hintOnce(core, UNSEEN_PROOF_HINT);
  }

  async function sendUnpaid(call: CallState, describe: Describe, args: Parameters<Fetch>): Promise<Response> {
    async function failed(status?: number, error?: unknown): Promise<void> {
      const request = await describe();
      const followsChallenge = request.turn?.isChallenged || (pay && call.buyer);
      if (!followsChallenge && !wrapsTraced) reportUnreachable(core, request, status, error);
    }
    let response: Response;
    try {
      response = await fetch(...args);
    } catch (error) {
      // A URL that cannot be read fails again here, and the caller is to get the first error.
      if (!(error instanceof PaymentDeniedError)) await failed(undefined, error).catch(() => {});
      throw error;
    }
    const status = response?.status;
    if (status === 402) return handleChallenge(call, await describe(true), response);
    if (status >= 500 && !receiptHeaderIn(headerGetter(response.headers))) await failed(status);
    // A client that follows redirects by itself may still send its proof to the first URL.
    if (status > 300 && status < 400) {
      const { url } = await describe();
      trailOf(call).led(url, redirectTarget(url, status, headerGetter(response.headers)));
    }
    hintAtUnseenProof(response);
    return response;
  }

  function trace(call: CallState, tags: Tags | undefined, keptBody: KeptBody | undefined): Fetch {
    return async (...given) => {
      const [input, givenInit] = given;
      call.hasSent = true;
      const header = headersOf(input, givenInit);
      const turn = core.turns.size ? core.turns.get(header(TURN_HEADER) ?? "") : undefined;
      const args: Parameters<Fetch> = turn && !wrapsTraced ? [input, initInTurn(turn, input, givenInit)] : given;
      const [, init] = args;
      const proof = header !== noHeaders && guarded(core, () => readProof(header));
      const readOperation =
        labels.operation === undefined ? undefined : operationReader(core, labels.operation, input, init);
      const describe: Describe = async (isForSale) => ({
        ...toOutgoingRequest(input, init, isForSale && (await readOperation?.()), tags, keptBody),
        turn,
      });
      if (turn) {
        turn.proofs ??= new Set();
        turn.denial = undefined;
      }
      try {
        const response = await (proof
          ? sendProof(call, await describe(true), proof, args)
          : sendUnpaid(call, describe, args));
        if (turn) turn.report = core.reports.get(response);
        return response;
      } catch (error) {
        if (turn && error instanceof PaymentDeniedError) turn.denial = error;
        throw error;
      }
    };
  }

  async function tracePaying(
    args: Parameters<Fetch>,
    tags: Tags | undefined,
    keptBody: KeptBody | undefined,
  ): Promise<Response> {
    const call: CallState = {};
    let response: Response;
    try {
      response = await (pay as Pay)(trace(call, tags, keptBody))(...args);
    } catch (error) {
      const interruption = interruptionReason(error);
      const denial = call.buyer?.end(interruption ?? "client_declined", interruption ? undefined : safeReason(error));
      // Paying clients wrap what their fetch throws in errors of their own.
      throw call.denial ?? denial ?? error;
    }
    if (!call.hasSent && !headerGetter(response?.headers)("age")) hintOnce(core, UNUSED_FETCH_HINT);
    if (!call.buyer) return response;
    const denial = guarded(core, () => {
      // The paying client may have wrapped the seller's response in a new one.
      if (call.report) core.reports.set(response, call.report);
      // A receipt shows that money moved even though no proof was seen, so the budget hold must stay.
      const paidWithUnseenProof = !call.hasProved && receiptHeaderIn(headerGetter(response.headers));
      if (paidWithUnseenProof) return void hintAtUnseenProof(response);
      return call.buyer?.end(response.status === 402 ? "client_declined" : undefined);
    });
    if (!denial) return response;
    discardBody(response);
    throw denial;
  }

  // Without `pay`, nothing shows which requests belong to one call, so they share this.
  const sharedCall: CallState = {};

  /** Makes a call, and makes it once more if a person decides about its payment in time. */
  async function callWithApproval(args: Parameters<Fetch>, tags: Tags | undefined): Promise<Response> {
    const [input, init] = args;
    const keptBody = core.settings.consult === false ? undefined : keepBody(input, init);
    const send = (...sent: Parameters<Fetch>): Promise<Response> =>
      pay ? tracePaying(sent, tags, keptBody) : trace(sharedCall, tags, keptBody)(...sent);
    try {
      return await send(...args);
    } catch (error) {
      if (!keptBody || !(error instanceof PaymentDeniedError)) throw error;
      const { header, signal } = toOutgoingRequest(input, init);
      // A proof that the caller brought answers an old challenge, and nothing here can sign for a fresh one.
      if (readProof(header) || !(await waitForDecision(core, error, signal))) throw error;
      return send((input as Request).bodyUsed ? new Request(input, { body: await keptBody() }) : input, init);
    }
  }

  const wrapped: Fetch = async (...args) => {
    const label = labels.tags;
    const tags = tagsOfCall(core, typeof label === "function" ? await label(requestCopier(...args)()) : label);
    return callWithApproval(args, tags).catch(
      (error: unknown) => denialAsResponse(error, headersOf(args[0], args[1])) ?? Promise.reject(error),
    );
  };
  return Object.assign(wrapped, { [UNTRACED]: fetch, [LABELS]: labels });
}
