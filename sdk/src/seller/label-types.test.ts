// Tests are not type-checked, so this one hands the manual's examples of labels to the compiler.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const page = readFileSync(join(import.meta.dirname, "../../../docs/sellers.md"), "utf8");
const lineWith = (call: string) => page.split("\n").find((line) => line.startsWith(call));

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

test("the manual's labels for Hono and Fastify compile without annotations", () => {
  const [hono, fastify] = [lineWith("app.use(traceHono("), lineWith("app.register(traceFastify(")];
  expect([hono, fastify]).not.toContain(undefined);
  const source = `
    import { traceFastify, traceHono } from "./index.ts";
    declare const tollbook: import("../tollbook.ts").Tollbook;
    declare const armOf: (customer: unknown) => string;
    (app: import("hono").Hono) => {
      ${hono}
    };
    (app: import("fastify").FastifyInstance) => {
      ${fastify}
    };`;
  expect(describeIssues(source)).toEqual([]);
});
