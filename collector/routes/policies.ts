import { ulid } from "ulid";
import { z } from "zod";
import { policyRequestSchema, policySchema } from "../../schemas/advice/policy.ts";
import { bindsAgent } from "../../schemas/advice/policy-match.ts";
import { pageOf, pageQuerySchema, textSchema } from "../../schemas/api/api-common.ts";
import { POLICIES } from "../../store/index.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { notFound } from "../errors.ts";
import { pageFrom, readCursor } from "../paging.ts";

const tags = ["policies"];

export function policyRoutes(app: App, { advisor, database }: RouteDependencies): void {
  app.post(
    "/v1/policies",
    {
      config: { role: "admin", audit: "policy.created" },
      schema: {
        summary: "Block or allow what matches all the given fields",
        tags,
        body: policyRequestSchema,
        response: { 201: policySchema },
      },
    },
    async ({ caller, body, describeChange }, reply) => {
      const { effect, host = null, endpoint = null, payTo = null, network = null, agentId = null, note = null } = body;
      const until = body.until == null ? null : new Date(body.until).toISOString();
      const policy = {
        id: `pol_${ulid()}`,
        effect,
        host,
        endpoint,
        payTo,
        network,
        agentId,
        until,
        note,
        createdAt: new Date(Date.now()).toISOString(),
      };
      await advisor.setPolicy(caller.project, policy.id, policy);
      describeChange({ target: policy.id, after: policy });
      return reply.code(201).send(policy);
    },
  );

  app.get(
    "/v1/policies",
    {
      config: { role: "agent" },
      schema: {
        summary: "List policies, oldest first, expired ones too",
        tags,
        querystring: pageQuerySchema,
        response: { 200: pageOf(policySchema) },
      },
    },
    async ({ caller, query: { limit, cursor } }) => {
      const after = readCursor(cursor, z.string()) ?? "";
      const all = (await POLICIES.list(database.query, caller.project)).map(({ value }) => value);
      const visible = all.filter(
        (policy) => policy.id > after && (caller.agentId === null || bindsAgent(policy, caller.agentId)),
      );
      return pageFrom(visible, limit, ({ id }) => id);
    },
  );

  app.delete(
    "/v1/policies/:id",
    {
      config: { role: "admin", audit: "policy.removed" },
      schema: {
        summary: "Remove a policy",
        tags,
        params: z.object({ id: textSchema }),
        response: { 204: z.undefined() },
      },
    },
    async ({ caller, params: { id }, describeChange }, reply) => {
      const before = await POLICIES.get(database.query, caller.project, id);
      if (!before) throw notFound("this project has no policy with that id");
      await advisor.setPolicy(caller.project, id, null);
      describeChange({ before });
      return reply.code(204).send();
    },
  );
}
