// Reports a seller that is down, which no payment would ever show.

import { SELLER_UNREACHABLE } from "../../../schemas/api/api-types.ts";
import { normaliseEndpoint } from "../../../schemas/endpoints/endpoint.ts";
import { type Core, guarded } from "../core.ts";
import { traceparentIn } from "../headers.ts";
import { ulid } from "../ulid.ts";
import type { OutgoingRequest } from "./outgoing-request.ts";
import { messageOfFailure } from "./payment.ts";
import { sentProofsOf } from "./sent-proofs.ts";

/** Call it for a request that got a 5xx (`status`) or no answer (`error`) before any challenge. */
export function reportUnreachable(core: Core, request: OutgoingRequest, status?: number, error?: unknown): void {
  guarded(core, () => {
    const { url, method, header, tags, signal, turn } = request;
    const endpoint = normaliseEndpoint(url);
    const isCallersAbort = signal?.aborted && !turn?.timeout.aborted;
    // The rest of a program's traffic is none of Tollbook's business.
    if (isCallersAbort || !(turn || sentProofsOf(core).challenges.has(endpoint))) return;
    const { agentId } = core.settings;
    const metadata = {
      endpoint,
      method: method.toUpperCase(),
      agentId,
      tags,
      purchaseId: turn?.purchaseId,
      traceparent: traceparentIn(header),
    };
    const result = { reason: SELLER_UNREACHABLE, status, message: messageOfFailure(error) };
    core.advisor.remember(
      endpoint,
      core.record({ source: "client", traceId: ulid(), metadata }, "PAYMENT_ERROR", result),
    );
  });
}
