import { statusSchema } from "../../schemas/api/status.ts";
import { DAY } from "../../schemas/basics/time-units.ts";
import { readArrivals } from "../../store/index.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { scopeOf } from "../scope.ts";
export function statusRoutes(app: App, { database, eventSink, version }: RouteDependencies): void {
  app.get(
    "/v1/status",
    {
      config: { role: "agent" },
      schema: {
        summary: "The clock, the queue, and how whole each side's events are",
        tags: ["health"],
        response: { 200: statusSchema },
      },
    },
    async ({ caller }) => {
      const scope = scopeOf(caller, { from: Date.now() - DAY });
      const buyer = await readArrivals(database.query, { ...scope, side: "buyer" });
      const seller = await readArrivals(database.query, { ...scope, side: "seller" });
      const { batches, since, setAside } = await eventSink.backlog();
      const serverTime = Date.now();
      return {
        version,
        serverTime,
        queue: { batches, lagMs: since === null ? 0 : serverTime - since, setAside },
        buyer,
        seller,
      };
    },
  );
}
