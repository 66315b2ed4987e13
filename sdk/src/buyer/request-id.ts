// Tells a retry from another request, which a payment identifier alone does not.

import { MAX_BODY_BYTES } from "../body.ts";
import { sha256 } from "../sha256.ts";
import { withTimeout } from "../timers.ts";
import { ulid } from "../ulid.ts";
import type { OutgoingRequest } from "./buyer.ts";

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

/** The same for two requests only if their method, whole URL and body are known to be the same. */
export async function requestIdOf(request: OutgoingRequest): Promise<string> {
  const body = await bodyOf(request);
  if (!body) return ulid();
  const whole = new Blob([`${request.method.toUpperCase()} ${request.url}\n`, body]);
  return sha256(new Uint8Array(await whole.arrayBuffer()));
}
