// Every command, with its arguments and help.
import { Argument, Command } from "commander";
import { description, version } from "../package.json";
import { declareClientCommands } from "./commands/definitions/index.ts";
import { declareProxyCommands } from "./commands/definitions/proxies.ts";
import { clientCommand, examples, withServerOptions } from "./commands/options.ts";
import { settingsHelp } from "./settings-help.ts";

export const EXIT = { failed: 1, misused: 2, notFound: 3 };

export const program = new Command("tollbook")
  .description(description)
  .version(version)
  .showHelpAfterError("(--help shows how to use it)")
  .addHelpText("after", "\nExit codes: 0 done, 1 failed, 2 a wrong command line, 3 what was named does not exist")
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : EXIT.misused));

const DATA_DIR_OPTION = ["--data-dir <folder>", "the embedded store's folder, in place of TOLLBOOK_DATA_DIR"] as const;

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
    .option("--host <host>", "the address to listen on, in place of TOLLBOOK_HOST")
    .option("--port <port>", `the port, in place of ${role === "worker" ? "TOLLBOOK_WORKER_PORT" : "TOLLBOOK_PORT"}`)
    .option(...DATA_DIR_OPTION)
    .addHelpText("after", settingsHelp)
    .action(async (options) => (await import("./server/run.ts")).run(role, options));
}

program
  .command("queue")
  .description("show what waits in Redis and what was set aside")
  .addArgument(new Argument("[action]", "queue all that was set aside again").choices(["retry"]))
  .option("--json", "print JSON, for programs")
  .action(async (action, options) => (await import("./server/queue.ts")).queue(action, options));

/** A command that opens the store itself. */
const storeCommand = (name: string): Command =>
  program
    .command(name)
    .option(...DATA_DIR_OPTION)
    .on("option:data-dir", (folder: string) => Object.assign(process.env, { TOLLBOOK_DATA_DIR: folder }));

storeCommand("rebuild")
  .description("make all that is derived again from the events; stop an embedded server first")
  .option("--json", "print JSON, for programs")
  .action(async (options) => (await import("./server/rebuild.ts")).rebuild(options));

storeCommand("repair")
  .description("check every file of the store, and repair what is derived; stop an embedded server first")
  .option("--accept-loss", "go on without damaged events, keys, budgets or other settings; their files are kept aside")
  .option("--json", "print JSON, for programs")
  .action(async (options) => (await import("./server/repair.ts")).repair(options));

storeCommand("backup")
  .description("write every project's events, keys, budgets and other settings to a file")
  .argument("<file>", "the file to write")
  .option(
    "--url <url>",
    "ask this running server; without it, the store is read and an embedded server must be stopped",
  )
  .option("--key <key>", "the owner's key, for --url (default: TOLLBOOK_API_KEY)")
  .option("--json", "print JSON, for programs")
  .action(async (file, options) => (await import("./server/backup.ts")).backup(file, options));

storeCommand("restore")
  .description("fill an empty store from a backup, before any server runs on it")
  .argument("<file>", "a file that `tollbook backup` wrote")
  .option("--json", "print JSON, for programs")
  .action(async (file, options) => (await import("./server/restore.ts")).restore(file, options));

clientCommand("doctor", program)
  .description(
    "check the address, store, key, role, clock, queue, each side's events and the nodes, and say what to fix",
  )
  .action(async (options) => (await import("./doctor/doctor.ts")).doctor(options));

declareClientCommands(program);

withServerOptions(program.command("mcp"))
  .description("give an agent advice, alternatives, its spending, budget and approvals as MCP tools, over stdio")
  .option("--agent <id>", "whose spending and budget to read (default: the key's agent, else the whole project)")
  .addHelpText("after", examples("mcp --agent researcher"))
  .action(async (options) => (await import("./mcp/server.ts")).serveTools(options, version));

declareProxyCommands(program);
