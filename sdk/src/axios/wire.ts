// What went over the wire, read from axios's own forms of it.
import type { JsonObject } from "../../../schemas/basics/json.ts";
import { discardBody, peekBody } from "../body.ts";
import type { Fetch } from "../buyer/outgoing-request.ts";
import { headerGetter } from "../headers.ts";
import { readToolAnswer } from "../mcp/over-http.ts";
import type { ToolAnswer } from "../mcp/wire.ts";
import type { ChallengeEdit } from "../protocols/challenge-edit.ts";
import type { HeaderGetter } from "../protocols/protocol.ts";

export interface AxiosConfig {
  url?: string;
  baseURL?: string;
  allowAbsoluteUrls?: boolean;
  method?: string;
  headers?: unknown;
  params?: unknown;
  paramsSerializer?: unknown;
  data?: unknown;
  timeout?: number;
  signal?: AbortSignal;
  cancelToken?: { reason?: unknown; toAbortSignal?(): AbortSignal };
  transformResponse?: unknown;
  env?: { fetch?: Fetch };
  fetchOptions?: object;
  beforeRedirect?(
    options: { href: string; headers: Record<string, unknown> },
    answer?: { headers?: unknown },
    ...rest: unknown[]
  ): void;
  transitional?: { legacyInterceptorReqResOrdering?: boolean };
  validateStatus?: ((status: number) => boolean) | null;
}

/** An answer as the adapter gave it, before any `transformResponse`. */
export interface RawAnswer {
  status: number;
  header: HeaderGetter;
  data: unknown;
}

interface NodeStream extends AsyncIterable<Uint8Array> {
  constructor: { from(source: unknown, options: object): unknown };
  destroy(): void;
}

/** Axios keeps a repeated header as a list, and one that is switched off as `false`. */
export function axiosHeader(headers: unknown): HeaderGetter {
  const header: (name: string) => unknown = headerGetter(headers);
  return (name) => {
    const value = header(name);
    return value ? [value].flat().join(", ").trim() : undefined;
  };
}

function toWebStream(stream: NodeStream): ReadableStream<Uint8Array> {
  const chunks = stream[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: () => void stream.destroy(),
  });
}

async function peek(data: unknown): Promise<JsonObject | undefined> {
  const copy = new Response(data as ConstructorParameters<typeof Response>[0]);
  const body = await peekBody(copy);
  discardBody(copy);
  return body;
}

/** The JSON in a body of any `responseType`. A stream can be read only once, so `response` gets one of the same bytes. */
export async function peekData(data: unknown, response?: { data?: unknown }): Promise<JsonObject | undefined> {
  // A custom adapter may answer with what it has already parsed.
  if (data?.constructor === Object) return data as JsonObject;
  const readable = (data as NodeStream | undefined)?.constructor;
  const isNodeStream = typeof (data as NodeStream | undefined)?.destroy === "function";
  if (!isNodeStream && !(data instanceof ReadableStream)) return peek(data);
  if (!response || response.data !== data || (isNodeStream && !readable?.from)) return undefined;
  const [theirs, ours] = (isNodeStream ? toWebStream(data as NodeStream) : (data as ReadableStream)).tee();
  response.data = isNodeStream ? readable?.from(theirs, { objectMode: false }) : theirs;
  return peek(ours);
}

/** An MCP tool's answer in a body that axios has read whole. A streamed body is left to its reader. */
export async function toolAnswerIn(data: unknown, header: HeaderGetter): Promise<ToolAnswer | undefined> {
  if (typeof data !== "string" && !(data instanceof Uint8Array || data instanceof ArrayBuffer)) return undefined;
  const { body } = new Response(data as string);
  return readToolAnswer(body as ReadableStream<Uint8Array>, header).catch(() => undefined);
}

/** Frees the connection behind a streamed answer that nobody will read. */
export function discardData(data: unknown): void {
  if (data instanceof ReadableStream) data.cancel().catch(() => {});
  else if (typeof (data as NodeStream | undefined)?.destroy === "function") (data as NodeStream).destroy();
}

/** The error that `fetch` would have given for a request that axios cut short. */
export function asFetchError(error: unknown, { signal, timeout }: AxiosConfig): unknown {
  if (signal?.aborted) return signal.reason;
  const code = (error as { code?: unknown } | undefined)?.code;
  if (code === "ERR_CANCELED") return { name: "AbortError" };
  return code === "ETIMEDOUT" || (code === "ECONNABORTED" && timeout) ? { name: "TimeoutError" } : error;
}

/** What axios rejects with on an abort, as `axios.isCancel` knows it. */
export function cancellation(config: AxiosConfig): Error {
  const marks = { name: "CanceledError", code: "ERR_CANCELED", isAxiosError: true, __CANCEL__: true };
  return Object.assign(new Error("canceled"), marks, { config });
}

/** Takes the denied offers out of a 402 before the paying interceptor sees it. */
export function editResponse(
  response: { headers?: Record<string, unknown>; data?: unknown },
  edit: ChallengeEdit,
): void {
  const { headers = {} } = response;
  for (const name of Object.keys(headers)) {
    const value = edit.headers[name.toLowerCase()];
    if (value === null) delete headers[name];
    else if (value !== undefined) headers[name] = value;
  }
  if (edit.body && response.data?.constructor === Object) response.data = edit.body;
}

/** Hears of a streamed answer in Node whose connection is cut. Unlike a listener for `error`, this handles nothing. */
export function onStreamBreak(data: unknown, listener: () => void): void {
  const stream = data as { on?(event: symbol, listener: (error: { code?: string }) => void): void } | undefined;
  const monitor = (stream?.constructor as { errorMonitor?: symbol } | undefined)?.errorMonitor;
  if (monitor) stream?.on?.(monitor, ({ code }) => code === "ECONNRESET" && listener());
}
