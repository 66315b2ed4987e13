// Most admin writes check what is stored before they change it, so a project's writes to one collection run one at a
// time, across collectors. A new route gets this without asking. Its checks must read the store, since a collector's
// caches may lag another's write.
import type { FastifyInstance, FastifyRequest } from "fastify";
import type { Locks } from "../store/index.ts";
import { bearerOf, wrongKey } from "./authentication.ts";
import type { Keyring } from "./keyring.ts";

interface WriteLock {
  /** The route's checks concern only the item that its path names, so writes to other items need not wait. */
  perItem?: boolean;
  /** The route is refused while Redis is away. By default it goes on, so that an outage cannot stop a revocation. */
  strict?: boolean;
}

declare module "fastify" {
  interface FastifyContextConfig {
    /** `false` is for a route that waits long and has no check to protect. */
    writeLock?: WriteLock | false;
  }
}

const READS = ["GET", "HEAD", "OPTIONS"];

/** It must come before the routes. */
export function registerAdminWrites(app: FastifyInstance, locks: Locks, keyring: Keyring): void {
  app.addHook("onRoute", (route) => {
    const { role, writeLock = {} } = route.config ?? {};
    if (role !== "admin" || !writeLock || [route.method].flat().every((method) => READS.includes(method))) return;
    const { handler, url } = route;
    const collection = url.split("/")[2];
    const lockNameOf = ({ caller, params }: FastifyRequest): string =>
      `write:${JSON.stringify([caller.project, collection, ...(writeLock.perItem ? Object.values(params as object) : [])])}`;

    route.handler = function (request, reply) {
      const write = async (): Promise<unknown> => {
        // The key may have been revoked while the body arrived, or while the request waited for its turn.
        if (!(await keyring.find(bearerOf(request) ?? ""))) throw wrongKey();
        return handler.call(this, request, reply);
      };
      return locks.within(lockNameOf(request), write, { bestEffort: !writeLock.strict });
    };
  });
}
