import { z } from "zod";
import { distinctInOrder, fold } from "../../rules/fold.ts";
import { pageOf, pageQuerySchema } from "../../schemas/answer.ts";
import { isChallenge } from "../../schemas/books.ts";
import { paymentDetailSchema, paymentFilterSchema, paymentOf, paymentSchema } from "../../schemas/payment.ts";
import { readEventsOf } from "../../store/events.ts";
import { listPayments } from "../../store/payments/list.ts";
import { notFound } from "../errors.ts";
import { pageFrom, readCursor } from "../paging.ts";
import type { App, RouteParts } from "../parts.ts";
import { scopeOf } from "../scope.ts";

const positionSchema = z.tuple([z.int(), z.string()]);

export function paymentRoutes(app: App, { database, assets }: RouteParts): void {
  app.get(
    "/v1/payments",
    {
      config: { role: "agent" },
      schema: {
        summary: "List payments, newest first",
        tags: ["payments"],
        querystring: paymentFilterSchema.extend(pageQuerySchema.shape),
        response: { 200: pageOf(paymentSchema) },
      },
    },
    async ({ caller, query: { limit, cursor, ...filter } }) => {
      const scope = scopeOf(caller, filter);
      const after = readCursor(cursor, positionSchema);
      const entries = await listPayments(database.query, scope, { limit: limit + 1, after });
      const { items, next } = pageFrom(entries, limit, ({ startedAt, id }) => [startedAt, id]);
      return { items: items.map((entry) => paymentOf(entry, scope.now)), next };
    },
  );

  app.get(
    "/v1/payments/:id",
    {
      config: { role: "agent" },
      schema: {
        summary: "One payment, with its events",
        tags: ["payments"],
        params: z.object({ id: z.string() }),
        response: { 200: paymentDetailSchema },
      },
    },
    // Folded afresh, which costs less than finding its row, and shows exactly what these events say.
    async ({ caller, params: { id } }) => {
      const read = (ids: string[]) => readEventsOf(database.query, caller.project, new Set(ids));
      const all = (await read([id])).filter((event) => !isChallenge(event));
      const traceIds = all.map((event) => event.traceId);
      const sellerTraceIds = all.flatMap(({ metadata: { sellerTraceId } }) =>
        typeof sellerTraceId === "string" ? sellerTraceId : [],
      );
      const challenges = (await read([...traceIds, ...sellerTraceIds])).filter(isChallenge);
      const inTraces = challenges.filter((event) => traceIds.includes(event.traceId));
      const entry = all.length > 0 ? fold(id, all, inTraces, assets) : null;
      if (!entry || entry.memory || (caller.agentId !== null && entry.agentId !== caller.agentId)) {
        throw notFound("this project has no payment with that id");
      }
      const issued = challenges.filter((event) => event.eventType === "402_ISSUED");
      const shown = [...all, ...inTraces, ...issued].filter((event) => !entry.trusted || event.trusted !== false);
      return { ...paymentOf(entry, Date.now()), events: distinctInOrder(shown) };
    },
  );
}
