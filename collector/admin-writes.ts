// The one place that every write route passes. A new route gets two things here without asking.
//
// Most admin writes check what is stored before they change it, so a project's writes to one collection run one at a
// time, across collectors. Their checks must read the store, since a collector's caches may lag another's write.
//
// A write that succeeds is answered only once its entry is in the audit log.
import type { FastifyInstance, FastifyRequest, RouteOptions } from "fastify";
import type { AuditAction } from "../schemas/access/audit.ts";
import type { Locks } from "../store/index.ts";
import type { AuditLog, Change } from "./audit-log.ts";
import { bearerOf, isRead, wrongKey } from "./authentication.ts";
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
    /** Every route that is not a read must have it. `false` is for one that changes no setting and corrects nothing. */
    audit?: AuditAction | false;
  }
  interface FastifyRequest {
    /** Call it once the change is made, and before the answer. The target is by default the path's parameters. */
    describeChange(change: Partial<Change>): void;
  }
}

const parametersOf = ({ params }: FastifyRequest): string[] => Object.values(params as object);

function addAuditEntry(route: RouteOptions, action: AuditAction, auditLog: AuditLog): void {
  const { handler } = route;
  const storeEntryOf = new WeakMap<FastifyRequest, () => Promise<void>>();

  route.handler = async function (request, reply) {
    const store = await auditLog.begin(action, request.caller, bearerOf(request) ?? "");
    let change: Partial<Change> | undefined;
    request.describeChange = (described): void => {
      change = described;
    };
    let stored: Promise<void> | undefined;
    const storeOnce = (): Promise<void> => (stored ??= store({ target: parametersOf(request).join("/"), ...change }));
    storeEntryOf.set(request, storeOnce);
    // The entry is stored within the lock, so the next change of the same thing is listed after this one.
    try {
      const answer = await handler.call(this, request, reply);
      if (!reply.sent && reply.statusCode < 400) await storeOnce();
      return answer;
    } catch (error) {
      // The change stands although its answer could not be made.
      if (change) await storeOnce();
      throw error;
    }
  };
  // A handler may send its answer itself, and then that is held back here.
  route.onSend = [
    async (request, reply) => {
      if (reply.statusCode < 400) await storeEntryOf.get(request)?.();
    },
    ...[route.onSend ?? []].flat(),
  ];
}

function addLock(route: RouteOptions, { perItem, strict }: WriteLock, locks: Locks, keyring: Keyring): void {
  const { handler, url } = route;
  const collection = url.split("/")[2];
  const lockNameOf = (request: FastifyRequest): string =>
    `write:${JSON.stringify([request.caller.project, collection, ...(perItem ? parametersOf(request) : [])])}`;

  route.handler = function (request, reply) {
    const write = async (): Promise<unknown> => {
      // The key may have been revoked while the body arrived, or while the request waited for its turn.
      if (!(await keyring.find(bearerOf(request) ?? ""))) throw wrongKey();
      return handler.call(this, request, reply);
    };
    return locks.within(lockNameOf(request), write, { bestEffort: !strict });
  };
}

/** It must come before the routes. */
export function registerAdminWrites(app: FastifyInstance, locks: Locks, keyring: Keyring, auditLog: AuditLog): void {
  app.decorateRequest("describeChange");
  app.addHook("onRoute", (route) => {
    if ([route.method].flat().every(isRead)) return;
    const { role, audit, writeLock = {} } = route.config ?? {};
    const name = `${route.method} ${route.url}`;
    if (audit === undefined) throw new Error(`${name} must name its action in the audit log, as config.audit`);
    if (audit && role !== "admin")
      throw new Error(`${name} has an action in the audit log, so it needs the role admin`);
    if (audit) addAuditEntry(route, audit, auditLog);
    if (role === "admin" && writeLock) addLock(route, writeLock, locks, keyring);
  });
}
