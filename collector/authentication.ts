import type { FastifyInstance, FastifyRequest } from "fastify";
import { type Permission, roleMay } from "../schemas/access/roles.ts";
import type { StoredKey } from "../store/index.ts";
import { forbidden, HttpError } from "./errors.ts";
import type { Keyring } from "./keyring.ts";
import type { RateLimit } from "./rate-limit.ts";

type RouteRole = "agent" | "admin";

declare module "fastify" {
  interface FastifyContextConfig {
    /** Whom the route is for; `permissionFor` says who else may call it. Without it, a route needs no key or checks for itself. */
    role?: RouteRole;
  }
  interface FastifyRequest {
    /** The key that called a route which has a `role`. */
    caller: StoredKey;
  }
}

export const noKey = (): HttpError =>
  new HttpError(401, "unauthorized", "no key was given; send it as `Authorization: Bearer KEY`");
export const wrongKey = (): HttpError => new HttpError(401, "unauthorized", "the key is not known, or was revoked");

export const cannotSendEvents = ({ role }: StoredKey): HttpError =>
  forbidden(`a key with the role ${role} cannot send events; that needs the role ingest or agent`);

export function bearerOf(request: FastifyRequest): string | undefined {
  return /^bearer +(\S+) *$/i.exec(request.headers.authorization ?? "")?.[1];
}

/** The agent that a request is about. A key that is bound to an agent is always about that one. */
export function agentFor(caller: StoredKey, named: string | null | undefined): string | undefined {
  if (caller.agentId === null) return named ?? undefined;
  if (named != null && named !== caller.agentId) throw forbidden(`this key acts only as agent "${caller.agentId}"`);
  return caller.agentId;
}

export const isRead = (method: string): boolean => method === "GET" || method === "HEAD" || method === "OPTIONS";

/** An agent's routes either read or ask advice, which can hold money. So a viewer may call only the reads among them. */
function permissionFor(role: RouteRole, method: string): Permission {
  if (role === "admin") return "administer";
  return isRead(method) ? "read" : "askAdvice";
}

function roleRefusal(caller: StoredKey, role: RouteRole, method: string): HttpError | undefined {
  if (roleMay(caller.role, permissionFor(role, method))) return undefined;
  return forbidden(`this needs the role ${role}, and the key's role is ${caller.role}`);
}

/** Checks the key before the body is read. */
export function registerAuthentication(app: FastifyInstance, keyring: Keyring, rateLimit: RateLimit): void {
  app.decorateRequest("caller");
  app.addHook("onRequest", (request, _reply, done) => {
    const { role } = request.routeOptions.config;
    if (!role) return done();
    const admit = (caller: StoredKey | undefined): void => {
      // A key whose role is too weak is known all the same, and the route's error may say more to it.
      if (caller) request.caller = caller;
      done(caller ? (roleRefusal(caller, role, request.method) ?? rateLimit.refusalFor(caller)) : wrongKey());
    };
    const key = bearerOf(request);
    if (key === undefined) return done(noKey());
    const caller = keyring.known(key);
    if (caller) admit(caller);
    else void keyring.find(key).then(admit, done);
  });
}
