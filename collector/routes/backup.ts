import { pipeline } from "node:stream";
import { createGzip } from "node:zlib";
import { z } from "zod";
import { encodeBackup, readBackupPages } from "../../store/index.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { watchDownloads } from "../downloads.ts";
import { forbidden } from "../errors.ts";
import { OWNER } from "../keyring.ts";

const schema = {
  summary: "Back up the whole store",
  description: "Every project's events, keys, budgets and other settings, for `tollbook restore`. Owner's key only.",
  tags: ["events"],
  response: {
    200: { description: "A backup file", content: { "application/gzip": { schema: z.unknown() } } },
  },
};

export function backupRoutes(app: App, { database, journal, log }: RouteDependencies): void {
  const watched = watchDownloads(app, log, "a backup");

  app.get("/v1/backup", { config: { role: "admin" }, schema, exposeHeadRoute: false }, async ({ caller }, reply) => {
    if (caller.id !== OWNER) throw forbidden("a backup holds every project, so it needs the owner's key");
    // A failure ends the gzip stream with its error, which is logged and cuts the connection.
    const file = pipeline(encodeBackup(readBackupPages(database.bulk, journal)), createGzip(), () => {});
    return reply.header("cache-control", "no-store").type("application/gzip").send(watched(file));
  });
}
