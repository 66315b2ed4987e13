// What is timed on a running server. Each gives its times in milliseconds.
import { randomUUID } from "node:crypto";
import { closeSync, fdatasyncSync, openSync, rmSync, writeSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Connection, expect, openConnection } from "../connection.ts";
import { advice, timeOf, untilFolded } from "../load.ts";
import { any, bodyOf, endpointAt, offerAt, purchase } from "../traffic.ts";
import type { StartedServer } from "./deployment.ts";
import { agentAt, ENDPOINTS_BOUGHT } from "./population.ts";

export const MANY_AGENTS = 20;
const TURN_MS = 1500;
/** Paying takes up to this long. Without the pause, the run's own payments would outgrow the store. */
const PAYING_MS = 40;
const PROBE_EVERY_MS = 25;
const LIST_EVERY_MS = 200;
const SYNCS = 100;
const PAGES = 15;

export interface Subject {
  server: StartedServer;
  /** How many budgets the store has: the project's, and then one for each agent in order. */
  budgets: number;
  otherProjectKey: string;
}

export type Measure = (subject: Subject) => Promise<number[]>;

async function withConnection<Result>(
  { server }: Subject,
  work: (connection: Connection) => Promise<Result>,
  key?: string,
): Promise<Result> {
  const connection = await openConnection(server.url, key);
  try {
    return await work(connection);
  } finally {
    connection.close();
  }
}

/** Times a question with a new hold, and makes sure that the budget meant for this agent granted it. */
async function ask({ budgets }: Subject, connection: Connection, agent: number) {
  const [index, agentId, holdId] = [any(ENDPOINTS_BOUGHT), agentAt(agent), randomUUID()];
  const body = JSON.stringify({ endpoint: endpointAt(index), offers: [offerAt(index)], agentId, holdId, denyOn: [] });
  const ms = await timeOf(() => expect(200, connection, "/v1/advice", body));
  const { decision, budget } = JSON.parse(connection.lastBody());
  const meant = budgets === 0 ? undefined : agent + 1 < budgets ? agentId : "*";
  if (decision === "deny" || budget?.agentId !== meant) {
    throw new Error(`a grant under the budget ${meant} was expected, and the answer is ${connection.lastBody()}`);
  }
  const report = (): Promise<void> =>
    expect(202, connection, "/v1/events", bodyOf(purchase({ at: Date.now(), index, agentId, holdId })));
  return { ms, report };
}

/** Each agent asks, pays, and has its report acknowledged before it asks again. */
export const questionsOf =
  (agents: number): Measure =>
  async (subject) => {
    const times: number[] = [];
    const endsAt = performance.now() + TURN_MS;
    const buying = Array.from({ length: agents }, (_, agent) =>
      withConnection(subject, async (connection) => {
        do {
          const { ms, report } = await ask(subject, connection, agent);
          times.push(ms);
          await sleep(any(PAYING_MS));
          await report();
        } while (performance.now() < endsAt);
      }),
    );
    await Promise.all(buying);
    return times;
  };

/** It ends with a first grant, so that a build gains nothing by putting off the loading of its budgets. */
export const start: Measure = (subject) =>
  withConnection(subject, async (connection) => {
    const { server, budgets } = subject;
    const { report } = await ask(subject, connection, 0);
    const ms = performance.now() - server.spawnedAt;
    if (budgets > 0 && (await server.get("/v1/budgets/*")).heldUsd === "0") throw new Error("a grant held nothing");
    await report();
    return [ms];
  });

/** Each page follows a payment, so that an answer kept from before will not do. */
export const pageOf =
  (limit: number): Measure =>
  (subject) =>
    withConnection(subject, async (connection) => {
      const times: number[] = [];
      const endsAt = performance.now() + TURN_MS;
      do {
        await (await ask(subject, connection, 0)).report();
        await untilFolded(subject.server);
        times.push(await timeOf(() => expect(200, connection, `/v1/budgets?limit=${limit}`)));
      } while (times.length < PAGES && performance.now() < endsAt);
      const { length } = JSON.parse(connection.lastBody()).items;
      if (length !== Math.min(limit, subject.budgets)) throw new Error(`a page of ${limit} has ${length} budgets`);
      return times;
    });

/** Questions of a project without budgets, while the other's agents buy and its budgets are listed. */
export const otherProject: Measure = async (subject) => {
  let endedAt = Infinity;
  const buying = questionsOf(MANY_AGENTS)(subject).finally(() => {
    endedAt = performance.now();
  });
  const listing = withConnection(subject, async (connection) => {
    for (; endedAt === Infinity; await sleep(LIST_EVERY_MS)) await expect(200, connection, "/v1/budgets");
  });
  // A question that an earlier one delayed is timed from when it was due, so a stall counts against all that it delays.
  async function probe(connection: Connection): Promise<number[]> {
    const times: number[] = [];
    for (let dueAt = performance.now(); dueAt < endedAt; dueAt += PROBE_EVERY_MS) {
      const early = dueAt - performance.now();
      if (early > 0) await sleep(early);
      const ms = await timeOf(() => expect(200, connection, ...advice(any(ENDPOINTS_BOUGHT))));
      times.push(ms + Math.max(0, -early));
    }
    return times;
  }
  const [times] = await Promise.all([withConnection(subject, probe, subject.otherProjectKey), buying, listing]);
  return times;
};

/** A small append with its `fdatasync`, in the data folder. */
export const diskSync: Measure = async ({ server }) => {
  const path = join(server.folder, "sync-probe");
  const file = openSync(path, "a");
  try {
    return Array.from({ length: SYNCS }, () => {
      const startedAt = performance.now();
      writeSync(file, Buffer.alloc(200));
      fdatasyncSync(file);
      return performance.now() - startedAt;
    });
  } finally {
    closeSync(file);
    rmSync(path);
  }
};
