// A key decides which project a request acts on. A write that names another would change the key's project while its
// sender believes otherwise, so it is refused.
import type { FastifyInstance } from "fastify";
import { isObject } from "../schemas/basics/json.ts";
import { isRead } from "./authentication.ts";
import { forbidden } from "./errors.ts";

declare module "fastify" {
  interface FastifyContextConfig {
    /** The route can act on another project than the key's, so it calls `assertProject` itself once it knows which. */
    choosesProject?: boolean;
  }
}

/** The projects that a query, a body or an event names. An empty value names none. */
export function projectsNamedIn(fields: unknown): string[] {
  if (!isObject(fields) || fields.project === undefined) return [];
  const values = [fields.project].flat().filter((value) => value !== null && value !== "");
  return values.map((value) => (typeof value === "string" ? value : JSON.stringify(value)));
}

/** Why a write to `project` is refused, if it names another. */
export function whyWrongProject(
  project: string,
  named: readonly string[],
  remedy = "use a key of the project that you mean",
): string | undefined {
  const other = named.find((name) => name !== project);
  if (other === undefined) return undefined;
  // Only a short name is quoted, since a long value may be a key that was sent in the wrong place.
  const shown = /^[\w.*-]{1,24}$/.test(other) ? `"${other}"` : "another";
  return `project: this would change the project "${project}", but names ${shown}; ${remedy}`;
}

export function assertProject(project: string, named: readonly string[], remedy: string): void {
  const reason = whyWrongProject(project, named, remedy);
  if (reason) throw forbidden(reason);
}

/** Events may each carry a key of their own, so the parser of events checks them one by one. */
export function registerProjectCheck(app: FastifyInstance): void {
  app.addHook("preValidation", ({ method, caller, query, body, routeOptions }, _reply, done) => {
    if (isRead(method) || !caller || routeOptions.config.choosesProject) return done();
    const reason = whyWrongProject(caller.project, [...projectsNamedIn(query), ...projectsNamedIn(body)]);
    if (reason) return done(forbidden(reason));
    // Naming one's own project is no mistake, but a strict schema would refuse the member.
    if (isObject(body)) delete body.project;
    done();
  });
}
