import { z } from "zod";
import { pageOf, pageQuerySchema, textSchema } from "../../schemas/api/api-common.ts";
import { openHoldSchema } from "../../schemas/budgets/hold.ts";
import { tagFilterSchema } from "../../schemas/payments/tag-schemas.ts";
import { agentFor } from "../authentication.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { notFound } from "../errors.ts";
import { pageFrom, readCursor } from "../paging.ts";

const tags = ["budgets"];
const positionSchema = z.object({ takenAt: z.iso.datetime(), id: z.string() });

export function holdRoutes(app: App, { ledger }: RouteDependencies): void {
  app.get(
    "/v1/holds",
    {
      config: { role: "agent" },
      schema: {
        summary: "List the holds that no payment has replaced, oldest first",
        tags,
        querystring: pageQuerySchema.extend({ agentId: textSchema.optional(), tag: tagFilterSchema.optional() }),
        response: { 200: pageOf(openHoldSchema) },
      },
    },
    async ({ caller, query: { agentId, tag, limit, cursor } }) => {
      const query = {
        agentId: agentFor(caller, agentId),
        tag,
        after: readCursor(cursor, positionSchema),
        limit: limit + 1,
      };
      return pageFrom(await ledger.listHolds(caller.project, query), limit, ({ takenAt, id }) => ({ takenAt, id }));
    },
  );

  app.delete(
    "/v1/holds/:id",
    {
      config: { role: "admin", audit: "hold.freed" },
      schema: {
        summary: "Free a hold, as after its buyer has died; a payment that is reported later still counts",
        tags,
        params: z.object({ id: z.string() }),
        response: { 204: z.undefined() },
      },
    },
    async ({ caller, params: { id }, describeChange }, reply) => {
      const hold = await ledger.freeHold(caller.project, id);
      if (!hold) throw notFound("there is no such open hold: it may have been freed, or replaced by its payment");
      const { agentId, live, test, at } = hold;
      const takenAt = new Date(at).toISOString();
      describeChange({ before: { agentId: agentId || null, tags: hold.tags, liveUsd: live, testUsd: test, takenAt } });
      return reply.code(204).send();
    },
  );
}
