// A client that gets no advice must decide alone whether to pay. The error tells it what the server knows about that.
import type { FastifyRequest } from "fastify";
import type { Advisor } from "../advisor/index.ts";
import { objectOf } from "../schemas/basics/json.ts";

/**
 * `false` for an `ingest` key in a project without budgets or policies: it may not ask, and paying gets past nothing.
 * `true` where the server could not answer an asker whom one of them may bind. `undefined` in all other cases.
 */
export async function isAdviceRequired(
  advisor: Advisor,
  { caller, body }: FastifyRequest,
  status: number,
): Promise<boolean | undefined> {
  if (!caller) return undefined;
  if (caller.role === "ingest") return (await advisor.isRestricted(caller.project)) ? undefined : false;
  if (status !== 429 && status < 500) return undefined;
  // A rate limit answers before the body is read, so the agent may be unknown.
  const named = typeof body === "object" ? `${objectOf(body).agentId ?? ""}` : undefined;
  return (await advisor.isRestricted(caller.project, caller.agentId ?? named)) || undefined;
}
