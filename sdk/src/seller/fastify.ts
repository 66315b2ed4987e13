import { coreOf, guarded } from "../core.ts";
import type { Tollbook } from "../tollbook.ts";
import { type NodeRequest, type NodeResponse, watchNode } from "./node.ts";
import { assertSellerArguments, type SellerLabels } from "./seller.ts";

/** What is used of Fastify's request, and what a label is likely to be read from. */
export interface FastifyRequestLike {
  raw: NodeRequest;
  headers: NodeRequest["headers"];
  url: string;
  query: unknown;
}

interface Reply {
  raw: NodeResponse;
  statusCode: number;
}

interface Hooks<Request> {
  addHook(name: "onRequest", hook: (request: Request, reply: Reply, done: () => void) => void): unknown;
  addHook(name: "onSend", hook: (request: Request, reply: Reply, payload: unknown, done: () => void) => void): unknown;
}

/**
 * A Fastify plugin that records the challenges and payments of the whole app. Register it before the paywall.
 *
 * @example
 * app.register(traceFastify(tollbook));
 */
export function traceFastify<Request extends FastifyRequestLike = FastifyRequestLike>(
  tollbook: Tollbook,
  options?: SellerLabels<Request>,
): (app: object, pluginOptions?: unknown, done?: () => void) => void {
  assertSellerArguments(tollbook, options);
  const core = coreOf(tollbook);
  const bodies = new WeakMap<Request, string>();

  // Node's own response is watched, since a paywall's later hooks may still change the answer, or hijack it.
  function onRequest(request: Request, reply: Reply, done?: () => void): void {
    guarded(core, () => watchNode(tollbook, request.raw, reply.raw, options, request, () => bodies.get(request)));
    done?.();
  }

  function plugin(target: object, second?: unknown, done?: () => void): void {
    // Given to `addHook("onRequest")` instead of `register`.
    if (!("addHook" in target)) {
      onRequest(target as Request, second as Reply, done);
      return;
    }
    const app = target as Hooks<Request>;
    app.addHook("onRequest", onRequest);
    app.addHook("onSend", (request, reply, payload, next) => {
      // By the time Node sees the body it may be compressed.
      if (reply.statusCode === 402 && typeof payload === "string") bodies.set(request, payload);
      next();
    });
    done?.();
  }

  // Without the first, Fastify would keep the hooks to the plugin's own routes, of which there are none.
  return Object.assign(plugin, {
    [Symbol.for("skip-override")]: true,
    [Symbol.for("fastify.display-name")]: "tollbook",
  });
}
