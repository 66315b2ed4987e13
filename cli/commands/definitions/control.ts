// The arguments and help of the commands by which an owner acts.
import { type Command, InvalidArgumentError, Option } from "commander";
import { clientCommand, examples, laterTimeOf, withPaging } from "../options.ts";
import { tagFilterOption } from "../tag-options.ts";

const commands = (): Promise<typeof import("../control.ts")> => import("../control.ts");

const EFFECTS = {
  block: "deny what matches all the given options; --agent alone pauses that agent",
  allow: "pay what matches whatever its record, though never past a block or a budget",
};

function onlyOnce(value: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError("It may be given only once: add a policy for each.");
  return value;
}

function declarePolicies(program: Command): void {
  const policies = program
    .command("policies")
    .description("block or allow hosts, endpoints, recipients, networks and agents")
    .addHelpText(
      "after",
      examples("policies block --host '*.example.com'", "policies block --agent researcher --until 2h"),
    );
  withPaging(clientCommand("list", policies, true))
    .description("list the policies")
    .action(async (options) => (await commands()).listPolicies(options));
  for (const effect of ["block", "allow"] as const) {
    clientCommand(effect, policies)
      .description(EFFECTS[effect])
      .option("--host <host>", "a host, or *.example.com for subdomains", onlyOnce)
      .option("--endpoint <url>", "one endpoint", onlyOnce)
      .option("--pay-to <address>", "a recipient", onlyOnce)
      .option("--network <network>", "a network, such as base", onlyOnce)
      .option("--agent <id>", "an agent", onlyOnce)
      .option("--until <time>", "ISO 8601, or a length such as 90m, 24h or 7d (default: for ever)", laterTimeOf)
      .option("--note <text>", "why; a blocked agent is told this")
      .action(async (options) => (await import("../policies.ts")).addPolicy(effect, options));
  }
  clientCommand("remove", policies)
    .description("remove a policy")
    .argument("<id>", "as the list shows it")
    .action(async (id, options) => (await commands()).remove("policies", id, options));
}

function declareAlerts(program: Command): void {
  const alerts = program.command("alerts").description("list and dismiss alerts");
  withPaging(clientCommand("list", alerts, true))
    .description("list alerts, newest first")
    .addOption(new Option("--status <status>", "only these").choices(["open", "resolved"]))
    .action(async (options) => (await commands()).listAlerts(options));
  clientCommand("dismiss", alerts)
    .description("say that an alert needs no more attention")
    .argument("<id>", "as the list shows it")
    .action(async (id, options) => (await commands()).dismissAlert(id, options));

  const webhooks = program.command("webhooks").description("have alerts sent to a URL or to Slack");
  withPaging(clientCommand("list", webhooks, true))
    .description("list the webhooks")
    .action(async (options) => (await commands()).listWebhooks(options));
  clientCommand("add", webhooks)
    .description("add a webhook, and show its secret once")
    .argument("<receiver>", "the URL that alerts are posted to")
    .option("--types <types>", "the types of alert, comma-separated (default: all)")
    .addOption(new Option("--format <format>", "the body's form (default: json)").choices(["json", "slack"]))
    .action(async (url, options) => (await commands()).addWebhook(url, options));
  clientCommand("test", webhooks)
    .description("send a test message")
    .argument("<id>", "as the list shows it")
    .action(async (id, options) => (await commands()).testWebhook(id, options));
  clientCommand("remove", webhooks)
    .description("remove a webhook")
    .argument("<id>", "as the list shows it")
    .action(async (id, options) => (await commands()).remove("webhooks", id, options));
}

function declareHolds(program: Command): void {
  const holds = program
    .command("holds")
    .description("list and free the money that budgets have set aside for payments")
    .addHelpText("after", examples("holds", "holds list --agent researcher"));
  withPaging(clientCommand("list", holds, true))
    .description("list the holds that no payment has replaced, oldest first")
    .option("--agent <id>", "only this agent's")
    .addOption(tagFilterOption())
    .action(async (options) => (await import("../holds.ts")).listHolds(options));
  clientCommand("free", holds)
    .description("free a hold whose buyer has died; a payment that is reported later still counts; needs an admin key")
    .argument("<id>", "as the list shows it")
    .action(async (id, options) => (await import("../holds.ts")).freeHold(id, options));
}

export function declareControl(program: Command): void {
  declareHolds(program);
  declarePolicies(program);
  declareAlerts(program);
  clientCommand("refund", program)
    .description("book money that came back; it moves none")
    .argument("<payment>", "the payment's id")
    .argument("<usd>", "how much, in dollars")
    .option("--transaction <hash>", "the refund's own transaction; naming it twice books it once")
    .option("--note <text>", "why")
    .action(async (id, usd, options) => (await commands()).correct(id, { type: "refund", usd }, options));
  clientCommand("void", program)
    .description("take a payment out of every sum, budget and score")
    .argument("<payment>", "the payment's id")
    .option("--note <text>", "why")
    .action(async (id, options) => (await commands()).correct(id, { type: "void" }, options));
}
