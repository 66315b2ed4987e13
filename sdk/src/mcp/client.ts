import { canonicalJson, objectOf } from "../../../schemas/basics/json.ts";
import { toolEndpoint } from "../../../schemas/endpoints/endpoint.ts";
import { assertOption } from "../assert-option.ts";
import { messageIn } from "../body.ts";
import { waitForDecision } from "../buyer/approval.ts";
import { isChallengeAgain } from "../buyer/buyer.ts";
import { type CallState, createTraceStep } from "../buyer/call.ts";
import type { OutgoingRequest } from "../buyer/outgoing-request.ts";
import { assertTagsLabel, tagsOfCall } from "../call-tags.ts";
import { type Core, coreOf, guarded, type Labels } from "../core.ts";
import { headerGetter } from "../headers.ts";
import { hintOnce, UNSEEN_PROOF_HINT } from "../hints.ts";
import { receiptHeaderIn } from "../protocols/index.ts";
import type { TagsLabel } from "../tags.ts";
import type { Tollbook } from "../tollbook.ts";
import { warnOfUnknown } from "../warn-of-unknown.ts";
import { proofKeyOf, toolPaymentsOf, withHttpReceipt } from "./over-http.ts";
import { answerOfError, answerOfResult, METHOD, proofIn, removeOffers, type ToolAnswer } from "./wire.ts";

/** What is used of the MCP SDK's `Client`. */
interface McpClientLike {
  request(request: never, resultSchema: never, options?: never): Promise<unknown>;
  getServerVersion(): { name: string } | undefined;
  transport?: object;
}

interface ToolCall {
  name: string;
  arguments?: Record<string, unknown>;
}

export interface McpClientOptions extends Labels {
  /** The server's URL or name. By default the URL of an HTTP transport, else the name that the server gives itself. */
  server?: string;
  /** What the payments are for. A function gets the parameters of the tool call, and may be async. */
  tags?: TagsLabel<ToolCall>;
}

/** On a client: the tollbooks that trace it. Registered, so that every copy of the SDK finds it. */
const TRACED = Symbol.for("tollbook.mcp");

// Version 1's own codes for a request that got no answer.
const CONNECTION_CLOSED = -32000;
const TIMED_OUT = -32001;
// Version 2 has a class of its own for such errors, with words for codes.
const TIMED_OUT_V2 = "REQUEST_TIMEOUT";

const signalIn = (options: unknown) => objectOf(options).signal as AbortSignal | undefined;

/** Whether the server said this, rather than the client giving up on it. */
function isAnswer(error: unknown): boolean {
  const { code, name, data } = objectOf(error);
  if (name === "ProtocolError") return true;
  // Servers use the first of these codes too, but the client gives it no data.
  return name === "McpError" && code !== TIMED_OUT && (code !== CONNECTION_CLOSED || data !== undefined);
}

/** The error that `fetch` would have given. The MCP SDK reports an abort as a timeout too. */
function asFetchError(error: unknown, signal: OutgoingRequest["signal"]): unknown {
  if (signal?.aborted) return signal.reason;
  const { code } = objectOf(error);
  return code === TIMED_OUT || code === TIMED_OUT_V2 ? { name: "TimeoutError" } : error;
}

/**
 * Traces an MCP client's paid tool calls, and asks for advice before whatever pays for them can sign. It changes the
 * client in place. Tracing a client again changes nothing.
 *
 * @example
 * const paying = wrapMCPClientWithPayment(traceMcpClient(tollbook, new Client(info)), paymentClient);
 */
