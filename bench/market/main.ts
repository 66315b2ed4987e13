// Runs the market for each caller, prints the figures, and fails if Tollbook misses a target.
import { cpus } from "node:os";
import { Command, InvalidArgumentError, Option } from "commander";
import { thresholdsSchema } from "../../rules/advice/thresholds.ts";
import { BUSY, type Caller, ENDPOINT_PROFILES, EVERY_RATE, SPARSE, simulateMarket } from "./market.ts";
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

interface Trial {
  caller: Caller;
  target: Target;
  seeds: number;
  sampleEvery: number;
}

// A sparse market has a twelfth of a busy one's calls, so it takes more seeds to give steady figures.
const TRIALS: Trial[] = [
  { caller: BUSY, target: { lossAvoided: 0.98, goodCallsKept: 0.995 }, seeds: 1, sampleEvery: 64 },
  { caller: SPARSE, target: { lossAvoided: 0.9, goodCallsKept: 0.995 }, seeds: 3, sampleEvery: 16 },
];
/** The rules were tuned on seeds 1 to 20. */
const FIRST_UNTUNED_SEED = 1001;

function wholeNumber(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError("It must be a whole number from 1 to 999999999.");
  return Number(text);
}

const options = new Command("bench:market")
  .description("Measure advice in a seeded market of 200 endpoints.")
  .option("--seeds <count>", "markets for each caller (default: 1 busy, 3 sparse)", wholeNumber)
  .option("--first-seed <seed>", "the first market's seed; tune on 1 to 20 only", wholeNumber, FIRST_UNTUNED_SEED)
  .addOption(new Option("--caller <name>", "run one caller only").choices(TRIALS.map(({ caller }) => caller.name)))
  .option("--every-call", "put every call to the rules, which is slower and decides the same")
  .parse()
  .opts<{ seeds?: number; firstSeed: number; caller?: string; everyCall?: true }>();

function printRow(label: string, ...cells: string[]): void {
  console.log(`  ${label.padEnd(18)}${cells.map((cell) => cell.padStart(18)).join("")}`);
}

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

function run({ caller, target, seeds: usualSeeds, sampleEvery }: Trial): string[] {
  const seeds = Array.from({ length: options.seeds ?? usualSeeds }, (_, index) => options.firstSeed + index);
  const resultsOf = (policy: Policy, kinds = ENDPOINT_PROFILES, who = caller): Result[] =>
    seeds.map((seed) => {
      const result = emptyResult();
      for (const calls of simulateMarket(who, seed, kinds)) runPolicy(policy, calls, result);
      return result;
    });

  console.log(`\nThe ${caller.name} caller, seeds ${seeds[0]} to ${seeds.at(-1)}`);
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
  return missedTargets(sumResults(results), everyRate, target).map(
    (miss) => `Missed for the ${caller.name} caller: ${miss}.`,
  );
}

const misses = TRIALS.filter(({ caller }) => (options.caller ?? caller.name) === caller.name).flatMap(run);
const { user, system } = process.cpuUsage();
console.log(`\n${Math.round((user + system) / 1e6)} s of CPU on ${cpus()[0]?.model}, Node ${process.version}`);
if (misses.length === 0) console.log("Every target is met.");
else {
  console.error(misses.join("\n"));
  process.exitCode = 1;
}
