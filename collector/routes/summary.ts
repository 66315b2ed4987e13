import { paymentFilterSchema } from "../../schemas/payments/payment.ts";
import { groupingSchema, savingsSchema, summarySchema } from "../../schemas/payments/summary.ts";
import { readSavings, summarisePayments } from "../../store/index.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { scopeOf } from "../scope.ts";

export function summaryRoutes(app: App, { database }: RouteDependencies): void {
  app.get(
    "/v1/savings",
    {
      config: { role: "agent" },
      schema: {
        summary: "An estimate of the loss that advice prevented",
        tags: ["payments"],
        querystring: paymentFilterSchema.pick({ from: true, to: true, agentId: true, tag: true, endpoint: true }),
        response: { 200: savingsSchema },
      },
    },
    ({ caller, query }) => readSavings(database.query, scopeOf(caller, query)),
  );

  app.get(
    "/v1/summary",
    {
      config: { role: "agent" },
      schema: {
        summary: "Spend, waste, doubt and revenue, with live and test money apart",
        tags: ["payments"],
        querystring: paymentFilterSchema.extend({ groupBy: groupingSchema.optional() }),
        response: { 200: summarySchema },
      },
    },
    ({ caller, query: { groupBy, ...filter } }) => summarisePayments(database.query, scopeOf(caller, filter), groupBy),
  );
}
