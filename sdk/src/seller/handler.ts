import { assertOption } from "../assert-option.ts";
import type { Tollbook } from "../tollbook.ts";
import { assertSellerArguments, type SellerLabels, TRACE_HEADER } from "./seller.ts";
import { watchExchange } from "./web.ts";

/** Next's `redirect()` and `notFound()` throw an error whose digest ends with the status to answer with. */
const NEXT_DIGEST = /^NEXT_(?:REDIRECT|HTTP_ERROR_FALLBACK);(?:.*;)?([34]\d\d);?$/s;

function statusOf(thrown: unknown): number {
  const digest = (thrown as { digest?: unknown } | null | undefined)?.digest;
  return Number((typeof digest === "string" && NEXT_DIGEST.exec(digest)?.[1]) || 500);
}

function stamped(response: Response, traceId: string): Response {
  try {
    response.headers.set(TRACE_HEADER, traceId);
    return response;
  } catch {
    // The headers of a response that came from `fetch` cannot be changed.
    const copy = new Response(response.body, response);
    copy.headers.set(TRACE_HEADER, traceId);
    return copy;
  }
}

/**
 * Records the challenges and payments of a Request-to-Response handler that has the paywall inside it. Where the host
 * has a `waitUntil`, the events are sent through it after the answer.
 *
 * @example
 * export const GET = traceHandler(tollbook, withX402(handler, route, server)); // Next
 * export default { fetch: traceHandler(tollbook, app.fetch) }; // Workers
 */
export function traceHandler<Incoming extends Request, Rest extends unknown[], Result>(
  tollbook: Tollbook,
  handler: (request: Incoming, ...rest: Rest) => Result,
  options?: SellerLabels<Incoming>,
): (request: Incoming, ...rest: Rest) => Promise<Awaited<Result>> {
  assertSellerArguments(tollbook, options);
  assertOption(typeof handler === "function", "the second argument must be the handler");

  return async function (this: unknown, request, ...rest): Promise<Awaited<Result>> {
    const exchange = watchExchange(tollbook, request, options, request, () => rest);

    async function pass(result: unknown): Promise<unknown> {
      let response = result as Response;
      await exchange.answered(response, (traceId) => {
        response = stamped(response, traceId);
        return response;
      });
      return response;
    }

    let result: unknown;
    try {
      result = await handler.call(this, request, ...rest);
    } catch (thrown) {
      // Some routers answer with a response that is thrown.
      if (thrown instanceof Response) throw await pass(thrown);
      exchange.failed(statusOf(thrown));
      throw thrown;
    }
    return (await pass(result)) as Awaited<Result>;
  };
}
