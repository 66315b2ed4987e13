// The entrance of `tollbook proxy`, which sends every request to one target.
import { type Log, messageOf } from "../schemas/basics/errors.ts";
import { isTimeout, type Route, sendError } from "./forward.ts";
import type { Entrance } from "./listener.ts";
import type { FixedTarget } from "./target.ts";

export type FixedRoute = Omit<Route, "onFailure"> & { target: FixedTarget };

export function createReverseProxy(route: FixedRoute, log: Log): Entrance {
  return {
    routeOf: ({ method }, response) => ({
      ...route,
      onFailure(error) {
        const { name, code } = error as NodeJS.ErrnoException;
        log(`${method} to ${route.target.base} failed: ${messageOf(error)}`);
        // The error's own text names the target's address, which a seller's customers have no need of.
        if (isTimeout(error)) sendError(response, 504, "target_timeout", "The proxy's target did not answer in time.");
        else sendError(response, 502, "target_failed", `The proxy's target gave no usable answer (${code ?? name}).`);
      },
    }),
    connect(_request, _socket, { respond }) {
      const message = "This proxy opens no tunnels. Use its address in place of the target's.";
      sendError(respond(), 405, "connect_refused", message);
    },
    close: route.target.close,
  };
}
