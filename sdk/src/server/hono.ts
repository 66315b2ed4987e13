import { peekBody } from "../body.ts";
import { coreOf, guarded } from "../core.ts";
import type { HeaderGetter } from "../dialects/dialect.ts";
import { needsBody, readProof } from "../dialects/index.ts";
import { headerGetter } from "../headers.ts";
import type { Tollbook } from "../tollbook.ts";
import {
  challengeTraceId,
  describeRequest,
  type Incoming,
  openSale,
  recordChallenge,
  type SellerLabels,
  TRACE_HEADER,
} from "./seller.ts";

/** What is used of Hono's context. */
export interface HonoContext {
  req: { url: string; method: string; raw: Request; header(name: string): string | undefined };
  res: Response;
  header(name: string, value: string): void;
  executionCtx: { waitUntil(work: Promise<unknown>): void };
}

/**
 * Hono middleware that records challenges and payments. Place it before the paywall.
 *
 * @example
 * app.use(traceHono(tollbook)).use(paymentMiddleware(routes, server));
 */
export function traceHono<Context extends HonoContext = HonoContext>(
  tollbook: Tollbook,
  labels?: SellerLabels<Context>,
): (context: Context, next: () => Promise<void>) => Promise<void> {
  const core = coreOf(tollbook);
  const describe = (c: Context): Incoming => describeRequest(core, c.req.url, c.req.method, labels, c);

  function outlive(c: Context): void {
    try {
      c.executionCtx.waitUntil(tollbook.flush());
    } catch {
      // Only hosts that stop work with the answer have an execution context; elsewhere the timer sends.
    }
  }

  return async (c, next) => {
    const requestHeader: HeaderGetter = (name) => c.req.header(name);
    const sale = guarded(core, () => {
      const proof = readProof(requestHeader);
      return proof && { signal: c.req.raw.signal, finish: openSale(core, describe(c), proof) };
    });
    try {
      await next();
    } catch (error) {
      guarded(core, () => sale?.finish({ status: 500, header: headerGetter(undefined) }));
      throw error;
    }
    const { status } = c.res;
    if (!sale && status !== 402) return;
    try {
      const header = headerGetter(c.res.headers);
      const body = needsBody(status, header, !!sale) ? await peekBody(c.res) : undefined;
      if (sale) sale.finish({ status, header, body, aborted: sale.signal?.aborted });
      else {
        const traceId = challengeTraceId(header);
        recordChallenge(core, describe(c), traceId, { status, header, body });
        if (!header(TRACE_HEADER)) c.header(TRACE_HEADER, traceId);
      }
    } catch (error) {
      core.fail(error);
    }
    outlive(c);
  };
}