export function traceMcpClient<Client extends McpClientLike>(
  tollbook: Tollbook,
  client: Client,
  { server, ...labels }: McpClientOptions = {},
): Client {
  const core = coreOf(tollbook);
  warnOfUnknown(core, "label", labels, ["server", "capability", "variant", "tags"]);
  assertTagsLabel(core, labels.tags);
  assertOption(
    typeof client?.request === "function",
    "traceMcpClient takes the MCP SDK's Client, which a paying client has as .client",
  );
  const marked: Client & { [TRACED]?: Set<Core> } = client;
  marked[TRACED] ??= new Set();
  if (marked[TRACED].has(core)) return client;
  marked[TRACED].add(core);

  // The paying client makes a challenge's retry as a call of its own, so all calls share one buyer.
  const step = createTraceStep(core, labels, true);
  const calls: CallState = {};
  const untraced = client.request;

  function outgoing(tool: unknown, meta: unknown, signal?: AbortSignal): OutgoingRequest {
    // A URL is preferred because any server can give itself another's name.
    const name = server || objectOf(client.transport)._url || client.getServerVersion?.()?.name || "unknown";
    // MCP carries `traceparent` in `_meta`.
    return { url: toolEndpoint(`${name}`, `${tool}`), method: METHOD, header: headerGetter(meta), signal };
  }

  async function callTool(params: unknown, options: unknown, send: () => Promise<unknown>): Promise<unknown> {
    const label = labels.tags;
    const tags = tagsOfCall(core, typeof label === "function" ? await label(params as ToolCall) : label);
    const { name, _meta } = objectOf(params);
    const request = guarded(core, () => outgoing(name, _meta, signalIn(options)));
    if (!request) return send();
    request.tags = tags;
    request.body = () => canonicalJson([name, objectOf(params).arguments ?? {}]);
    const proof = guarded(core, () => proofIn(_meta));
    const payment = proof && (await step(calls, request, (buyer) => buyer.proving(request, proof)));

    // The proof may go in a header as well. A traced fetch then leaves the payment to this call, and says what HTTP answered.
    let http: ToolAnswer | undefined;
    if (proof && payment) {
      toolPaymentsOf(core).set(proofKeyOf(proof), {
        answered(status, header, details) {
          http = { status, header, body: details?.body };
          return undefined;
        },
        failed() {},
      });
    }

    /** `answer` is the result or the error. */
    const answered = (answer: unknown, read: typeof answerOfResult): Promise<void> =>
      step(calls, request, async (buyer) => {
        const { status, header, body, errorText } = withHttpReceipt(read(answer, !!proof), http?.header);
        const message = status === 500 && core.settings.captureErrorBodies ? messageIn(errorText) : undefined;
        const report = payment?.answered(status, header, { body, message })?.report;
        // A paying client gives its caller a result of its own, around the same `content`.
        for (const handle of [answer, objectOf(answer).content]) {
          if (report && handle && typeof handle === "object") core.reports.set(handle, report);
        }
        if (!proof && receiptHeaderIn(header)) hintOnce(core, UNSEEN_PROOF_HINT);
        if (proof ? !isChallengeAgain(proof, status) : status !== 402) return;
        const edit = await buyer.challenged(request, header, body);
        if (edit) removeOffers(answer, edit.isKept);
      });

    let result: unknown;
    try {
      result = await send();
    } catch (error) {
      if (isAnswer(error)) await answered(error, answerOfError);
      else if (http && (http.status >= 400 || receiptHeaderIn(http.header))) {
        // HTTP refused the call, or gave a receipt for an answer that never came.
        const { status, header, body } = http;
        guarded(core, () => {
          const heard = payment?.answered(status, header, { body });
          if (status < 400) heard?.report("truncated_response");
        });
      } else guarded(core, () => payment?.failed(asFetchError(error, request.signal), request.signal));
      throw error;
    } finally {
      if (proof) toolPaymentsOf(core).delete(proofKeyOf(proof));
    }
    await answered(result, answerOfResult);
    return result;
  }

  // `callTool` goes through `request`, also where a paying client has already taken hold of it.
  client.request = (...args) => {
    const { method, params } = objectOf(args[0]);
    const send = (): Promise<unknown> => untraced.apply(client, args);
    // Version 2 takes the options in the result schema's place.
    const options = args[2] ?? args[1];
    if (method !== "tools/call") return send();
    return callTool(params, options, send).catch(async (error: unknown) => {
      // A proof answers an old challenge, so only a call without one is made again after a person's decision.
      const hasProof = guarded(core, () => proofIn(objectOf(params)._meta));
      if (hasProof || !(await waitForDecision(core, error, signalIn(options)))) throw error;
      return callTool(params, options, send);
    });
  };
  return client;
}
