import { safeReason } from "../../../schemas/basics/safe-reason.ts";
import { assertOption } from "../assert-option.ts";
import { isStream, messageIn } from "../body.ts";
import { waitForDecision } from "../buyer/approval.ts";
import { isChallengeAgain } from "../buyer/buyer.ts";
import { absoluteUrl, type CallState, createTraceStep, trailOf } from "../buyer/call.ts";
import { PaymentDeniedError } from "../buyer/denied.ts";
import { withReceipt } from "../buyer/fetch-redirects.ts";
import type { OutgoingRequest } from "../buyer/outgoing-request.ts";
import { interruptionReason } from "../buyer/payment.ts";
import { denialAt, redirectTarget } from "../buyer/redirects.ts";
import type { SentPayment } from "../buyer/sent-payment.ts";
import { reportUnreachable } from "../buyer/unreachable.ts";
import { assertTagsLabel, tagsOfCall } from "../call-tags.ts";
import { type Core, coreOf, guarded, type Labels } from "../core.ts";
import { hintOnce, UNSEEN_PROOF_HINT } from "../hints.ts";
import { isMcpRequest } from "../mcp/over-http.ts";
import { needsBody, readProof, receiptHeaderIn } from "../protocols/index.ts";
import type { Proof } from "../protocols/protocol.ts";
import type { TagsLabel } from "../tags.ts";
import type { Tollbook } from "../tollbook.ts";
import { warnOfUnknown } from "../warn-of-unknown.ts";
import { addOuterInterceptors, type Interceptors, type OuterInterceptors } from "./interceptors.ts";
import { type AxiosJourney, watchRedirects } from "./redirects.ts";
import {
  type AxiosConfig,
  asFetchError,
  axiosHeader,
  cancellation,
  discardData,
  editResponse,
  onStreamBreak,
  peekData,
  type RawAnswer,
  toolAnswerIn,
} from "./wire.ts";

/** What is used of an axios instance. */
interface AxiosLike {
  interceptors: { request: object; response: object };
  getUri(config?: never): string;
  create?(): { request(config: never): Promise<unknown> };
}

/** What a label is likely to read from a request's config. */
interface LabelledConfig {
  url?: string;
  method?: string;
  headers: Record<string, unknown>;
  params?: unknown;
  data?: unknown;
}

interface AxiosLabels extends Labels {
  /** What the payments are for. A function gets the request's config, and may be async. */
  tags?: TagsLabel<LabelledConfig>;
}

interface AxiosResponse {
  status?: number;
  data?: unknown;
  headers?: Record<string, unknown>;
  /** In a browser, the `XMLHttpRequest` knows where it ended. */
  request?: { responseURL?: string };
}

/** On an instance's interceptors: the tollbooks that trace it. Registered, so that every copy of the SDK finds it. */
const TRACED = Symbol.for("tollbook.axios");

const responseOf = (error: unknown): AxiosResponse | undefined => (error as { response?: AxiosResponse })?.response;

/**
 * Traces an axios instance that pays, and asks for advice before it signs. It may come before or after the payment
 * wrapper. Tracing an instance again changes nothing.
 *
 * @example
 * const api = traceAxios(tollbook, wrapAxiosWithPayment(axios.create(), client));
 */
