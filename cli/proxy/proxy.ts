import { once } from "node:events";
import type { IncomingMessage } from "node:http";
import { type HeaderList, headerGetter, toHeaderList } from "../../proxy/headers.ts";
import { startListener } from "../../proxy/listener.ts";
import { createReverseProxy, type FixedRoute } from "../../proxy/reverse-proxy.ts";
import { createTarget } from "../../proxy/target.ts";
import { withToolAnswers } from "../../proxy/tool-answers.ts";
import { createSellerTracer } from "../../proxy/tracers.ts";
import { OperatorError } from "../../schemas/basics/errors.ts";
import { type Core, coreOf } from "../../sdk/src/core.ts";
import { calledUrl } from "../../sdk/src/seller/address.ts";
import { log } from "../terminal.ts";
import { boundKeyError, type KeyOwner, ownerOfKey, rejectIfBound } from "./key-side.ts";
import { type ProxyFlags, type ProxyOptions, readOptions } from "./options.ts";
import { buyingWith, closeTollbook, openTollbook } from "./tracing.ts";

function routeFor(core: Core, { side, labels, origin, preserveHost, ...options }: ProxyOptions): FixedRoute {
  const target = createTarget(options.target, options.timeoutMs);
  if (side === "buyer") {
    const ownHeaders = (): HeaderList => [["Host", target.host]];
    return { ...buyingWith(core, labels), target, baseOf: () => target.base, ownHeaders };
  }

  const baseOf = ({ rawHeaders }: IncomingMessage): string =>
    calledUrl(`http://${target.host}`, headerGetter(toHeaderList(rawHeaders)), { origin: origin?.href });
  function ownHeaders(request: IncomingMessage): HeaderList {
    const [scheme = "", host = ""] = baseOf(request).split(/:\/\/|\//);
    const senders = [request.headers["x-forwarded-for"] ?? [], request.socket.remoteAddress ?? []].flat();
    return [
      ["Host", preserveHost ? host : target.host],
      ["X-Forwarded-Host", host],
      ["X-Forwarded-Proto", scheme],
      ["X-Forwarded-For", senders.join(", ")],
    ];
  }
  return { target, side: withToolAnswers(createSellerTracer(core, labels)), baseOf, ownHeaders };
}

const loopbackAsOne = (url: string | URL): string =>
  new URL(url).origin.replace(/\/\/(localhost|0\.0\.0\.0|\[::\])(?=:|$)/, "//127.0.0.1");

/** Runs the proxy until a signal comes. */
export async function proxy(flags: ProxyFlags): Promise<void> {
  const options = readOptions(flags);
  const owner: KeyOwner | undefined = options.side === "seller" ? await ownerOfKey(flags) : {};
  if (owner?.agentId) {
    if (flags.side || options.origin || options.preserveHost) throw boundKeyError(owner.agentId);
    options.side = "buyer";
  }
  const signalled = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
  const tollbook = openTollbook(options);
  const route = routeFor(coreOf(tollbook), options);
  const listener = await startListener(createReverseProxy(route, log), { ...options, log });
  try {
    if (loopbackAsOne(listener.url) === loopbackAsOne(options.target)) {
      throw new OperatorError("--target is the proxy's own address; pass another --port");
    }
    console.log(`Tollbook's proxy is listening on ${listener.url}`);
    console.log(`It traces the ${options.side}'s side of payments to ${route.target.base}`);
    if (!owner) log("Tollbook cannot say yet whose key this is. If it is an agent's, stop and pass --side buyer");
    await (owner ? signalled : Promise.race([signalled, rejectIfBound(flags)]));
  } finally {
    await listener.close();
    await closeTollbook(tollbook);
  }
}
