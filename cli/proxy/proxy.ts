import { once } from "node:events";
import type { IncomingMessage } from "node:http";
import type { Advice } from "../../schemas/api-types.ts";
import { messageOf, OperatorError } from "../../schemas/errors.ts";
import { waitForDecision } from "../../sdk/src/buyer/approval.ts";
import { causesOf } from "../../sdk/src/buyer/denied.ts";
import { type Core, coreOf } from "../../sdk/src/core.ts";
import { createErrorPrinter } from "../../sdk/src/delivery/warnings.ts";
import { calledUrl } from "../../sdk/src/seller/address.ts";
import { assertTagsLabel } from "../../sdk/src/tags.ts";
import { createTollbook, type Tollbook } from "../../sdk/src/tollbook.ts";
import { log } from "../terminal.ts";
import type { Route } from "./forward.ts";
import { type HeaderList, headerGetter, toHeaderList } from "./headers.ts";
import { boundKeyError, type KeyOwner, ownerOfKey, rejectIfBound } from "./key-side.ts";
import { startListener } from "./listener.ts";
import { type ProxyFlags, type ProxyOptions, readOptions } from "./options.ts";
import { createTarget } from "./target.ts";
import { withToolAnswers } from "./tool-answers.ts";
import { createBuyerTracer, createSellerTracer } from "./tracers.ts";

function routeFor(core: Core, { side, labels, origin, preserveHost, ...options }: ProxyOptions): Route {
  const target = createTarget(options.target, options.timeoutMs);
  if (side === "buyer") {
    const ownHeaders = (): HeaderList => [["Host", target.host]];
    return {
      target,
      log,
      side: withToolAnswers(createBuyerTracer(core, labels)),
      baseOf: () => target.base,
      ownHeaders,
      waitForDecision: (denial, signal) => waitForDecision(core, denial, signal),
    };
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
  return { target, log, side: withToolAnswers(createSellerTracer(core, labels)), baseOf, ownHeaders };
}

function openTollbook({ sdk, labels }: ProxyOptions): Tollbook {
  // The client never sees a warning, so the operator does.
  function onAdvice(advice: Advice): void {
    const { decision, insight } = advice;
    const reasons = decision === "deny" ? causesOf(advice) : advice.reasons;
    if (decision !== "pay") log(`${decision} ${insight.endpoint}: ${reasons.map(({ message }) => message).join(" ")}`);
  }
  try {
    const tollbook = createTollbook({ ...sdk, onError: createErrorPrinter(log), onAdvice });
    assertTagsLabel(coreOf(tollbook), labels.tags);
    return tollbook;
  } catch (error) {
    throw new OperatorError(messageOf(error));
  }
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
  const listener = await startListener(route, options.host, options.port);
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
    await tollbook.close();
  }
  const { dropped } = tollbook.stats();
  if (dropped > 0) log(`${dropped} of its events did not reach Tollbook`);
}