export function traceAxios<Instance extends AxiosLike>(
  tollbook: Tollbook,
  instance: Instance,
  labels: AxiosLabels = {},
): Instance {
  const core = coreOf(tollbook);
  const interceptors = instance?.interceptors as (Interceptors & { [TRACED]?: Set<Core> }) | undefined;
  assertOption(
    interceptors?.request?.forEach && interceptors.response?.forEach,
    "traceAxios takes (tollbook, instance, labels?), where instance is from axios.create()",
  );
  assertTagsLabel(core, labels.tags);
  interceptors[TRACED] ??= new Set();
  if (interceptors[TRACED].has(core)) return instance;
  interceptors[TRACED].add(core);

  warnOfUnknown(core, "label", labels, ["capability", "variant", "tags"]);
  const step = createTraceStep(core, labels, false);
  // A paying client retries with the config that was refused, so a request's tap leads its retry to the same call.
  const callsByTap = new WeakMap<object, CallState>();
  const ended = new WeakSet<CallState>();

  function outgoing({ url, baseURL, allowAbsoluteUrls, method = "GET", ...config }: AxiosConfig): OutgoingRequest {
    const { params, paramsSerializer, data } = config;
    const address = { url, baseURL, allowAbsoluteUrls, params, paramsSerializer };
    const uri = guarded(core, () => absoluteUrl(instance.getUri(address as never)));
    const body = (): unknown =>
      data?.constructor === Object || Array.isArray(data) ? JSON.stringify(data) : (data ?? "");
    const signal = config.cancelToken?.reason ? AbortSignal.abort() : config.signal;
    return { url: uri ?? `${url}`, method, header: axiosHeader(config.headers), signal, body };
  }

  function traceRequest(): OuterInterceptors {
    let call: CallState = {};
    let isRetry = false;
    let hasWaited = false;
    let sent: AxiosConfig | undefined;
    let proved: Proof | undefined;
    let payment: SentPayment | undefined;
    let answer: RawAnswer | undefined;
    let seller: OutgoingRequest | undefined;
    const journey: AxiosJourney = { cleared: [] };
    const isDenied = (url: string) => denialAt(core, url, seller as OutgoingRequest, proved as Proof);

    /** The first `transformResponse`: it sees amounts before `JSON.parse` rounds them. */
    function tap(data: unknown, headers: unknown, status: number): unknown {
      answer = { status, header: axiosHeader(headers), data };
      return data;
    }

    function join(config: AxiosConfig): void {
      const transforms = [config.transformResponse ?? []].flat() as object[];
      const earlier = transforms.map((transform) => callsByTap.get(transform)).find(Boolean);
      if (earlier && !ended.has(earlier)) [call, isRetry] = [earlier, true];
      callsByTap.set(tap, call);
      config.transformResponse = [tap, ...transforms.filter((transform) => !callsByTap.has(transform))];
    }

    async function sending(config: AxiosConfig): Promise<AxiosConfig> {
      const proof = guarded(core, () => {
        join(config);
        return readProof(axiosHeader(config.headers));
      });
      if (!isRetry) {
        const label = labels.tags;
        call.tags = tagsOfCall(core, typeof label === "function" ? await label(config as LabelledConfig) : label);
      }
      const asked = { ...outgoing(config), tags: call.tags };
      guarded(core, () => watchRedirects(config, asked.url, journey, proof && isDenied));
      if (proof) {
        const request = { ...asked, url: trailOf(call).sellerOf(asked.url, proof) };
        seller = request;
        journey.cleared.push(asked.url, request.url);
        try {
          // A client that follows redirects by itself takes the proof to the next host in a request of its own.
          const resumed = trailOf(call).resume(asked.url, proof);
          const denial = resumed && (await denialAt(core, asked.url, request, proof));
          if (denial) call.denial = denial;
          if (denial) throw denial;
          payment = resumed ?? (await step(call, request, (buyer) => buyer.proving(request, proof)));
        } catch (error) {
          // Otherwise it was aborted, which axios is about to find for itself.
          if (error instanceof PaymentDeniedError) throw error;
          return config;
        }
        call.denial = call.report = undefined;
        proved = proof;
      }
      sent = config;
      return config;
    }

    async function arrived(response: AxiosResponse | undefined, error?: unknown): Promise<void> {
      if (sent && !proved && answer && receiptHeaderIn(answer.header) && !answer.header("age"))
        hintOnce(core, UNSEEN_PROOF_HINT);
      if (sent && !call.buyer && (answer ? answer.status >= 500 : error))
        reportUnreachable(core, { ...outgoing(sent), tags: call.tags }, answer?.status, answer ? undefined : error);
      if (!sent || (!proved && (!answer || answer.status < 300))) return;
      const config = sent;
      const asked = { ...outgoing(config), tags: call.tags };
      const lastUrl = journey.url ?? response?.request?.responseURL;
      const redirected = !!lastUrl && lastUrl.split("?")[0] !== asked.url.split("?")[0];
      const request = redirected ? { ...asked, url: lastUrl } : asked;
      const target = answer && redirectTarget(asked.url, answer.status, answer.header);
      if (proved && seller) trailOf(call).forwarded(proved, target, seller.url, payment);
      else trailOf(call).led(asked.url, redirected ? lastUrl : target);
      if (!proved && answer?.status !== 402) return;
      try {
        await step(call, request, async (buyer) => {
          if (!answer) return payment?.failed(asFetchError(error, config), request.signal);
          const { status, data } = answer;
          const header = withReceipt(answer.header, journey);
          const isToolCall = proved && status === 200 && isMcpRequest(request.header, config.data);
          const tool = isToolCall ? await toolAnswerIn(data, header) : undefined;
          const body = needsBody(status, header, !!proved) ? await peekData(data, response) : undefined;
          const message = proved && status >= 400 && core.settings.captureErrorBodies ? messageIn(data) : undefined;
          call.report = payment?.answered(tool?.status ?? status, tool?.header ?? header, {
            body: tool?.body ?? body,
            message,
            redirected: redirected || !!journey.url,
          })?.report;
          if (call.report && response) core.reports.set(response, call.report);
          // The status was accepted, so it is the body that broke off.
          const broken = response && error && status < 400 && (config.validateStatus?.(status) ?? true);
          if (broken) call.report?.("unreadable_body");
          else if (status < 400)
            onStreamBreak(data, () => request.signal?.aborted || call.report?.("truncated_response"));

          if (proved && !(journey.withheld ? status === 402 : isChallengeAgain(proved, status))) return;
          const edit = await buyer.challenged(request, header, body);
          if (edit && response) editResponse(response, edit);
        });
      } catch (thrown) {
        guarded(core, () => discardData(response?.data));
        throw thrown instanceof PaymentDeniedError ? thrown : cancellation(config);
      }
    }

    function sendAgain(): Promise<unknown> | undefined {
      journey.url = journey.unjudged = journey.withheld = answer = undefined;
      // A new instance has no interceptors, so the paying client sees only the last answer.
      return instance
        .create?.()
        .request(sent as never)
        .then(fulfilled, rejected);
    }

    /** Whether a person has decided about a denied challenge in time, and the request can fetch a fresh one. */
    async function isDecided(denial: unknown, config: AxiosConfig): Promise<boolean> {
      if (hasWaited || isRetry || proved || !instance.create || isStream(config.data)) return false;
      hasWaited = true;
      const signal = config.signal ?? config.cancelToken?.toAbortSignal?.();
      const isInTime = await waitForDecision(core, denial, signal).catch(() => undefined);
      if (isInTime !== false) call.denial = undefined;
      return isInTime ?? Promise.reject(cancellation(config));
    }

    /** Sends the request again if a host that had not been judged turned it down for lack of a proof that it may have. */
    async function settle(response: AxiosResponse | undefined, failure?: { error: unknown }): Promise<unknown> {
      const { unjudged, receipt } = journey;
      const wantsProof = unjudged && !receipt && answer && answer.status >= 400;
      if (wantsProof && instance.create && !(await isDenied(unjudged).catch(() => true))) {
        discardData(response?.data);
        journey.cleared.push(unjudged);
        return sendAgain();
      }
      try {
        await arrived(response, failure?.error);
      } catch (error) {
        if (sent && (await isDecided(error, sent))) return sendAgain();
        throw error;
      }
      if (failure) throw failure.error;
      return response;
    }
    const fulfilled = (response: unknown): Promise<unknown> => settle(response as AxiosResponse);
    const rejected = (error: unknown): Promise<unknown> => settle(responseOf(error), { error });

    function end(refusal: () => string | undefined, error?: unknown): PaymentDeniedError | undefined {
      if (isRetry) return undefined;
      ended.add(call);
      return guarded(core, () => call.buyer?.end(refusal(), safeReason(error)));
    }

    return {
      sending,
      arrived: { fulfilled, rejected },
      returning: {
        fulfilled(result: AxiosResponse | undefined) {
          const denial = end(() => (result?.status === 402 ? "client_declined" : undefined));
          if (denial) throw denial;
          // An interceptor may have made something else of the response.
          if (call.report && result && typeof result === "object") core.reports.set(result, call.report);
          return result;
        },
        rejected(error) {
          const refusal = (): string =>
            interruptionReason(asFetchError(error, sent ?? {}), sent?.signal) ?? "client_declined";
          const denial = end(refusal, error);
          // Interceptors wrap errors in ones of their own.
          throw call.denial ?? denial ?? error;
        },
      },
    };
  }

  addOuterInterceptors(interceptors, traceRequest);
  return instance;
}
