// Runs the market for each caller, prints the figures, and fails if Tollbook misses a target.
import { cpus } from "node:os";
import { Command, InvalidArgumentError, Option } from "commander";
import { thresholdsSchema } from "../../rules/advice/thresholds.ts";
import { compareRules, missedGoals } from "./choice/compare.ts";
import { type Group, simulateGroup } from "./choice/groups.ts";
import {
  BUSY,
  type Caller,
  ENDPOINT_PROFILES,
  EVERY_RATE,
  FIRST_UNTUNED_SEED,
  SPARSE,
  seededRandom,
  simulateMarket,
} from "./market.ts";
import {
  emptyResult,
  goodCallsKept,
  lossAvoided,
  missedTargets,
  percent,
  type Result,
  runPolicy,
  sumResults,
  type Target,
} from "./measure.ts";
import { circuitBreaker, mnemoPay, noMemory, type Policy, tollbook } from "./policies.ts";
import { printComparison, printRow } from "./print.ts";

interface Trial {
  caller: Caller;
  target: Target;
  seeds: number;
  sampleEvery: number;
  /** The groups of sellers for each seed, and how much more than the oracle's a delivery may cost. */
  choice: { groups: number; mostOverOracle: number };
}

// A sparse market has a twelfth of a busy one's calls, so it takes more seeds to give steady figures.
const TRIALS: Trial[] = [
  {
    caller: BUSY,
    target: { lossAvoided: 0.98, goodCallsKept: 0.995 },
    seeds: 1,
    sampleEvery: 64,
    choice: { groups: 20, mostOverOracle: 0.1 },
  },
  {
    caller: SPARSE,
    target: { lossAvoided: 0.9, goodCallsKept: 0.995 },
    seeds: 3,
    sampleEvery: 16,
    choice: { groups: 40, mostOverOracle: 0.25 },
  },
];

function wholeNumber(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError("It must be a whole number from 1 to 999999999.");
  return Number(text);
}

const options = new Command("bench:market")
  .description("Measure advice in a seeded market of 200 endpoints, and the choice among groups of sellers.")
  .option("--seeds <count>", "markets for each caller (default: 1 busy, 3 sparse)", wholeNumber)
  .option("--first-seed <seed>", "the first market's seed; tune on 1 to 20 only", wholeNumber, FIRST_UNTUNED_SEED)
  .addOption(new Option("--caller <name>", "run one caller only").choices(TRIALS.map(({ caller }) => caller.name)))
  .addOption(new Option("--part <name>", "measure one thing only").choices(["advice", "choice"]))
  .addOption(
    new Option("--max-losses <count>", "the lost payments that a purchase goes on after")
      .choices(["0", "1", "2", "3"])
      .default("1"),
  )
  .option("--every-call", "put every call to the rules, which is slower and decides the same")
  .parse()
  .opts<{ seeds?: number; firstSeed: number; caller?: string; part?: string; maxLosses: string; everyCall?: true }>();

function printFigures(name: string, results: Result[]): void {
  const cells = [lossAvoided, goodCallsKept].flatMap((figure) => [
    figure(sumResults(results)),
    Math.min(...results.map(figure)),
  ]);
  printRow(name, ...cells.map(percent));
}

function printCalibration(where: string, { bins }: Result): void {
  console.log(`\n  Calibration ${where}`);
  printRow("scored near", "calls", "mean score", "delivered");
  for (const [tenths, { calls, scoreSum, delivered }] of bins.entries()) {
    if (calls === 0) continue;
    printRow((tenths / 10).toFixed(1), `${calls}`, (scoreSum / calls).toFixed(3), (delivered / calls).toFixed(3));
  }
}

function measureAdvice({ caller, target, sampleEvery }: Trial, seeds: number[]): string[] {
  const resultsOf = (policy: Policy, kinds = ENDPOINT_PROFILES, who = caller): Result[] =>
    seeds.map((seed) => {
      const result = emptyResult();
      for (const calls of simulateMarket(who, seed, kinds)) runPolicy(policy, calls, result);
      return result;
    });

  printRow("", "loss avoided", "worst seed", "good calls kept", "worst seed");
  printFigures("no memory", resultsOf(noMemory));
  printFigures("MnemoPay's rule", resultsOf(mnemoPay));
  printFigures("circuit breaker", resultsOf(circuitBreaker));
  const thresholds = thresholdsSchema.parse({});
  const results = resultsOf(tollbook(thresholds, options.everyCall ? 1 : sampleEvery));
  printFigures("Tollbook", results);
  printRow("target", percent(target.lossAvoided), "", percent(target.goodCallsKept));
  printCalibration("in this market", sumResults(results));
  const everyRate = sumResults(
    resultsOf(tollbook(thresholds, 1), EVERY_RATE, { ...caller, forMs: 720 * caller.everyMs }),
  );
  printCalibration("over 720 calls to endpoints of every rate", everyRate);
  return missedTargets(sumResults(results), everyRate, target);
}

function measureChoice({ caller, choice }: Trial, seeds: number[]): string[] {
  function* groups(): Generator<Group> {
    for (const random of seeds.map(seededRandom))
      for (let count = 0; count < choice.groups; count++) yield simulateGroup(caller, random);
  }
  const comparison = compareRules(groups(), Number(options.maxLosses), options.firstSeed);
  console.log(`\n  Choosing in ${choice.groups * seeds.length} groups of sellers, with maxLosses ${options.maxLosses}`);
  printComparison(comparison);
  return missedGoals(comparison, choice.mostOverOracle);
}

function run(trial: Trial): string[] {
  const seeds = Array.from({ length: options.seeds ?? trial.seeds }, (_, index) => options.firstSeed + index);
  console.log(`\nThe ${trial.caller.name} caller, seeds ${seeds[0]} to ${seeds.at(-1)}`);
  return [
    ...(options.part === "choice" ? [] : measureAdvice(trial, seeds)),
    ...(options.part === "advice" ? [] : measureChoice(trial, seeds)),
  ].map((miss) => `Missed for the ${trial.caller.name} caller: ${miss}.`);
}

const misses = TRIALS.filter(({ caller }) => (options.caller ?? caller.name) === caller.name).flatMap(run);
const { user, system } = process.cpuUsage();
console.log(`\n${Math.round((user + system) / 1e6)} s of CPU on ${cpus()[0]?.model}, Node ${process.version}`);
if (misses.length === 0) console.log("Every target is met.");
else {
  console.error(misses.join("\n"));
  process.exitCode = 1;
}
