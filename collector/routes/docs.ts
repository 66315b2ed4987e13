// Swagger UI on /openapi.json. Only the files of @fastify/swagger-ui are used: its plugin would load at every start,
// and its page sends "Try it out" past a reverse proxy's path.
import { createRequire } from "node:module";
import { dirname } from "node:path";
import files from "@fastify/static";
import type { App } from "../dependencies.ts";
import { securityHeaders } from "../security-headers.ts";

const FILES = ["swagger-ui-bundle.js", "swagger-ui.css"];

const HEADERS = securityHeaders("img-src 'self' data:");

// Every address is relative, so the page works under any path.
const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Tollbook API</title>
<link rel="icon" href="favicon.svg">
<link rel="stylesheet" href="docs/swagger-ui.css">
<script defer src="docs/swagger-ui-bundle.js"></script>
<script defer src="docs/start.js"></script>
<main id="api"></main>
<noscript>This page needs JavaScript. <a href="openapi.json">openapi.json</a> has the same content.</noscript>
</html>
`;

const START = `fetch("openapi.json")
  .then((response) => (response.ok ? response.json() : Promise.reject(new Error("HTTP " + response.status))))
  .then((spec) => {
    const servers = [{ url: new URL(".", location.href).href.slice(0, -1) }];
    SwaggerUIBundle({ dom_id: "#api", spec: { ...spec, servers }, deepLinking: true, validatorUrl: null });
  })
  .catch((error) => {
    document.getElementById("api").textContent = "Cannot show openapi.json: " + error.message;
  });
`;

const folder = (): string =>
  dirname(createRequire(import.meta.url).resolve("@fastify/swagger-ui/static/swagger-ui.css"));

export function docsRoutes(app: App): void {
  app.register(async (scope) => {
    scope.addHook("onRequest", async (_request, reply) => {
      reply.headers(HEADERS);
    });
    await scope.register(files, { root: folder(), serve: false, cacheControl: false });
    const hidden = { schema: { hide: true } };
    scope.get("/docs", hidden, (_request, reply) => reply.type("text/html; charset=utf-8").send(PAGE));
    scope.get("/docs/", hidden, (_request, reply) => reply.redirect("../docs"));
    scope.get("/docs/start.js", hidden, (_request, reply) => reply.type("text/javascript; charset=utf-8").send(START));
    for (const name of FILES) scope.get(`/docs/${name}`, hidden, (_request, reply) => reply.sendFile(name));
  });
}
