import { MAX_BODY_BYTES } from "../body.ts";
import { coreOf, guarded } from "../core.ts";
import { type HeaderGetter, parseObject } from "../dialects/dialect.ts";
import { needsBody, readProof, readReceipt } from "../dialects/index.ts";
import { headerGetter } from "../headers.ts";
import type { Tollbook } from "../tollbook.ts";
import {
  type Answer,
  challengeTraceId,
  describeRequest,
  type Incoming,
  openSale,
  recordChallenge,
  type SellerLabels,
  TRACE_HEADER,
} from "./seller.ts";

/** What is used of Node's request, and of what Express adds to it. */
export interface NodeRequest {
  headers: Record<string, string | string[] | undefined>;
  method?: string;
  url?: string;
  originalUrl?: string;
  protocol?: string;
  hostname?: string;
  socket?: object;
}

/** What is used of Node's response. */
export interface NodeResponse {
  statusCode: number;
  headersSent: boolean;
  destroyed?: boolean;
  getHeader(name: string): unknown;
  setHeader(name: string, value: string): unknown;
  once(event: "close", listener: () => void): unknown;
  writeHead(...args: never[]): unknown;
  write(...args: never[]): unknown;
  end(...args: never[]): unknown;
}

// How long a handler may go on after its buyer has left, before the payment is recorded without its answer.
const ABANDONED_MS = 60_000;

function urlOf({ headers, originalUrl, url, protocol, hostname, socket }: NodeRequest): string {
  const path = originalUrl ?? url ?? "/";
  // Express takes `protocol` and `hostname` from forwarding headers only where `trust proxy` says so.
  const forwarded = `${headers["x-forwarded-host"] ?? ""}`.split(",", 1)[0]?.trim();
  const host =
    hostname && forwarded?.replace(/:\d+$/, "") === hostname ? forwarded : (headers.host ?? headers[":authority"]);
  const scheme = protocol ?? (socket && "encrypted" in socket ? "https" : "http");
  return host && path.startsWith("/") ? `${scheme}://${host}${path}` : path;
}

/** The headers given to `writeHead`, which `getHeader` does not always show. A list may be flat. */
function headersIn(args: unknown[]): unknown {
  const given = args.find((arg) => typeof arg === "object");
  if (!Array.isArray(given) || Array.isArray(given[0])) return given;
  return given.flatMap((name, index) => (index % 2 ? [] : [[name, given[index + 1]]]));
}

/**
 * Middleware for Express, Connect and plain Node that records challenges and payments. Place it before the paywall.
 *
 * @example
 * app.use(traceExpress(tollbook), paymentMiddleware(routes, server));
 */
export function traceExpress<Request extends NodeRequest = NodeRequest>(
  tollbook: Tollbook,
  labels?: SellerLabels<Request>,
): (request: Request, response: NodeResponse, next?: () => void) => void {
  const core = coreOf(tollbook);

  function watch(request: Request, response: NodeResponse): void {
    const describe = (): Incoming => describeRequest(core, urlOf(request), request.method ?? "GET", labels, request);
    const proof = readProof((name) => request.headers[name]?.toString());
    const finishSale = proof && openSale(core, describe(), proof);
    let written: unknown;
    let traceId: string | undefined;
    let decoder: InstanceType<typeof TextDecoder> | undefined;
    let text = "";
    let aborted = false;
    let done = false;
    let cancelWait: (() => void) | undefined;
    const header: HeaderGetter = (name) => headerGetter(written)(name) ?? response.getHeader(name)?.toString();

    function stamp(): string {
      traceId ??= challengeTraceId(header);
      if (!response.headersSent && !header(TRACE_HEADER)) response.setHeader(TRACE_HEADER, traceId);
      return traceId;
    }

    function collect(chunk: unknown): void {
      if (response.statusCode !== 402 || text.length > MAX_BODY_BYTES) return;
      decoder ??= new TextDecoder();
      if (typeof chunk === "string") text += chunk.slice(0, MAX_BODY_BYTES + 1);
      else if (chunk instanceof Uint8Array)
        text += decoder.decode(chunk.subarray(0, MAX_BODY_BYTES + 1), { stream: true });
    }

    function finish(status: number, unfinished?: boolean): void {
      done = true;
      cancelWait?.();
      const body = needsBody(status, header, !!proof) ? parseObject(text) : undefined;
      const answer: Answer = { status, header, body, aborted, unfinished };
      if (finishSale) finishSale(answer);
      else recordChallenge(core, describe(), stamp(), answer);
    }

    /** Looks at each call before Node does. Paywalls hold these calls back until they have settled. */
    function before(method: "writeHead" | "write" | "end", look: (args: unknown[]) => void): void {
      const original = response[method];
      response[method] = function (this: unknown, ...args: unknown[]): unknown {
        const status = method === "writeHead" ? args[0] : response.statusCode;
        if (!done && (proof || status === 402)) guarded(core, () => look(args));
        return Reflect.apply(original, this, args);
      };
    }

    before("writeHead", (args) => {
      const status = args[0] as number;
      written = headersIn(args);
      if (!proof) stamp();
      // A stream that is paid for may stay open for hours.
      else if (status < 400 && readReceipt(header, status)?.settled) finish(status);
    });
    before("write", ([chunk]) => collect(chunk));
    before("end", ([chunk]) => {
      collect(chunk);
      finish(response.statusCode);
    });
    if (!proof) return;

    function closed(): void {
      if (done) return;
      // A buyer that leaves stops neither the handler nor the settlement after it, so the answer is still awaited.
      aborted = !response.headersSent;
      const giveUp = (): void => guarded(core, () => finish(response.statusCode, true));
      if (aborted) cancelWait = core.later(giveUp, ABANDONED_MS);
      else giveUp();
    }
    if (response.destroyed) closed();
    else response.once("close", closed);
  }

  return (request, response, next) => {
    guarded(core, () => watch(request, response));
    next?.();
  };
}
