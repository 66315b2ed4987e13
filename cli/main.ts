#!/usr/bin/env node
import { Argument, Command } from "commander";
import { description, version } from "../package.json";
import { Refusal } from "../schemas/failure.ts";
import { log } from "./terminal.ts";

const program = new Command("tollbook").description(description).version(version).showHelpAfterError();

// Each command loads its own code, so that a client command starts quickly and needs no ClickHouse.
const ROLES = {
  serve: "run the collector and the worker in one process",
  collector: "run the REST API alone, on Redis and a ClickHouse server",
  worker: "run a worker alone, on Redis and a ClickHouse server",
};
for (const role of ["serve", "collector", "worker"] as const) {
  program
    .command(role)
    .description(ROLES[role])
    .action(async () => (await import("./server/run.ts")).run(role));
}

program
  .command("queue")
  .description("show what waits in Redis and what was set aside")
  .addArgument(new Argument("[action]", "queue all that was set aside again").choices(["retry"]))
  .option("--json", "print JSON, for programs")
  .action(async (action, options) => (await import("./server/queue.ts")).queue(action, options));

program
  .command("rebuild")
  .description("make all that is derived again from the events; stop an embedded server first")
  .option("--json", "print JSON, for programs")
  .action(async (options) => (await import("./server/rebuild.ts")).rebuild(options));

/** A command that is a client of the REST API. */
const clientCommand = (name: string, parent = program, isDefault = false): Command =>
  parent
    .command(name, { isDefault })
    .option("--url <url>", "where Tollbook listens (default: TOLLBOOK_URL, else http://127.0.0.1:8787)")
    .option("--key <key>", "the API key (default: TOLLBOOK_API_KEY)")
    .option("--json", "print JSON, for programs");

const keys = program.command("keys").description("list, create and revoke API keys");
clientCommand("list", keys, true)
  .description("list the keys that are in force")
  .option("--project <name>", "for the owner: another project, or * for all")
  .action(async (options) => (await import("./keys.ts")).listKeys(options));
clientCommand("create", keys)
  .description("make a key, and show it once")
  .requiredOption("--role <role>", "public, ingest, agent or admin")
  .option("--agent <id>", "the key acts only as this agent, and only as a buyer")
  .option("--project <name>", "for the owner: another project")
  .action(async (options) => (await import("./keys.ts")).createKey(options));
clientCommand("revoke", keys)
  .description("revoke a key")
  .argument("<id>", "its id, as the list shows it")
  .action(async (id, options) => (await import("./keys.ts")).revokeKey(id, options));

clientCommand("export")
  .description("write the project's events as NDJSON, for a backup or a move; needs an admin key")
  .option("-o, --out <file>", "write to a file, gzipped if it ends in .gz (default: stdout)")
  .action(async (options) => (await import("./transfer/export.ts")).exportEvents(options));
clientCommand("import")
  .description("read events into the project; doing it twice changes nothing; needs an admin key")
  .argument("<file>", "JSON or NDJSON, plain or gzipped; - for stdin")
  .action(async (file, options) => (await import("./transfer/import.ts")).importEvents(file, options));

clientCommand("discover")
  .description("store a facilitator's Bazaar list, so that endpoints never paid can be found")
  .argument("<url>", "the facilitator, or its list")
  .option("--capability <name>", "label the endpoints with what they are for")
  .option("--match <text>", "label only those whose URL or description holds the text; with no label, store only those")
  .action(async (url, options) => (await import("./discover.ts")).discover(url, options));

program
  .command("proxy")
  .description("trace a buyer or a seller that is written in any language")
  .requiredOption("--target <url>", "the paid API: the only place that requests go to")
  .option("--side <side>", "whose payments these are: buyer or seller (default: seller; buyer with a buyer's option)")
  .option("--host <host>", "the address to listen on", "127.0.0.1")
  .option("--port <port>", "the port to listen on; 0 takes any free one", "8402")
  .option("--timeout <ms>", "how long the target may be silent before its answer begins", "300000")
  .option("--capability <name>", "label the endpoints with what they are for")
  .option("--variant <name>", "label the payments with the arm of a price experiment")
  .option("--agent <id>", "buyer: who is paying; budgets go by it")
  .option("--deny-on <codes>", "buyer: the advice codes that deny, comma-separated, or none (default: unreliable)")
  .option("--on-unavailable <action>", "buyer: pay or deny without advice (default: pay, until a budget is seen)")
  .option("--advice-timeout <ms>", "buyer: how long to wait for advice (default: 500)")
  .option("--origin <url>", "seller: the address that buyers call (default: from each request's headers)")
  .option("--preserve-host", "seller: send the public Host to the target, in place of its own")
  .option("--url <url>", "where Tollbook listens (default: TOLLBOOK_URL, else http://127.0.0.1:8787)")
  .option("--key <key>", "the API key (default: TOLLBOOK_API_KEY)")
  .action(async (options) => (await import("./proxy/proxy.ts")).proxy(options));

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof Refusal)) throw error;
  log(error.message);
  process.exitCode = 1;
}
