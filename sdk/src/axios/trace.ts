import { safeReason } from "../../../schemas/safe-reason.ts";
import { assertOption } from "../assert-option.ts";
import { messageIn } from "../body.ts";
import type { OutgoingRequest } from "../buyer/buyer.ts";
import { isChallengeAgain } from "../buyer/buyer.ts";
import { absoluteUrl, type CallState, createTraceStep } from "../buyer/call.ts";
import { PaymentDeniedError } from "../buyer/denied.ts";
import { interruptionReason, type SentPayment } from "../buyer/payment.ts";
import { type Core, coreOf, guarded, type Labels } from "../core.ts";
import { hintOnce } from "../hints.ts";
import { needsBody, readProof, receiptHeaderIn } from "../protocols/index.ts";
import type { Proof } from "../protocols/protocol.ts";
import type { Tollbook } from "../tollbook.ts";
import { addOuterInterceptors, type Interceptors, type OuterInterceptors } from "./interceptors.ts";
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
} from "./wire.ts";

/** What is used of an axios instance. */
interface AxiosLike {
  interceptors: { request: object; response: object };
  getUri(config?: never): string;
}

interface AxiosResponse {
  status?: number;
  data?: unknown;
  headers?: Record<string, unknown>;
  /** In Node, `follow-redirects` notes a redirect on the last request. */
  request?: { _redirectable?: { _isRedirect?: boolean } };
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
  labels: Labels = {},
): Instance {
  const core = coreOf(tollbook);
  const interceptors = instance?.interceptors as (Interceptors & { [TRACED]?: Set<Core> }) | undefined;
  assertOption(
    interceptors?.request?.forEach && interceptors.response?.forEach,
    "traceAxios takes (tollbook, instance, labels?), where instance is from axios.create()",
  );
  interceptors[TRACED] ??= new Set();
  if (interceptors[TRACED].has(core)) return instance;
  interceptors[TRACED].add(core);

  const step = createTraceStep(core, labels, false);
  // A paying client retries with the config that was refused, so a request's tap leads its retry to the same call.
  const callsByTap = new WeakMap<object, CallState>();
  const ended = new WeakSet<CallState>();

  function outgoing({ url, baseURL, allowAbsoluteUrls, method = "GET", ...config }: AxiosConfig): OutgoingRequest {
    const uri = guarded(core, () => absoluteUrl(instance.getUri({ url, baseURL, allowAbsoluteUrls } as never)));
    const signal = config.cancelToken?.reason ? AbortSignal.abort() : config.signal;
    return { url: uri ?? `${url}`, method, header: axiosHeader(config.headers), signal };
  }

  function traceRequest(): OuterInterceptors {
    let call: CallState = {};
    let isRetry = false;
    let sent: AxiosConfig | undefined;
    let proved: Proof | undefined;
    let payment: SentPayment | undefined;
    let answer: RawAnswer | undefined;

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
      if (proof) {
        const request = outgoing(config);
        try {
          payment = await step(call, request, (buyer) => buyer.proving(request, proof));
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
        hintOnce(core, "unseenProof");
      if (!sent || (!proved && answer?.status !== 402)) return;
      const config = sent;
      const request = outgoing(config);
      try {
        await step(call, request, async (buyer) => {
          if (!answer) return payment?.failed(asFetchError(error, config), request.signal);
          const { status, header, data } = answer;
          const body = needsBody(status, header, !!proved) ? await peekData(data, response) : undefined;
          const message = proved && status >= 400 && core.settings.captureErrorBodies ? messageIn(data) : undefined;
          const redirected = response?.request?._redirectable?._isRedirect;
          call.report = payment?.answered(status, header, { body, message, redirected })?.report;
          if (call.report && response) core.reports.set(response, call.report);
          // The status was accepted, so it is the body that broke off.
          const broken = response && error && status < 400 && (config.validateStatus?.(status) ?? true);
          if (broken) call.report?.("unreadable_body");
          else if (status < 400)
            onStreamBreak(data, () => request.signal?.aborted || call.report?.("truncated_response"));

          if (proved && !isChallengeAgain(proved, status)) return;
          const edit = await buyer.challenged(request, header, body);
          if (edit && response) editResponse(response, edit);
        });
      } catch (thrown) {
        guarded(core, () => discardData(response?.data));
        throw thrown instanceof PaymentDeniedError ? thrown : cancellation(config);
      }
    }

    function end(refusal: () => string | undefined, error?: unknown): PaymentDeniedError | undefined {
      if (isRetry) return undefined;
      ended.add(call);
      return guarded(core, () => call.buyer?.end(refusal(), safeReason(error)));
    }

    return {
      sending,
      arrived: {
        fulfilled: (response: AxiosResponse) => arrived(response).then(() => response),
        rejected: (error) => arrived(responseOf(error), error).then(() => Promise.reject(error)),
      },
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
