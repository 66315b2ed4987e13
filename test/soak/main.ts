// `pnpm soak`: see docs/reference/benchmarks.md.
import { Argument, InvalidArgumentError, program } from "commander";
import { embedded } from "./embedded.ts";
import { scaledOut } from "./scaled-out.ts";
import { type Run, soak } from "./soak.ts";

const FORMS = { "scaled-out": scaledOut, embedded };

function wholeNumber(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError("It must be a whole number from 1.");
  return Number(text);
}

const run = program
  .name("pnpm soak")
  .addArgument(new Argument("[form]", "both, if none is named").choices(Object.keys(FORMS)))
  .option("--events <count>", "the least that each form is sent", wholeNumber, 1_000_000)
  .option("--rounds <count>", "how often each fault strikes", wholeNumber, 5)
  .option("--seed <number>", "of the payments and the faults", wholeNumber, 402)
  .parse()
  .opts<Run>();

// An exit ends the children and unmounts the disk; a signal alone would not.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

for (const [name, form] of Object.entries(FORMS)) {
  if (program.args.length > 0 && program.args[0] !== name) continue;
  const startedAt = Date.now();
  const seconds = (): string => `${Math.round((Date.now() - startedAt) / 1000)} s`;
  const onFault = (kind: string): void => console.error(`${name}, ${seconds()}: ${kind}`);
  const { events, payments, faults, books, budgets, ...report } = await soak(form, { ...run, onFault });
  const differences = [...budgets.differences, ...report.approvals.differences, ...report.differences];
  const struck = Object.values(faults).reduce((sum, count) => sum + count, 0);
  console.log(`\n${name}: ${events} events of ${payments} payments in ${seconds()}, with seed ${run.seed}`);
  for (const [kind, count] of Object.entries(faults)) console.log(`${`${count}`.padStart(5)}  ${kind}`);
  const { granted, denied, lost, leftUnanswered } = budgets;
  console.log(
    `Under budgets: ${granted} granted, ${denied} denied, ${lost} answers lost, ${leftUnanswered} of them for good.`,
  );
  console.log(`${report.approvals.approved} approvals were raced for.`);
  if (!budgets.readings[0]?.holds) console.log("The server has no list of holds, so only their sums were compared.");
  if (differences.length === 0) {
    console.log(
      `Exact: all ${books.size} figures agree, no limit was passed and no hold lost. ${struck} faults survived.\n`,
    );
  } else {
    console.log(
      `NOT EXACT in ${differences.length} figures (dollars times 10^18):\n${differences.slice(0, 20).join("\n")}`,
    );
    process.exitCode = 1;
  }
}
