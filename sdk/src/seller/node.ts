// The seller's side of one request to a Node HTTP server.
import { MAX_BODY_BYTES } from "../body.ts";
import { coreOf, guarded } from "../core.ts";
import { headerGetter } from "../headers.ts";
import { AFTER_PAYWALL_HINT, hintOnce } from "../hints.ts";
import { needsBody, readProof, readReceipt } from "../protocols/index.ts";
import { type HeaderGetter, parseObject } from "../protocols/protocol.ts";
import type { Tollbook } from "../tollbook.ts";
import {
  type BodyEnded,
  challengeTraceId,
  describeRequest,
  type IncomingRequest,
  mayGrantAccess,
  openSale,
  recordAccess,
  recordChallenge,
  type SellerLabels,
  type SellerResponse,
  TRACE_HEADER,
} from "./seller.ts";
import { flushAfterResponse } from "./wait-until.ts";

/** What is used of Node's request, and of what Express adds to it. */
export interface NodeRequest {
  headers: Record<string, string | string[] | undefined>;
  method?: string;
  url?: string;
  originalUrl?: string;
  protocol?: string;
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

/** The host is left to the headers. Express's `protocol` follows its own `trust proxy`. */
function urlOf({ originalUrl, url, protocol, socket }: NodeRequest): string {
  const path = originalUrl ?? url ?? "/";
  const scheme = protocol ?? (socket && "encrypted" in socket ? "https" : "http");
  return path.startsWith("/") ? `${scheme}://${path}` : path;
}

/** The headers given to `writeHead`, which `getHeader` does not always show. A list may be flat. */
function headersIn(args: unknown[]): unknown {
  const given = args.find((arg) => typeof arg === "object");
  if (!Array.isArray(given) || Array.isArray(given[0])) return given;
  return given.flatMap((name, index) => (index % 2 ? [] : [[name, given[index + 1]]]));
}

/**
 * @param subject What the label functions are given.
 * @param plainBody A 402's body, where the framework saw it before it was encoded.
 */
export function watchNode<Subject>(
  tollbook: Tollbook,
  request: NodeRequest,
  response: NodeResponse,
  labels: SellerLabels<Subject> | undefined,
  subject: Subject,
  plainBody?: () => string | undefined,
): void {
  const core = coreOf(tollbook);
  const { headers } = request;
  const asked: HeaderGetter = (name) =>
    (headers[name] ?? (name === "host" ? headers[":authority"] : undefined))?.toString();
  const scopedTags = core.tagScope?.getStore();
  const describe = (options = labels): IncomingRequest =>
    describeRequest(core, urlOf(request), request.method ?? "GET", options, subject, asked, scopedTags);
  const proof = readProof(asked);
  const finishSale = proof && openSale(core, describe(), proof);
  let written: unknown;
  let traceId: string | undefined;
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let text = "";
  let aborted = false;
  let done = false;
  let sawReceipt = false;
  let bodyEnded: BodyEnded | undefined;
  let cancelWait: (() => void) | undefined;
  const header: HeaderGetter = (name) => headerGetter(written)(name) ?? response.getHeader(name)?.toString();

  const hasReceipt = (): boolean => readReceipt(header, response.statusCode)?.settled === true;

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
    sawReceipt = !!proof && hasReceipt();
    cancelWait?.();
    const body = needsBody(status, header, !!proof)
      ? (parseObject(text) ?? parseObject(plainBody?.()?.slice(0, MAX_BODY_BYTES) ?? ""))
      : undefined;
    const answer: SellerResponse = { status, header, body, aborted, unfinished };
    if (finishSale) bodyEnded = finishSale(answer);
    else recordChallenge(core, describe(), stamp(), answer);
    flushAfterResponse(tollbook, () => []);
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
  if (!proof) {
    if (!mayGrantAccess(core, labels)) return;
    response.once("close", () => {
      const wasServed = response.headersSent && response.statusCode < 300;
      if (wasServed) guarded(core, () => recordAccess(core, describe, labels, subject, asked));
    });
    return;
  }

  function closed(): void {
    // A receipt that was added after the answer had passed this middleware comes from a paywall in front of it.
    if (done && !sawReceipt && guarded(core, hasReceipt)) hintOnce(core, AFTER_PAYWALL_HINT);
    if (bodyEnded) guarded(core, bodyEnded);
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
