import { type Command, Option } from "commander";
import { TRANSFER_STATES } from "../../../schemas/wallets/wallet.ts";
import { clientCommand, examples, timeOf, withPaging } from "../options.ts";

export function declareWallets(program: Command): void {
  const commands = (): Promise<typeof import("../wallets.ts")> => import("../wallets.ts");
  const wallets = program
    .command("wallets")
    .description("watch wallets, and compare what left them with the books")
    .addHelpText("after", examples("wallets add 0x1234… --network base", "wallets transfers --state untraced"));
  const walletCommand = (name: string, isDefault = false): Command =>
    clientCommand(name, wallets, isDefault).option(
      "--network <network>",
      "a name or CAIP-2 id (default: base, or solana for its addresses)",
    );

  walletCommand("show", true)
    .alias("list")
    .description("list the watched wallets, or show where one's money went")
    .argument("[address]")
    .action(async (address, options) => (await commands()).showWallets(address, options));
  walletCommand("add")
    .description("watch a wallet, wait for its history, and show where its money went; needs an admin key")
    .argument("<address>")
    .option("--agent <id>", "the agent that pays from it")
    .option("--from <time>", "ISO 8601, or an age such as 7d (default: 30d)", timeOf)
    .option("--no-wait", "do not wait for the scan")
    .action(async (address, options) => (await commands()).addWallet(address, options));
  walletCommand("remove")
    .description("stop watching a wallet; needs an admin key")
    .argument("<address>")
    .action(async (address, options) => (await commands()).removeWallet(address, options));
  withPaging(clientCommand("transfers", wallets))
    .description("list watched wallets' transfers, newest first")
    .option("--address <address>", "only this wallet's")
    .addOption(new Option("--state <state>", "only those in this state").choices(TRANSFER_STATES))
    .action(async (options) => (await commands()).showTransfers(options));
  clientCommand("dismiss", wallets)
    .description("say that an untraced transfer needs no attention; needs an admin key")
    .argument("<id>", "the transfer's id, as the list shows it")
    .option("--note <text>", "why")
    .addOption(new Option("--undo", "take the dismissal back").conflicts("note"))
    .action(async (id, options) => (await commands()).dismissTransfer(id, options));
}
