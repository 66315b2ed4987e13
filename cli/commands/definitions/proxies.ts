// `run` and `proxy`, which trace programs from outside.
import type { Command } from "commander";
import { DAY } from "../../../schemas/basics/time-units.ts";
import { examples, withServerOptions } from "../options.ts";

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** `buyer` begins the help of the options that only a buyer has. */
const withTracingOptions = (command: Command, buyer: string, timeoutMs: number): Command =>
  command
    .option("--timeout <ms>", "how long a host may be silent before its answer begins", `${timeoutMs}`)
    .option("--capability <name>", "label the endpoints with what they are for")
    .option("--variant <name>", "label the payments with the arm of a price experiment")
    .option("--tag <key=value>", "tag every payment; repeat it for more tags", repeated)
    .option("--agent <id>", `${buyer}who is paying; budgets go by it`)
    .option("--deny-on <codes>", `${buyer}the advice codes that deny, comma-separated, or none (default: unreliable)`)
    .option("--on-unavailable <action>", `${buyer}pay or deny without advice (default: deny if refused or budgeted)`)
    .option(
      "--approval-timeout <ms>",
      `${buyer}how long a request waits for a person to approve its payment (default: 0)`,
    )
    .option(
      "--advice-timeout <ms>",
      `${buyer}how long to wait for advice (default: 5000 at first and where a timeout denies, else 500)`,
    );

export function declareProxyCommands(program: Command): void {
  // All that follows the command's name is the command's, such as curl's `--url`, also where `--` was left out.
  const run = withServerOptions(program.enablePositionalOptions().command("run"))
    .passThroughOptions()
    .description("run any program, and trace, advise and budget what it and its children pay")
    .argument("<command...>", "the program and its arguments, after --")
    .option(
      "--bypass <hosts>",
      "hosts to tunnel unread, comma-separated, such as db.example.com,*.example.org",
      repeated,
    );
  withTracingOptions(run, "", DAY)
    .addHelpText("after", examples("run --agent researcher --tag customer=acme -- python agent.py"))
    .action(async (command, options) => (await import("../../run/run.ts")).run(command, options));

  const proxy = withServerOptions(program.command("proxy"))
    .description("trace a buyer or a seller of one API, in any language")
    .requiredOption("--target <url>", "the paid API: the only place that requests go to")
    .option(
      "--side <side>",
      "whose payments these are: buyer or seller (default: seller; buyer with a buyer's option or an agent's key)",
    )
    .option("--host <host>", "the address to listen on", "127.0.0.1")
    .option("--port <port>", "the port to listen on; 0 takes any free one", "8402");
  withTracingOptions(proxy, "buyer: ", 300_000)
    .option("--origin <url>", "seller: the address that buyers call (default: from each request's headers)")
    .option("--preserve-host", "seller: send the public Host to the target, in place of its own")
    .action(async (options) => (await import("../../proxy/proxy.ts")).proxy(options));
}
