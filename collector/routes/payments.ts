import { z } from "zod";
import {
  challengeFilterFor,
  challengesNear,
  distinctInOrder,
  eventsOfPayment,
  fold,
  indexTraces,
} from "../../rules/index.ts";
import { pageOf, pageQuerySchema } from "../../schemas/api-common.ts";
import { paymentDetailSchema, paymentFilterSchema, paymentOf, paymentSchema } from "../../schemas/payment.ts";
import { reportedId } from "../../schemas/payment-id.ts";
import { isChallenge } from "../../schemas/stored-event.ts";
import { KEY_LIMITS, listPayments, readEventsOf } from "../../store/index.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { notFound } from "../errors.ts";
import { pageFrom, readCursor } from "../paging.ts";
import { scopeOf } from "../scope.ts";
import { createCsvSender } from "./payments-csv.ts";

const positionSchema = z.tuple([z.int(), z.string()]);
const formatSchema = z
  .enum(["json", "csv"])
  .default("json")
  .meta({ description: "`csv` gives every matching payment, whatever `limit` and `cursor` say" });

export function paymentRoutes(app: App, parts: RouteDependencies): void {
  const { database, assets } = parts;
  const sendCsv = createCsvSender(app, parts);

  app.get(
    "/v1/payments",
    {
      config: { role: "agent" },
      schema: {
        summary: "List payments, newest first",
        tags: ["payments"],
        querystring: paymentFilterSchema.extend({ ...pageQuerySchema.shape, format: formatSchema }),
        response: {
          200: {
            description: "A page, or with `format=csv` a file",
            content: { "application/json": { schema: pageOf(paymentSchema) }, "text/csv": { schema: z.unknown() } },
          },
        },
      },
    },
    async ({ caller, query: { limit, cursor, format, ...filter } }, reply) => {
      const scope = scopeOf(caller, filter);
      if (format === "csv") return sendCsv(reply, scope);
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
      const underKey = (await read([reportedId(id)])).filter((event) => !isChallenge(event));
      const own = eventsOfPayment(id, underKey);
      const traceIds = [...new Set(own.map((event) => event.traceId))].slice(0, KEY_LIMITS.traces);
      const sellerTraceIds = new Set(
        own.flatMap(({ metadata: { sellerTraceId } }) => (typeof sellerTraceId === "string" ? sellerTraceId : [])),
      );
      const challenges = (await read([...traceIds, ...[...sellerTraceIds].slice(0, KEY_LIMITS.traces)])).filter(
        isChallenge,
      );
      const answered = challengesNear(own, indexTraces(challenges));
      const entry = fold(id, underKey, answered, assets);
      if (!entry || entry.memory || (caller.agentId !== null && entry.agentId !== caller.agentId)) {
        throw notFound("this project has no payment with that id");
      }
      const issued = challenges
        .filter((event) => event.eventType === "402_ISSUED" && sellerTraceIds.has(event.traceId))
        .filter(challengeFilterFor(own))
        .filter((event) => !entry.trusted || event.trusted !== false);
      return { ...paymentOf(entry, Date.now()), events: distinctInOrder([...own, ...answered, ...issued]) };
    },
  );
}
