// Sends events and buys under budgets while faults strike, one after another, and then compares the books.
import { setTimeout as sleep } from "node:timers/promises";
import { type CloseOnExit, withCleanup } from "../../cli/server/cleanup.ts";
import type { Child } from "../../examples/economy/process.ts";
import type { Api, Json } from "../harness/api.ts";
import { type ApprovalsReport, openApprovalRaces } from "./approvals.ts";
import { type Books, differences } from "./books.ts";
import type { BudgetBooks, Reading } from "./budget-books.ts";
import { type Buyers, openBuyers, type Tally } from "./buyers.ts";
import { createRandom, type Random } from "./plan.ts";
import { createSender } from "./sender.ts";

export interface Fault {
  kind: string;
  /** Waits for its moment in the traffic, and resolves once what it broke runs again. */
  strike(): Promise<unknown>;
}

/** A form of Tollbook, running. */
export interface Deployment {
  /** Where the buyers and the sellers send. */
  urls: [string, string];
  api: Api;
  faults: Fault[];
  /** Whether no acknowledged event is still on its way to the books. It throws if a process has ended by itself. */
  isIdle(): Promise<boolean>;
}

export type DeploymentFactory = (own: CloseOnExit, dice: Random) => Promise<Deployment>;

export interface Run {
  events: number;
  /** How often each kind of fault strikes. */
  rounds: number;
  seed: number;
  /** The buyers' race to their limits costs more than a fault does, so a short run has one only after this many. */
  faultsPerRush?: number;
  onFault?(kind: string): void;
}

export interface Report {
  events: number;
  payments: number;
  faults: Record<string, number>;
  books: Books;
  summary: Json;
  differences: string[];
  budgets: BudgetReport;
  approvals: ApprovalsReport;
}

export interface BudgetReport extends Tally {
  books: BudgetBooks;
  readings: Reading[];
  /** The limits that were passed, and the figures in which a collector differs from the buyers. */
  differences: string[];
}

const PATIENCE_MS = 120_000;
/** Sent again and again while a fault still waits or lasts, once its share of the events is through. */
const TRICKLE = 100;
/** A collector learns of a payment a moment after it is in the books. */
const NOTICE_MS = 5000;

export async function assertAlive(child: Child): Promise<void> {
  const exit = await Promise.race([child.exited, sleep(0)]);
  if (exit) throw new Error(`a process ended by itself, ${JSON.stringify(exit)}:\n${child.output().slice(-2000)}`);
}

async function compareBudgets({ books, tally, read }: Buyers): Promise<BudgetReport> {
  for (const deadline = Date.now() + NOTICE_MS; ; await sleep(250)) {
    const isLast = Date.now() > deadline;
    const readings = await read();
    const found = [...new Set(readings.flatMap(books.differences))];
    if (found.length === 0 || isLast)
      return { ...tally, books, readings, differences: [...books.overshoots(), ...found] };
  }
}

export async function soak(form: DeploymentFactory, run: Run): Promise<Report> {
  const { events, rounds, seed, faultsPerRush = 1, onFault } = run;
  let report: Report | undefined;
  await withCleanup(async (own) => {
    const stage = await form(own, createRandom(seed + 1));
    const sender = own(createSender(stage.urls, seed, Math.min(5000, Math.ceil(events / 50))));
    const schedule = Array.from({ length: rounds }, () => stage.faults).flat();
    const buyers = own(await openBuyers(stage.api, stage.urls, seed + 2, Math.ceil(schedule.length / faultsPerRush)));
    const approvals = await openApprovalRaces(stage.api, stage.urls);
    const faults: Report["faults"] = {};

    for (const [index, { kind, strike }] of schedule.entries()) {
      if (index % faultsPerRush === 0) await buyers.raiseLimits();
      let over = false;
      async function traffic(): Promise<void> {
        await sender.send(Math.ceil(events / schedule.length));
        for (const deadline = Date.now() + PATIENCE_MS; !over; await sleep(100)) {
          if (Date.now() > deadline)
            throw new Error(`"${kind}" did not end: the traffic that it waits for has stopped`);
          await sender.send(TRICKLE);
        }
      }
      const struck = strike().finally(() => {
        over = true;
      });
      await Promise.all([struck, traffic(), buyers.shop(() => over), approvals.race(() => over)]);
      if ((index + 1) % faultsPerRush === 0 || index + 1 === schedule.length) await buyers.rush();
      faults[kind] = (faults[kind] ?? 0) + 1;
      onFault?.(kind);
    }

    const sent = await sender.finish();
    await buyers.finish();
    // The books are read once, when all work is done: a match on the way could still be spoilt by a job done again.
    for (const deadline = Date.now() + 5 * PATIENCE_MS; !(await stage.isIdle()); await sleep(250)) {
      if (Date.now() > deadline) throw new Error("acknowledged events are stuck on their way to the books");
    }
    const summary = await stage.api.summary({ groupBy: "endpoint" });
    const budgets = await compareBudgets(buyers);
    report = {
      ...sent,
      budgets,
      approvals: await approvals.finish(),
      faults,
      books: sender.books,
      summary,
      differences: differences(sender.books, summary),
    };
  });
  return report as Report;
}
