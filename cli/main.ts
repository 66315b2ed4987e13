#!/usr/bin/env node
import { Command } from "commander";
import { description, version } from "../package.json";
import { Refusal } from "../schemas/failure.ts";
import { log } from "./terminal.ts";

const program = new Command("tollbook").description(description).version(version).showHelpAfterError();

// Each command loads its own code, so that a client command starts quickly and needs no ClickHouse.
program
  .command("serve")
  .description("run the collector and the worker in one process")
  .action(async () => (await import("./serve.ts")).serve());

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof Refusal)) throw error;
  log(error.message);
  process.exitCode = 1;
}
