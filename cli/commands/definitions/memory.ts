// The arguments and help of the commands about histories and feedback.
import { Argument, type Command, Option } from "commander";
import { clientCommand, examples, timeOf, withServerOptions } from "../options.ts";

const withHistoryScope = (command: Command): Command =>
  command
    .option("--from <time>", "ISO 8601, or an age such as 7d (default: the first payment)", timeOf)
    .option("--to <time>", "the first start that is left out (default: now)", timeOf)
    .addOption(
      new Option("--money <kind>", "live or test money (default: live, if there is any)").choices(["live", "test"]),
    );

const datesOption = (): Option =>
  new Option("--dates <order>", "how to read a date such as 01/02/2026").choices(["day-first", "month-first"]);

export function declareMemory(program: Command): void {
  const commands = (): Promise<typeof import("../../memory/memory.ts")> => import("../../memory/memory.ts");
  const memory = program
    .command("memory")
    .description("share outcomes with other projects, so that advice knows an endpoint before its first call")
    .addHelpText("after", examples("memory export -o ours.csv", "memory import theirs.csv --name partner"));
  clientCommand("list", memory, true)
    .description("list the imported histories")
    .action(async (options) => (await commands()).listMemory(options));
  withHistoryScope(withServerOptions(memory.command("export")))
    .description("write the project's outcomes as a history file, with no agent, payer, transaction or exact time")
    .option("-o, --out <file>", "write to a file (default: stdout)")
    .action(async (options) => (await commands()).exportMemory(options));
  clientCommand("import", memory)
    .description("take someone else's history as evidence for advice; needs an admin key")
    .argument("<file>", "CSV with the columns time, url, payTo, status, delivered, charged; - for stdin")
    .requiredOption("--name <name>", "what to call it; an import under the same name is replaced")
    .addOption(datesOption())
    .action(async (file, options) => (await commands()).importMemory(file, options));
  clientCommand("remove", memory)
    .description("forget an imported history; needs an admin key")
    .argument("<name>", "as the list shows it")
    .action(async (name, options) => (await commands()).removeMemory(name, options));

  withHistoryScope(clientCommand("backtest", program))
    .description("show what advice would have saved and blocked")
    .argument("[file]", "a history file, which needs no server (default: the project's own payments)")
    .addOption(datesOption())
    .action(async (file, options) => (await import("../../memory/backtest.ts")).runBacktest(file, options));

  withServerOptions(program.command("feedback"))
    .description("print a seller's or an agent's record as on-chain feedback, for you to sign and submit")
    .addArgument(new Argument("<subject>", "who is rated").choices(["seller", "agent"]))
    .argument("<name>", "the seller's endpoint, or the agent's id or address")
    .requiredOption("--id <id>", "the rated party's id in the identity registry")
    .addOption(new Option("--format <format>", "the standard").choices(["erc8004", "arc8004"]).default("erc8004"))
    .option("--registry <address>", "for erc8004: the identity registry, as eip155:CHAIN:ADDRESS")
    .action(async (subject, name, options) =>
      (await import("../../memory/feedback.ts")).feedback(subject, name, options),
    );
}
