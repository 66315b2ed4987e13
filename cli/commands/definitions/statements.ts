import { type Command, Option } from "commander";
import { clientCommand, examples, withPaging } from "../options.ts";

export function declareStatements(program: Command): void {
  const statement = program
    .command("statement")
    .description("close months, and list and show their statements")
    .addHelpText(
      "after",
      examples(
        "statement close 2026-11",
        "statement show 2026-11 --by tag.customer",
        "statement show 2026-11 --bank > november.csv",
      ),
    );
  withPaging(clientCommand("list", statement, true))
    .description("list the closed months, newest first")
    .action(async (options) => (await import("../statements.ts")).listStatements(options));
  clientCommand("show", statement)
    .description("show a closed month, or the preview of an open one")
    .argument("[month]", "such as 2026-11 (default: the last that was closed, else this one)")
    .option("--by <group>", "one row for each agent, host or tag.KEY")
    .addOption(new Option("--csv", "write the groups as CSV, by default of agents").conflicts("json"))
    .addOption(new Option("--bank", "write a CSV for an accounting program").conflicts(["json", "csv", "by"]))
    .action(async (month, options) => (await import("../statements.ts")).showStatement(month, options));
  clientCommand("close", statement)
    .description("close a UTC month that is over; this cannot be undone; needs an admin key")
    .argument("<month>", "such as 2026-11")
    .action(async (month, options) => (await import("../statements.ts")).closeStatement(month, options));
}
