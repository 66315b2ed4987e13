#!/usr/bin/env node
import { OperatorError } from "../schemas/basics/errors.ts";
import { NotFoundError } from "./client.ts";
import { StdoutClosedError } from "./commands/output.ts";
import { EXIT, program } from "./program.ts";
import { log } from "./terminal.ts";
import { UsageError } from "./usage-error.ts";

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof OperatorError) {
    log(error.message);
    process.exitCode =
      error instanceof NotFoundError ? EXIT.notFound : error instanceof UsageError ? EXIT.misused : EXIT.failed;
  } else if (!(error instanceof StdoutClosedError)) throw error;
}
