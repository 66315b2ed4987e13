// Fills one build's store, and takes a scenario's measures on it, each under a time limit.
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../../schemas/basics/errors.ts";
import { MINUTE } from "../../../schemas/basics/time-units.ts";
import { expect, openConnection } from "../connection.ts";
import { expectPayments, sendEvents, untilFolded } from "../load.ts";
import type { Server } from "../servers.ts";
import { any, purchase } from "../traffic.ts";
import type { Deployment, StartedServer } from "./deployment.ts";
import { agentAt, ENDPOINTS_BOUGHT, HISTORY_MS } from "./population.ts";
import type { Scenario, Series } from "./scenarios.ts";

/** The times that were taken, or why a measure was given up. */
export type Outcome = number[] | string;

export interface Runner {
  /** Takes one round of a scenario. A measure that was given up once is not tried again. */
  run(scenario: Scenario): Promise<void>;
  outcomeOf(series: Series): Outcome;
}

export interface RunnerOptions {
  payments: number;
  /** The payments are spread over this many agents, so that every budget has some to sum. */
  budgets: number;
  /** In seconds. */
  timeLimit: number;
  /** The seconds between the timed start and the next measure, in which the server can load its endpoints' states. */
  settle: number;
}

async function fill(server: Server, { payments, budgets }: RunnerOptions): Promise<void> {
  const first = Date.now() - MINUTE - HISTORY_MS;
  let made = 0;
  function next(): string[] | undefined {
    if (made++ >= payments) return undefined;
    const at = first + Math.floor((HISTORY_MS * made) / payments);
    return purchase({ at, index: any(ENDPOINTS_BOUGHT), agentId: agentAt(any(budgets)) });
  }
  await sendEvents(server.url, { batch: 100, next });
  await untilFolded(server);
  await expectPayments(server, payments);
}

async function createKeyOfOtherProject({ url }: Server): Promise<string> {
  const connection = await openConnection(url);
  await expect(201, connection, "/v1/keys", JSON.stringify({ role: "admin", project: "other" }));
  connection.close();
  return JSON.parse(connection.lastBody()).key;
}

export async function openRunner(deployment: Deployment, options: RunnerOptions): Promise<Runner> {
  const filling = await deployment.start();
  await fill(filling, options);
  const otherProjectKey = await createKeyOfOtherProject(filling);
  await deployment.stop();

  const outcomes = new Map<string, Outcome>();
  const keyOf = ([{ label }, measure]: Series): string => `${label}: ${measure}`;
  const outcomeOf = (series: Series): Outcome => outcomes.get(keyOf(series)) ?? [];

  const withinLimit = (work: Promise<number[]>): Promise<Outcome> =>
    Promise.race([
      work.catch(
        (error) =>
          `failed: ${messageOf(error)
            .replace(/[\s|]+/g, " ")
            .slice(0, 200)}`,
      ),
      sleep(1000 * options.timeLimit, `hit the time limit of ${options.timeLimit} s`, { ref: false }),
    ]);

  return {
    outcomeOf,
    async run(scenario) {
      await deployment.writeBudgets(scenario.budgets);
      let starting: Promise<StartedServer> | undefined;
      for (const [name, measure] of Object.entries(scenario.measures)) {
        const earlier = outcomeOf([scenario, name]);
        if (typeof earlier === "string") continue;
        starting ??= deployment.start();
        const outcome = await withinLimit(
          starting.then(async (server) => {
            const times = await measure({ server, budgets: scenario.budgets, otherProjectKey });
            await untilFolded(server);
            return times;
          }),
        );
        outcomes.set(keyOf([scenario, name]), typeof outcome === "string" ? outcome : [...earlier, ...outcome]);
        if (name === "start") await sleep(1000 * options.settle);
        if (typeof outcome !== "string") continue;
        console.error(`${keyOf([scenario, name])} ${outcome}`);
        // The work that the server still has in hand would slow the next measure.
        await deployment.stop("SIGKILL");
        starting = undefined;
      }
      await deployment.stop();
    },
  };
}
