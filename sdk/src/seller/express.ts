import { coreOf, guarded } from "../core.ts";
import type { Tollbook } from "../tollbook.ts";
import { type NodeRequest, type NodeResponse, watchNode } from "./node.ts";
import { assertSellerArguments, type SellerLabels } from "./seller.ts";

/**
 * Middleware for Express, Connect and plain Node that records challenges and payments. Place it before the paywall.
 *
 * @example
 * app.use(traceExpress(tollbook), paymentMiddleware(routes, server));
 */
export function traceExpress<Request extends NodeRequest = NodeRequest>(
  tollbook: Tollbook,
  options?: SellerLabels<Request>,
): (request: Request, response: NodeResponse, next?: () => void) => void {
  assertSellerArguments(tollbook, options);
  const core = coreOf(tollbook);
  return (request, response, next) => {
    guarded(core, () => watchNode(tollbook, request, response, options, request));
    next?.();
  };
}
