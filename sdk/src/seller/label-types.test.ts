import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

function describeIssues(source: string): string[] {
  const name = join(import.meta.dirname, "example.ts");
  const options = {
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    module: ts.ModuleKind.NodeNext,
    types: [],
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => (file === name ? source : ts.sys.readFile(file));
  const program = ts.createProgram([name], options, host);
  return ts
    .getPreEmitDiagnostics(program, program.getSourceFile(name))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
}

test("labels for Hono and Fastify compile without annotations", () => {
  const source = `
    import { traceFastify, traceHono } from "./index.ts";
    declare const tollbook: import("../tollbook.ts").Tollbook;
    declare const armOf: (customer: unknown) => string;
    (app: import("hono").Hono) => {
      app.use(traceHono(tollbook, (c) => ({ capability: "weather", variant: c.req.query("plan") })));
    };
    (app: import("fastify").FastifyInstance) => {
      app.register(traceFastify(tollbook, { variant: (request) => armOf(request.headers["x-customer"]) }));
    };`;
  expect(describeIssues(source)).toEqual([]);
});
