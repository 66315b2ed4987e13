import { z } from "zod";
import { messageOf } from "../../schemas/basics/errors.ts";
import { ping } from "../../store/index.ts";
import type { App, MonitorDependencies } from "../dependencies.ts";
import { HttpError } from "../errors.ts";

const response = { 200: z.object({ status: z.literal("ok") }) };

export function healthRoutes(app: App, { database, eventSink, log }: MonitorDependencies): void {
  const about = (summary: string) => ({ schema: { summary, tags: ["health"], security: [], response } });
  let told = "";
  const away =
    (what: string) =>
    (error: unknown): never => {
      if (told !== what) log(`not ready: ${messageOf(error)}`);
      told = what;
      throw new HttpError(503, "store_unavailable", `${what} does not answer`);
    };

  app.get("/healthz", about("The process is alive"), () => ({ status: "ok" as const }));
  app.get("/readyz", about("The store and the queue answer"), async () => {
    await eventSink.backlog().catch(away("Redis"));
    await ping(database.advice).catch(away("ClickHouse"));
    told = "";
    return { status: "ok" as const };
  });
}
