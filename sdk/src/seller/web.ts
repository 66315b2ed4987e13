// The seller's side of one exchange of a web Request for a Response.
import { peekBody } from "../body.ts";
import { watchBody } from "../buyer/watch-body.ts";
import { coreOf, guarded } from "../core.ts";
import { headerGetter, noHeaders } from "../headers.ts";
import { needsBody, readProof } from "../protocols/index.ts";
import { withTimeout } from "../timers.ts";
import type { Tollbook } from "../tollbook.ts";
import {
  challengeTraceId,
  describeRequest,
  type IncomingRequest,
  mayGrantAccess,
  openSale,
  recordAccess,
  recordChallenge,
  type SellerLabels,
  TRACE_HEADER,
} from "./seller.ts";
import { flushAfterResponse } from "./wait-until.ts";

interface Exchange {
  /** `stamp` gives the response that goes out with a trace id. This never rejects. */
  answered(response: Response | undefined, stamp: (traceId: string) => Response): Promise<void>;
  /** The handler threw, and the host will answer with this status. */
  failed(status: number): void;
}

// A 402's body is nearly always at hand. One that trickles is read while it goes out.
const BODY_WAIT_MS = 20;

/** @param subject What the label functions are given. */
export function watchExchange<Subject>(
  tollbook: Tollbook,
  request: Request,
  labels: SellerLabels<Subject> | undefined,
  subject: Subject,
  lifetimes: () => unknown[],
): Exchange {
  const core = coreOf(tollbook);
  const scopedTags = core.tagScope?.getStore();
  const describe = (options = labels): IncomingRequest =>
    describeRequest(core, request.url, request.method, options, subject, headerGetter(request.headers), scopedTags);
  const sale = guarded(core, () => {
    const proof = readProof(headerGetter(request.headers));
    // Some servers abort only a signal that was asked for before the buyer left.
    return proof && { signal: request.signal, finish: openSale(core, describe(), proof) };
  });

  async function record(given: Response, stamp: (traceId: string) => Response): Promise<void> {
    const { status } = given;
    const header = headerGetter(given.headers);
    const traceId = sale ? "" : challengeTraceId(header);
    const response = sale || header(TRACE_HEADER) ? given : (guarded(core, () => stamp(traceId)) ?? given);
    const aborted = sale?.signal?.aborted;
    const body = needsBody(status, header, !!sale) ? await peekBody(response) : undefined;
    if (!sale) return recordChallenge(core, describe(), traceId, { status, header, body });
    const bodyEnded = sale.finish({ status, header, body, aborted });
    // A whole body is left alone, because some hosts send it faster if nobody has looked at it.
    if (!bodyEnded || header("content-length") || /^application\/json\b/.test(`${header("content-type")}`)) return;
    const ended = (): void => guarded(core, bodyEnded);
    watchBody(response, { ended, broke: ended });
  }

  return {
    async answered(response, stamp) {
      if (typeof response?.status !== "number") return void sale?.finish();
      if (!sale && response.status !== 402) {
        if (response.status >= 300 || !mayGrantAccess(core, labels)) return;
        guarded(core, () => recordAccess(core, describe, labels, subject, headerGetter(request.headers)));
        return flushAfterResponse(tollbook, lifetimes);
      }
      const recorded = record(response, stamp).catch(core.fail);
      flushAfterResponse(tollbook, lifetimes, recorded);
      if (response.status === 402) await withTimeout(BODY_WAIT_MS, recorded);
    },
    failed(status) {
      if (!sale) return;
      guarded(core, () => sale.finish({ status, header: noHeaders }));
      flushAfterResponse(tollbook, lifetimes);
    },
  };
}
