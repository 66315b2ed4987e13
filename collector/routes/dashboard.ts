import { fileURLToPath } from "node:url";
import files from "@fastify/static";
import type { App } from "../dependencies.ts";
import { securityHeaders } from "../security-headers.ts";

/** The build puts it beside the server's own code. */
const ROOT = fileURLToPath(new URL("dashboard", import.meta.url));

const HEADERS = securityHeaders("img-src 'self'", "font-src 'self'", "require-trusted-types-for 'script'");

export function dashboardRoutes(app: App): void {
  app.register(async (scope) => {
    scope.addHook("onRequest", async ({ url }, reply) => {
      reply.headers(HEADERS);
      // An asset's name holds the hash of its content.
      if (url.startsWith("/assets/")) reply.header("cache-control", "public, max-age=31536000, immutable");
    });
    await scope.register(files, { root: ROOT, serve: false, cacheControl: false });
    const hidden = { schema: { hide: true } };
    scope.get("/", hidden, (_request, reply) => reply.sendFile("index.html"));
    scope.get("/favicon.svg", hidden, (_request, reply) => reply.sendFile("favicon.svg"));
    scope.get<{ Params: { name: string } }>("/assets/:name", hidden, ({ params }, reply) =>
      reply.sendFile(params.name, `${ROOT}/assets`),
    );
  });
}
