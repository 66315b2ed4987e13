#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { OperatorError } from "../schemas/basics/errors.ts";
import { NotFoundError } from "./client.ts";
import { StdoutClosedError } from "./commands/output.ts";
import { EXIT, program } from "./program.ts";
import { log } from "./terminal.ts";
import { UsageError } from "./usage-error.ts";

// The HTTP parser of `fetch` is WebAssembly. By default V8 starts to optimise it at the first answer, and Node waits
// for that before it exits, which slows every short command. With this, only a busy process optimises it.
setFlagsFromString("--wasm-tiering-budget=1000000000");

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof OperatorError) {
    log(error.message);
    process.exitCode =
      error instanceof NotFoundError ? EXIT.notFound : error instanceof UsageError ? EXIT.misused : EXIT.failed;
  } else if (!(error instanceof StdoutClosedError)) throw error;
}
