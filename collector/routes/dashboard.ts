import { fileURLToPath } from "node:url";
import files from "@fastify/static";
import type { App } from "../parts.ts";

/** The build puts it beside the server's own code. */
const ROOT = fileURLToPath(new URL("dashboard", import.meta.url));

const POLICY = [
  "default-src 'none'",
  ...["script", "style", "img", "font", "connect"].map((kind) => `${kind}-src 'self'`),
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join("; ");

export function dashboardRoutes(app: App): void {
  app.register(async (scope) => {
    scope.addHook("onRequest", async ({ url }, reply) => {
      reply.headers({
        "content-security-policy": POLICY,
        "x-content-type-options": "nosniff",
        "referrer-policy": "no-referrer",
        // An asset's name holds the hash of its content.
        "cache-control": url.startsWith("/assets/") ? "public, max-age=31536000, immutable" : "no-cache",
      });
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
