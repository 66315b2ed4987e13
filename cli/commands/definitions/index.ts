// The arguments and help of the commands that are clients of the REST API. Their code loads when one is run.
import { type Command, InvalidArgumentError, Option } from "commander";
import { ADVICE_CODES, OUTCOMES } from "../../../schemas/api/api-types.ts";
import { groupingSchema, NAMED_GROUPINGS } from "../../../schemas/payments/summary.ts";
import { clientCommand, examples, limitOf, listCommand, withPaging, withTimeRange } from "../options.ts";
import { budgetTagOption, tagFilterOption, tagKeysOf, tagsOption } from "../tag-options.ts";
import { declareApprovals } from "./approvals.ts";
import { declareControl } from "./control.ts";
import { declareMemory } from "./memory.ts";
import { declareStatements } from "./statements.ts";
import { declareWallets } from "./wallets.ts";

const GROUPINGS = `${NAMED_GROUPINGS.join(", ")} or tag.KEY`;

function groupingOf(text: string): string {
  const { error } = groupingSchema.safeParse(text);
  if (error) throw new InvalidArgumentError(`--by: ${error.issues[0]?.message}.`);
  return text;
}

function declareQueries(program: Command): void {
  clientCommand("insight", program)
    .description("show how an endpoint has delivered, and at what price, over the last 30 days")
    .argument("<url>", "the endpoint; its query and the ids in its path are ignored")
    .addHelpText("after", examples("insight https://api.example.com/weather"))
    .action(async (url, options) => (await import("../insight.ts")).insight(url, options));

  withTimeRange(clientCommand("summary", program))
    .description("show spend, waste, doubt, repeats and revenue")
    .option("--by <group>", `one row for each ${GROUPINGS}; by month, the default range is twelve months`, groupingOf)
    .option("--agent <id>", "only this agent's")
    .option("--endpoint <url>", "only this endpoint's")
    .addOption(tagFilterOption())
    .addOption(new Option("--csv", "write the groups as CSV, with test money in columns of its own").conflicts("json"))
    .addHelpText(
      "after",
      examples(
        "summary --by host --from 7d",
        "summary --by tag.customer --month 2026-11 --csv > november.csv",
        "summary --by month --tag customer=acme",
      ),
    )
    .action(async (options) => (await import("../summary.ts")).summary(options));

  listCommand("tags", program)
    .description("list the keys of payments' tags, each with its commonest values")
    .option("--agent <id>", "only this agent's")
    .addOption(tagFilterOption())
    .action(async (options) => (await import("../tags.ts")).listTags(options));

  withPaging(clientCommand("endpoints", program))
    .description("list endpoints with their reliability and price, over the last 30 days")
    .addOption(
      new Option("--sort <order>", "best or highest first (default: spend)").choices([
        "spend",
        "waste",
        "reliability",
        "value",
      ]),
    )
    .option("--match <text>", "only those whose URL, capability or description holds the text")
    .option("--capability <name>", "only those with this label")
    .action(async (options) => (await import("../summary.ts")).endpoints(options));

  listCommand("payments", program)
    .description("list payments, newest first, or show one with its events")
    .argument("[id]", "a payment's id, as the list shows it")
    .option("--endpoint <url>", "only those to this endpoint")
    .option("--agent <id>", "only this agent's")
    .addOption(tagFilterOption())
    .addOption(new Option("--outcome <outcome>", "only those that ended so").choices(OUTCOMES))
    .option("--trace <id>", "only those of this trace")
    .option("--transaction <hash>", "only those with this transaction")
    .option("--payer <address>", "only those from this address")
    .option("--variant <name>", "only those of this arm of a price experiment")
    .option("--purchase <id>", "only the attempts of this purchase among several sellers")
    .addOption(new Option("--advice <code>", "only those made under advice with this code").choices(ADVICE_CODES))
    .addOption(new Option("--side <side>", "only those that this side reported").choices(["buyer", "seller"]))
    .addOption(new Option("--money <kind>", "only live or only test money").choices(["live", "test"]))
    .addOption(new Option("--csv", "write all that match as CSV").conflicts(["json", "limit", "cursor"]))
    .addHelpText(
      "after",
      examples(
        "payments --outcome paid_not_delivered --from 24h",
        "payments --advice repeated_purchase",
        "payments 9f2c41d07be35a6880c1f3d2a47e9b10",
        "payments --tag customer=acme --month 2026-11 --csv > november.csv",
      ),
    )
    .action(async (id, options) => (await import("../payments.ts")).payments(id, options));

  const sorts = ["spend", "waste", "revenue", "reputation", "worstReputation", "payments", "lastSeen"];
  listCommand("agents", program)
    .description("list agents with their totals and reputation, or show one")
    .argument("[id]", "an agent id or a payer address")
    .addOption(new Option("--sort <order>", "highest first, but for worstReputation (default: spend)").choices(sorts))
    .addOption(new Option("--by <kind>", "agent ids or payer addresses (default: agent)").choices(["agent", "payer"]))
    .option("--match <text>", "only those whose id or address holds the text")
    .addOption(tagFilterOption())
    .addHelpText("after", examples("agents --sort waste --from 7d", "agents researcher"))
    .action(async (id, options) => (await import("../agents.ts")).agents(id, options));
}

