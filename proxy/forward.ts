// One request's way to the target, and its answer's way back.
import { type ClientRequest, type IncomingMessage, type ServerResponse, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { finished } from "node:stream/promises";
import { PaymentDeniedError } from "../sdk/src/buyer/denied.ts";
import { TAIL_LENGTH } from "../sdk/src/buyer/watch-body.ts";
import { needsBody } from "../sdk/src/protocols/index.ts";
import {
  endToEndHeaders,
  type HeaderList,
  headerGetter,
  serializeHead,
  toHeaderList,
  withoutHeaders,
} from "./headers.ts";
import { join } from "./join.ts";
import { peekBody } from "./peek.ts";
import { requestBodyOf } from "./request-body.ts";
import { InvalidTagsError, TAGS_HEADER } from "./tags.ts";
import type { Target } from "./target.ts";
import type { RequestTrace, RequestTracer } from "./tracers.ts";

export interface Route {
  target: Target;
  side: RequestTracer;
  /** What a request's path is put after, to name its endpoint. */
  baseOf(request: IncomingMessage): string;
  /** `Host`, and whatever else replaces the client's headers of the same names. */
  ownHeaders(request: IncomingMessage): HeaderList;
  /** On the buyer's side: whether a person has decided in time about the payment that was denied. */
  waitForDecision?(denial: PaymentDeniedError, signal: AbortSignal): Promise<boolean>;
  /** Answers a client whose request got no usable answer from the target. */
  onFailure(error: unknown): void;
  onDenial?(): void;
}

interface Reply {
  answer: IncomingMessage;
  /** The target's connection, where it agreed to an upgrade. */
  tunnel?: Duplex;
}

const UPGRADE: HeaderList = [
  ["Connection", "Upgrade"],
  ["Upgrade", "websocket"],
];

export const isTimeout = (error: unknown): boolean =>
  Object(error).name === "TimeoutError" || Object(error).code === "ETIMEDOUT";

export function sendError(response: ServerResponse, status: number, code: string, message: string, more = {}): void {
  if (response.headersSent) return void response.destroy();
  const body = JSON.stringify({ error: { code, message }, ...more });
  const headers = { "content-type": "application/json", "content-length": Buffer.byteLength(body) };
  response.writeHead(status, STATUS_CODES[status], headers).end(body);
}

function headersFor(request: IncomingMessage, own: HeaderList, upgrading: boolean): HeaderList {
  const replaced = own.map(([name]) => name.toLowerCase());
  const headers = [...own, ...withoutHeaders(endToEndHeaders(request.rawHeaders), [...replaced, TAGS_HEADER])];
  const { "transfer-encoding": coding, "content-length": length } = request.headers;
  if (upgrading) headers.push(...UPGRADE);
  else if (coding) headers.push(["Transfer-Encoding", coding]);
  // Node would send these in chunks, which not every server reads.
  else if (!length && /^(POST|PUT|PATCH)$/.test(request.method ?? "")) headers.push(["Content-Length", "0"]);
  return headers;
}

/** Streams a body and its trailers. `taken` is what was read of it already, which may be all. */
function pour(from: IncomingMessage, to: ClientRequest | ServerResponse, taken: Buffer = Buffer.alloc(0)): void {
  // Even an empty write sends the headers at once. `flushHeaders` would too, but garbles those that are not ASCII.
  to.write(taken);
  const end = (): void => {
    to.addTrailers(toHeaderList(from.rawTrailers));
    to.end();
  };
  if (from.readableEnded) end();
  else from.once("end", end).pipe(to, { end: false });
}

/** Sends the request, and resolves once the head of the answer is in. */
function ask(
  outgoing: ClientRequest,
  request: IncomingMessage,
  response: ServerResponse,
  taken?: Buffer,
): Promise<Reply> {
  return new Promise((resolve, reject) => {
    // A client that writes its whole upload before it reads would otherwise never get to an early 402.
    const discardUpload = (): void => void request.unpipe(outgoing).resume();
    const giveUp = (): void => void outgoing.destroy(new DOMException("no answer in time", "TimeoutError"));
    outgoing.on("error", reject).on("timeout", giveUp).on("close", discardUpload);
    outgoing.on("continue", () => request.headers.expect && response.writeContinue());
    outgoing.on("response", (answer) => {
      // A stream may be silent for as long as it likes.
      outgoing.off("timeout", giveUp);
      answer.once("end", () => outgoing.writableEnded || outgoing.destroy());
      resolve({ answer });
    });
    outgoing.on("upgrade", (answer, tunnel, head) => {
      tunnel.on("error", () => tunnel.destroy()).unshift(head);
      resolve({ answer, tunnel });
    });
    pour(request, outgoing, taken);
  });
}

async function relay(
  { answer, tunnel }: Reply,
  response: ServerResponse,
  watch: RequestTrace,
  target: Target,
): Promise<void> {
  const whole = finished(answer).then(
    () => true,
    () => false,
  );
  const status = answer.statusCode as number;
  const received = endToEndHeaders(answer.rawHeaders).map(([name, value]): HeaderList[number] => [
    name,
    name.toLowerCase() === "location" ? target.relocate(value) : value,
  ]);
  const header = headerGetter(received);
  const peeked = needsBody(status, header, watch.paid) ? await peekBody(answer) : undefined;
  const changes = await watch.answered({
    status,
    header,
    body: peeked?.body,
    location: answer.headers.location,
    stream: answer,
  });
  const headers = received.filter(([name]) => !Object.hasOwn(changes, name.toLowerCase()));
  for (const [name, value] of Object.entries(changes)) if (value !== null) headers.push([name, value]);
  if (tunnel) {
    const { socket } = response;
    socket?.write(serializeHead("HTTP/1.1 101 Switching Protocols", [...UPGRADE, ...headers]));
    if (socket) join(socket, tunnel);
    return;
  }

  response.writeHead(status, answer.statusMessage, headers.flat());
  pour(answer, response, peeked?.taken);
  let tail = "";
  if (watch.ended)
    answer.on("data", (chunk: Buffer) => {
      tail = (tail + chunk).slice(-TAIL_LENGTH);
    });
  if (await whole) return watch.ended?.(tail);
  if (response.destroyed) return;
  watch.cutShort?.();
  // Ending it properly would pass half a body off as the whole.
  response.destroy();
}

/** Never rejects. It resolves once all that there is to record has been. */
export async function forwardRequest(
  route: Route,
  request: IncomingMessage,
  response: ServerResponse,
  upgrading = false,
): Promise<void> {
  const { target, side } = route;
  const { method = "GET", url = "" } = request;
  const path = target.pathOf(url);
  if (!path) return sendError(response, 400, "outside_target", "This proxy serves only paths under its target.");

  const leaving = new AbortController();
  const { signal } = leaving;
  let outgoing: ClientRequest | undefined;
  let reply: Reply | undefined;
  let watch: RequestTrace | undefined;
  function hangUp(): void {
    outgoing?.destroy();
    reply?.tunnel?.destroy();
  }
  response.once("close", () => {
    if (response.writableFinished) return;
    leaving.abort();
    hangUp();
  });

  const body = requestBodyOf(request, !!route.waitForDecision);

  async function exchange(path: string): Promise<void> {
    outgoing = reply = watch = undefined;
    const headers = headersFor(request, route.ownHeaders(request), upgrading);
    watch = await side({
      url: route.baseOf(request) + path,
      method,
      header: headerGetter(headers),
      tagsHeader: request.headersDistinct[TAGS_HEADER]?.join(),
      signal,
      isStream: body.isStream,
      body: body.read,
    });
    const replied = await body.pass((taken) => {
      signal.throwIfAborted();
      outgoing = target.send(method, path, headers);
      return ask(outgoing, request, response, taken);
    });
    if (replied.tunnel && !upgrading) {
      replied.tunnel.destroy();
      throw new Error("an upgrade that nobody asked for");
    }
    reply = replied;
    if (!watch.paid && reply.answer.statusCode !== 402) body.forget();
    await relay(reply, response, watch, target);
  }

  try {
    await exchange(path).catch(async (error: unknown) => {
      // Only a request without a proof is sent again, to get a fresh challenge once a person has decided.
      if (!(error instanceof PaymentDeniedError) || !error.advice.approval || watch?.paid !== false) throw error;
      hangUp();
      if (!(await body.read()) || !(await route.waitForDecision?.(error, signal))) throw error;
      await exchange(path);
    });
  } catch (error) {
    hangUp();
    if (error instanceof InvalidTagsError) return sendError(response, 400, "invalid_tags", error.message);
    if (error instanceof PaymentDeniedError) {
      route.onDenial?.();
      // Not a 402, which the client would try to pay.
      return sendError(response, 403, "payment_denied", error.message, { advice: error.advice });
    }
    if (!reply) watch?.failed(error, isTimeout(error) ? 504 : 502);
    if (!signal.aborted) route.onFailure(error);
  }
}
