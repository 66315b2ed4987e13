import { type Command, Option } from "commander";
import { APPROVAL_STATUSES } from "../../../schemas/api/api-types.ts";
import { clientCommand, examples, withPaging } from "../options.ts";
import { tagFilterOption } from "../tag-options.ts";

const commands = (): Promise<typeof import("../approvals.ts")> => import("../approvals.ts");

export function declareApprovals(program: Command): void {
  const approvals = program
    .command("approvals")
    .description("list, approve and reject the payments that wait for a person")
    .addHelpText(
      "after",
      examples("approvals list --status pending", "approvals approve ID", "approvals reject ID --note 'Too dear'"),
    );
  withPaging(clientCommand("list", approvals, true))
    .description("list approvals, newest first")
    .addOption(new Option("--status <status>", "only these").choices(APPROVAL_STATUSES))
    .option("--agent <id>", "only this agent's")
    .addOption(tagFilterOption())
    .action(async (options) => (await commands()).listApprovals(options));
  clientCommand("approve", approvals)
    .description("let a payment be made once, within an hour; this cannot be undone; needs an admin key")
    .argument("<id>", "as the list shows it")
    .option("--note <text>", "why")
    .action(async (id, options) => (await commands()).decideApproval(id, true, options));
  clientCommand("reject", approvals)
    .description("deny a payment for an hour; this cannot be undone; needs an admin key")
    .argument("<id>", "as the list shows it")
    .option("--note <text>", "why; the agent is told this")
    .action(async (id, options) => (await commands()).decideApproval(id, false, options));
}