function declareBudget(program: Command): void {
  const agent = "an agent id, or '*' (in quotes) for the whole project";
  const budget = program
    .command("budget")
    .description("list, show, set and remove limits on spending")
    .addHelpText(
      "after",
      examples(
        "budget",
        "budget show researcher",
        "budget set researcher --per-call 0.05 --per-day 2",
        "budget set --tag customer=acme --per-month 50",
        "budget remove researcher",
      ),
    );
  clientCommand("show", budget, true)
    .alias("list")
    .description("list the budgets with today's sums, or show one")
    .argument("[agent]", agent)
    .addOption(budgetTagOption())
    .addOption(
      new Option("--of <kind>", "whose budgets to list (default: all; with --json, agents)")
        .choices(["agents", "tags", "all"])
        .conflicts("tag"),
    )
    .action(async (id, options) => (await import("../budget.ts")).showBudgets(id, options));
  clientCommand("set", budget)
    .description("make or change a budget; what you do not name stays as it is; needs an admin key")
    .argument("[agent]", agent)
    .addOption(budgetTagOption())
    .option("--per-call <usd>", "the most for one call, in dollars; none lifts the limit", limitOf)
    .option("--per-hour <usd>", "the most for one hour of the clock; none lifts the limit", limitOf)
    .option("--per-day <usd>", "the most for one UTC day, in dollars; none lifts the limit", limitOf)
    .option("--per-month <usd>", "the most for one UTC month; none lifts the limit", limitOf)
    .option("--total <usd>", "the most for one task, counted from when it is first set; none lifts the limit", limitOf)
    .option("--approve-above <usd>", "a dearer call waits for a person's approval; none lifts that", limitOf)
    .option("--restart-total", "count the total from now")
    .option(
      "--require-tags <keys>",
      "deny a payment that lacks one of these tags, comma-separated; none lifts that",
      tagKeysOf,
    )
    .option("--only-allowed", "deny what no allow policy matches")
    .option("--no-only-allowed", "do not, as in a new budget")
    .option("--trust-sellers", "let a seller's word clear money at risk")
    .option("--no-trust-sellers", "do not, as in a new budget")
    .addHelpText(
      "after",
      examples(
        "budget set '*' --per-day 20",
        "budget set researcher --per-call none",
        "budget set researcher --approve-above 1",
        "budget set --tag 'task=*' --total 2",
        "budget set '*' --require-tags customer",
      ),
    )
    .action(async (id, options) => (await import("../budget.ts")).setBudget(id, options));
  clientCommand("remove", budget)
    .description("remove a budget; needs an admin key")
    .argument("[agent]", agent)
    .addOption(budgetTagOption())
    .action(async (id, options) => (await import("../budget.ts")).removeBudget(id, options));
}

function declareKeys(program: Command): void {
  const keys = program.command("keys").description("list, create and revoke API keys");
  clientCommand("list", keys, true)
    .description("list the keys that are in force")
    .option("--project <name>", "for the owner: another project, or * for all")
    .action(async (options) => (await import("../keys.ts")).listKeys(options));
  clientCommand("create", keys)
    .description("make a key, and show it once")
    .requiredOption("--role <role>", "public, ingest, viewer, agent or admin")
    .option("--name <name>", "what it is for")
    .option("--agent <id>", "the key acts only as this agent, and only as a buyer")
    .addOption(tagsOption("put on all that the key sends and asks, over the sender's own"))
    .option("--project <name>", "for the owner: another project")
    .action(async (options) => (await import("../keys.ts")).createKey(options));
  clientCommand("revoke", keys)
    .description("revoke a key")
    .argument("<id>", "its id, as the list shows it")
    .action(async (id, options) => (await import("../keys.ts")).revokeKey(id, options));

  withPaging(clientCommand("audit", program))
    .description("list which key changed what, newest first; needs an admin key")
    .option("--action <action>", "only this kind of change, such as budget.set")
    .option("--target <target>", "only changes of this, such as an agent's budget or a key's id")
    .option("--key-id <id>", "only changes by this key")
    .option("--project <name>", "for the owner: another project")
    .addHelpText("after", examples("audit", "audit --action budget.set --target researcher"))
    .action(async (options) => (await import("../audit.ts")).listAuditEntries(options));
}

function declareTransfers(program: Command): void {
  clientCommand("export", program)
    .description("write the project's events as NDJSON, for a backup or a move; needs an admin key")
    .option("-o, --out <file>", "write to a file, gzipped if it ends in .gz (default: stdout)")
    .action(async (options) => (await import("../../transfer/export.ts")).exportEvents(options));
  clientCommand("import", program)
    .description("read events into the project; doing it twice changes nothing; needs an admin key")
    .argument("<file>", "JSON or NDJSON, plain or gzipped; - for stdin")
    .action(async (file, options) => (await import("../../transfer/import.ts")).importEvents(file, options));

  clientCommand("discover", program)
    .description("store a facilitator's Bazaar list, so that endpoints never paid can be found")
    .argument("<url>", "the facilitator, or its list")
    .option("--capability <name>", "label the endpoints with what they are for")
    .option(
      "--match <text>",
      "label only those whose URL or description holds the text; with no label, store only those",
    )
    .action(async (url, options) => (await import("../../discover/discover.ts")).discover(url, options));
}

export function declareClientCommands(program: Command): void {
  for (const declare of [
    declareQueries,
    declareBudget,
    declareApprovals,
    declareStatements,
    declareWallets,
    declareControl,
    declareMemory,
    declareKeys,
    declareTransfers,
  ])
    declare(program);
}
