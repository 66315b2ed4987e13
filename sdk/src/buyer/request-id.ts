// Tells one request at an endpoint from another, by its method, its whole URL and its body.

import { canonicalJson, isObject } from "../../../schemas/basics/json.ts";
import { MAX_BODY_BYTES } from "../body.ts";
import { parseObject } from "../protocols/protocol.ts";
import { sha256 } from "../sha256.ts";
import { withTimeout } from "../timers.ts";
import { ulid } from "../ulid.ts";
import type { OutgoingRequest } from "./outgoing-request.ts";

const BODY_TIMEOUT_MS = 1000;

/** A request's body, or `undefined` if it is a stream, a form, too long or too slow. */
export async function bodyOf(request: OutgoingRequest): Promise<Blob | undefined> {
  const read = async (): Promise<unknown> => request.body?.();
  const body = await withTimeout(BODY_TIMEOUT_MS, read()).catch(() => undefined);
  const isReadable =
    typeof body === "string" ||
    ArrayBuffer.isView(body) ||
    [Blob, ArrayBuffer, URLSearchParams].some((type) => body instanceof type);
  const blob = isReadable ? new Blob([body as string]) : undefined;
  return blob && blob.size <= MAX_BODY_BYTES ? blob : undefined;
}

async function digest({ method, url }: OutgoingRequest, body: Blob | string): Promise<string> {
  return sha256(new Uint8Array(await new Blob([`${method.toUpperCase()} ${url}\n`, body]).arrayBuffer()));
}

/** Tells a retry from another request, which a payment identifier alone does not. A body that is unread is like no other. */
export async function requestIdOf(request: OutgoingRequest): Promise<string> {
  const body = await bodyOf(request);
  return body ? digest(request, body) : ulid();
}

/** The `requestHash` of a question. A call that is made again must get the same one, or else none at all. */
export async function requestHashOf(request: OutgoingRequest): Promise<string | undefined> {
  // A form gets a new random boundary each time that it is sent.
  if (request.isStream || /^multipart/i.test(request.header("content-type") ?? "")) return undefined;
  const body = await bodyOf(request);
  if (!body) return undefined;
  const call = parseObject(await body.text());
  if (!call?.jsonrpc) return digest(request, body);
  // Each JSON-RPC request has a new id, and MCP puts proofs and progress tokens in `_meta`.
  const params = isObject(call.params) ? { ...call.params, _meta: null } : call.params;
  return digest(request, canonicalJson({ ...call, id: null, params }));
}
