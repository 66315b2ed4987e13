import { z } from "zod";
import { bankCsvOf, groupsCsvOf } from "../../rules/index.ts";
import { pageOf, pageQuerySchema } from "../../schemas/api/api-common.ts";
import { monthSchema, statementGroupingSchema, statementSchema } from "../../schemas/payments/statement.ts";
import { readClosings, type StoredKey } from "../../store/index.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { forbidden } from "../errors.ts";
import { pageFrom, readCursor } from "../paging.ts";
import { closeMonth } from "../statements/close-month.ts";
import { readStatement, statementOf } from "../statements/read-statement.ts";

const tags = ["statements"];

function projectOf({ project, agentId }: StoredKey): string {
  if (agentId !== null) throw forbidden(`a statement is of all agents, and this key acts only as agent "${agentId}"`);
  return project;
}

export function statementRoutes(app: App, dependencies: RouteDependencies): void {
  const { database } = dependencies;

  app.post(
    "/v1/statements",
    {
      config: { role: "admin", audit: "statement.closed", writeLock: { strict: true } },
      schema: {
        summary: "Close a UTC month that is over; this cannot be undone",
        tags,
        body: z.object({ month: monthSchema }),
        response: { 201: statementSchema },
      },
    },
    async ({ caller, body, describeChange }, reply) => {
      const statement = await closeMonth(dependencies, projectOf(caller), body.month);
      describeChange({ target: body.month, after: statement });
      reply.code(201);
      return statement;
    },
  );

  app.get(
    "/v1/statements",
    {
      config: { role: "agent" },
      schema: {
        summary: "List the closed months, newest first",
        tags,
        querystring: pageQuerySchema,
        response: { 200: pageOf(statementSchema) },
      },
    },
    async ({ caller, query: { limit, cursor } }) => {
      const before = readCursor(cursor, monthSchema);
      const closings = await readClosings(database.bulk, projectOf(caller));
      const left = closings.filter(({ month }) => before === undefined || month < before).reverse();
      return pageFrom(left.map(statementOf), limit, ({ month }) => month);
    },
  );

  app.get(
    "/v1/statements/:month",
    {
      config: { role: "agent" },
      schema: {
        summary: "A closed month's statement, or the preview of an open one",
        tags,
        params: z.object({ month: monthSchema }),
        querystring: z.object({
          groupBy: statementGroupingSchema.optional(),
          format: z.enum(["json", "csv", "bank"]).default("json").meta({
            description: "`csv` gives the groups, by default of agents. `bank` has one line for each host",
          }),
        }),
        response: { 200: statementSchema },
      },
    },
    async ({ caller, params: { month }, query: { groupBy, format } }, reply) => {
      const grouping = ({ json: groupBy, csv: groupBy ?? "agent", bank: "host" } as const)[format];
      const statement = await readStatement(database.bulk, projectOf(caller), month, grouping);
      if (format === "json") return statement;
      const name = `statement-${month}-${format === "bank" ? "bank" : grouping}${statement.closed ? "" : "-preview"}`;
      return reply
        .type("text/csv; charset=utf-8")
        .header("content-disposition", `attachment; filename="${name}.csv"`)
        .header("cache-control", "no-store")
        .send((format === "bank" ? bankCsvOf : groupsCsvOf)(statement) as never);
    },
  );
}
