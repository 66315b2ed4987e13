import type { FastifyInstance, FastifyRequest } from "fastify";
import { ROLES, type Role } from "../schemas/key.ts";
import type { StoredKey } from "../store/index.ts";
import { forbidden, HttpError } from "./errors.ts";
import type { Keyring } from "./keyring.ts";
import type { RateLimit } from "./rate-limit.ts";

declare module "fastify" {
  interface FastifyContextConfig {
    /** The weakest role that may call the route. Without one, the route needs no key or checks for itself. */
    role?: Role;
  }
  interface FastifyRequest {
    /** The key that called a route which has a `role`. */
    caller: StoredKey;
  }
}

export const noKey = (): HttpError =>
  new HttpError(401, "unauthorized", "no key was given; send it as `Authorization: Bearer KEY`");
export const wrongKey = (): HttpError => new HttpError(401, "unauthorized", "the key is not known, or was revoked");

export function bearerOf(request: FastifyRequest): string | undefined {
  return /^bearer +(\S+) *$/i.exec(request.headers.authorization ?? "")?.[1];
}

/** The agent that a request is about. A key that is bound to an agent is always about that one. */
export function agentFor(caller: StoredKey, named: string | null | undefined): string | undefined {
  if (caller.agentId === null) return named ?? undefined;
  if (named != null && named !== caller.agentId) throw forbidden(`this key acts only as agent "${caller.agentId}"`);
  return caller.agentId;
}

function roleRefusal(caller: StoredKey, role: Role): HttpError | undefined {
  if (ROLES.indexOf(caller.role) >= ROLES.indexOf(role)) return undefined;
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
      done(caller ? (roleRefusal(caller, role) ?? rateLimit.refusalFor(caller)) : wrongKey());
    };
    const key = bearerOf(request);
    if (key === undefined) return done(noKey());
    const caller = keyring.known(key);
    if (caller) admit(caller);
    else void keyring.find(key).then(admit, done);
  });
}
