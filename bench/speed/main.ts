// `pnpm bench`: see docs/reference/benchmarks.md.
import { existsSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { resolve } from "node:path";
import { Argument, InvalidArgumentError, Option, program } from "commander";
import { answers, answersOfOwnCollector } from "./advice.ts";
import { approvals } from "./approvals.ts";
import { FORMS } from "./budgets/deployment.ts";
import { type BudgetOptions, budgets } from "./budgets/index.ts";
import { choices } from "./choices.ts";
import { growth } from "./growth.ts";
import { ingest } from "./ingest.ts";
import { largeKeys } from "./large-keys.ts";
import { formatRow, isMet, TABLE_HEADER } from "./report.ts";
import { run } from "./run/index.ts";
import { sdk } from "./sdk.ts";
import { build } from "./servers.ts";
import { tags } from "./tags.ts";

const PARTS = {
  ingest,
  advice: answers,
  "own-collector": answersOfOwnCollector,
  growth: () => growth(options.sizes.map(wholeNumberFrom(1000))),
  sdk,
  "large-keys": largeKeys,
  budgets: () => budgets(options),
  tags: () => tags(options.payments),
  approvals,
  choices,
  run: () => run(options.mitmdump),
};

/** These are run again on the baseline build. `budgets` lets the two builds take turns by itself. */
const COMPARED = ["ingest", "advice", "own-collector", "growth", "sdk", "large-keys"];

const wholeNumberFrom =
  (least: number) =>
  (text: string): number => {
    if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least}.`);
  };

function commandIn(folder: string): string {
  const command = resolve(folder, "tollbook.js");
  if (!existsSync(command)) throw new InvalidArgumentError(`There is no ${command}.`);
  return command;
}

const { args } = program
  .name("pnpm bench")
  .addArgument(new Argument("[parts...]", "all, if none is named").choices(Object.keys(PARTS)))
  .option("--payments <count>", "budgets, tags: the payments in the store", wholeNumberFrom(1), 100_000)
  .option("--budgets <count>", "budgets: how many are many", wholeNumberFrom(100), 10_000)
  .addOption(new Option("--form <form>", "budgets: only this form").choices(FORMS))
  .option("--baseline <dist>", "the dist folder of another build, to measure beside this one", commandIn)
  .option("--rounds <count>", "budgets: how often each measure has its turn", wholeNumberFrom(1), 3)
  .option("--time-limit <seconds>", "budgets: when one turn is given up", wholeNumberFrom(5), 30)
  .option("--settle <seconds>", "budgets: how long a server is left alone after its start", wholeNumberFrom(0), 0)
  .option("--sizes <counts...>", "growth: the payments in the stores", ["100000", "1000000"])
  .option("--mitmdump <program>", "run: mitmproxy's command", "mitmdump")
  .parse();
const options = program.opts<BudgetOptions & { mitmdump: string; sizes: string[] }>();
// An exit ends the children; a signal alone would not.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

const machine = `${cpus().length} cores (${cpus()[0]?.model}), ${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`Node ${process.version} on ${machine}\n\n${TABLE_HEADER}`);
for (const [name, part] of Object.entries(PARTS)) {
  if (args.length > 0 && !args.includes(name)) continue;
  for await (const line of part()) {
    console.log(formatRow(line));
    if (!isMet(line)) process.exitCode = 1;
  }
  if (!options.baseline || !COMPARED.includes(name)) continue;
  const own = { ...build };
  Object.assign(build, { command: options.baseline, isBaseline: true });
  for await (const line of part()) console.log(formatRow({ ...line, what: `the baseline build: ${line.what}` }));
  Object.assign(build, own);
}
