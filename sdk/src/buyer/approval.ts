// Waits for a person to decide about a payment that was denied for lack of their approval.

import type { Core } from "../core.ts";
import { backoffMs } from "../delivery/transport.ts";
import { unlessAborted, withTimeout } from "../timers.ts";
import { PaymentDeniedError } from "./denied.ts";

/** Short enough to try again within a second of a server's return. */
const MAX_PAUSE_MS = 800;

/**
 * Resolves with `true` once the approval that `error` waits for is decided. The request is then to be made again: advice
 * on its fresh challenge uses the approval, or tells of the rejection. It gives `false` if `error` stands, and rejects
 * with the signal's reason.
 */
export async function waitForDecision(core: Core, error: unknown, signal?: AbortSignal | null): Promise<boolean> {
  const { approvalTimeoutMs } = core.settings;
  const approval = error instanceof PaymentDeniedError ? error.advice.approval : undefined;
  if (!approvalTimeoutMs || approval?.status !== "pending") return false;

  let isOver = false;
  let poll: AbortController | undefined;
  function stop(): void {
    isOver = true;
    poll?.abort();
  }
  const cancelTimeout = core.later(stop, approvalTimeoutMs);
  try {
    while (!isOver) {
      poll = new AbortController();
      const nextPollAt = Date.now() + backoffMs(3, MAX_PAUSE_MS);
      const { status, body } = await unlessAborted(core.advisor.pollApproval(approval.id, poll), signal);
      if (body.id === approval.id && body.status !== "pending") return body.status !== "expired";
      if ([401, 403, 404].includes(status)) break;
      // A server that is stopping or down answers at once, and must not be asked again at that pace.
      if (!isOver) await unlessAborted(withTimeout(Math.max(0, nextPollAt - Date.now())), signal);
    }
    return false;
  } finally {
    cancelTimeout();
    stop();
  }
}
