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

/** A command that is a client of the REST API. */
const clientCommand = (name: string): Command =>
  program
    .command(name)
    .option("--url <url>", "where Tollbook listens (default: TOLLBOOK_URL, else http://127.0.0.1:8787)")
    .option("--key <key>", "the API key (default: TOLLBOOK_API_KEY)")
    .option("--json", "print JSON, for programs");

clientCommand("discover")
  .description("store a facilitator's Bazaar list, so that endpoints never paid can be found")
  .argument("<url>", "the facilitator, or its list")
  .option("--capability <name>", "label the endpoints with what they are for")
  .option("--match <text>", "label only those whose URL or description holds the text; with no label, store only those")
  .action(async (url, options) => (await import("./discover.ts")).discover(url, options));

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof Refusal)) throw error;
  log(error.message);
  process.exitCode = 1;
}
