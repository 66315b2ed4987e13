import { z } from "zod";
import { ping } from "../../store/clickhouse.ts";
import type { App, RouteParts } from "../parts.ts";

const response = { 200: z.object({ status: z.literal("ok") }) };

export function healthRoutes(app: App, { database }: RouteParts): void {
  const about = (summary: string) => ({ schema: { summary, tags: ["health"], security: [], response } });
  app.get("/healthz", about("The process is alive"), () => ({ status: "ok" as const }));
  app.get("/readyz", about("The store answers"), async () => {
    await ping(database.advice);
    return { status: "ok" as const };
  });
  app.get("/openapi.json", { schema: { hide: true } }, () => app.swagger());
}
