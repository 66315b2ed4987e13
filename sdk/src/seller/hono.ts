import type { Tollbook } from "../tollbook.ts";
import { assertSellerArguments, type SellerLabels, TRACE_HEADER } from "./seller.ts";
import { watchExchange } from "./web.ts";

/** What is used of Hono's context, and what a label is likely to be read from. */
export interface HonoContext {
  req: {
    url: string;
    method: string;
    raw: Request;
    header(name: string): string | undefined;
    query(name: string): string | undefined;
  };
  res: Response;
  header(name: string, value: string): void;
  executionCtx: { waitUntil(work: Promise<unknown>): void };
}

function lifetimesOf(c: HonoContext): unknown[] {
  try {
    return [c.executionCtx];
  } catch {
    // Hono throws where the host has none.
    return [];
  }
}

/**
 * Hono middleware that records challenges and payments. Place it before the paywall.
 *
 * @example
 * app.use(traceHono(tollbook)).use(paymentMiddleware(routes, server));
 */
export function traceHono<Context extends HonoContext = HonoContext>(
  tollbook: Tollbook,
  options?: SellerLabels<Context>,
): (context: Context, next: () => Promise<void>) => Promise<void> {
  assertSellerArguments(tollbook, options);
  return async (c, next) => {
    const exchange = watchExchange(tollbook, c.req.raw, options, c, () => lifetimesOf(c));
    try {
      await next();
    } catch (error) {
      exchange.failed(500);
      throw error;
    }
    await exchange.answered(c.res, (traceId) => {
      c.header(TRACE_HEADER, traceId);
      return c.res;
    });
  };
}
