// Questions under budgets, against the same without and with fewer.
import { TOLLBOOK_BIN } from "../../../examples/economy/process.ts";
import { formatInteger, formatSignificant, median, quantile, type ReportRow } from "../report.ts";
import { type Deployment, FORMS, type Form, openDeployment } from "./deployment.ts";
import { type Outcome, openRunner, type Runner, type RunnerOptions } from "./runner.ts";
import { type Comparison, planFor } from "./scenarios.ts";

export interface BudgetOptions extends RunnerOptions {
  rounds: number;
  /** Both, unless one is given. */
  form?: Form;
  /** Another build's `tollbook.js`. */
  baseline?: string;
}

function rowOf({ what, of, against, share = 0.5, most, plus }: Comparison, { outcomeOf }: Runner): ReportRow {
  const inWords = (outcome: Outcome, at = share): string =>
    typeof outcome === "string" ? outcome : `${formatSignificant(quantile(outcome, at))} ms`;
  const [ours, theirs, sync] = [outcomeOf(of), outcomeOf(against), plus ? outcomeOf(plus) : [0]];
  const row = {
    what,
    measured: inWords(ours),
    baseline: `${against[0].label}: ${inWords(theirs)}${plus ? `; one sync: ${inWords(sync, 0.5)}` : ""}`,
  };
  // A goal without a figure counts as missed.
  if (typeof ours === "string" || typeof theirs === "string" || typeof sync === "string") {
    return { ...row, ...(most && { goal: { most, unit: "×" } }) };
  }
  const base = quantile(theirs, share);
  const figure = quantile(ours, share) / base;
  return { ...row, figure, ...(most && { goal: { most: most + median(sync) / base, unit: "×" } }) };
}

async function rowsIn(form: Form, options: BudgetOptions): Promise<ReportRow[]> {
  const { scenarios, comparisons } = planFor(options.budgets);
  const deployments: Deployment[] = [];
  const runners: Runner[] = [];
  try {
    for (const command of [TOLLBOOK_BIN, options.baseline].filter((each) => each !== undefined)) {
      const deployment = await openDeployment(form, command);
      deployments.push(deployment);
      runners.push(await openRunner(deployment, options));
    }
    // Scenarios and builds take turns, so that a slow spell of the machine falls on all of them.
    for (let round = 0; round < options.rounds; round++) {
      for (const scenario of scenarios) for (const runner of runners) await runner.run(scenario);
    }
  } finally {
    for (const deployment of deployments) await deployment.close();
  }

  const [ours, baseline] = runners as [Runner, Runner?];
  return [
    { what: `**budgets, ${form}, at ${formatInteger(options.payments)} payments**`, measured: "" },
    ...comparisons.flatMap((comparison): ReportRow[] => {
      const row = rowOf(comparison, ours);
      if (!baseline) return [row];
      // The other build is held to no goal, so it cannot fail the run.
      return [row, { ...rowOf(comparison, baseline), what: "the same in the baseline build", goal: undefined }];
    }),
  ];
}

export async function* budgets(options: BudgetOptions): AsyncGenerator<ReportRow> {
  for (const form of options.form ? [options.form] : FORMS) yield* await rowsIn(form, options);
}
