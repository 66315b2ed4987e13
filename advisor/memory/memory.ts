// Loads every project's memory from the stored states, and keeps it current from the feed. A question costs no query.

import { setTimeout as sleep } from "node:timers/promises";
import pRetry from "p-retry";
import { createBatcher, forEachYielding } from "../../async/index.ts";
import { type EndpointState, REPEAT_WINDOW_MS, type RequestPayment, type Surroundings } from "../../rules/index.ts";
import type { Log } from "../../schemas/basics/errors.ts";
import { MINUTE, SECOND } from "../../schemas/basics/time-units.ts";
import { originOf } from "../../schemas/endpoints/endpoint.ts";
import { isUnreachableReport, MEMORY_MS, observationOf } from "../../schemas/endpoints/endpoint-record.ts";
import { PENDING_MS } from "../../schemas/payments/payment-entry.ts";
import {
  type ChangeFeed,
  type ChangeNotice,
  type Connection,
  type Database,
  type EndpointBatch,
  readListingSummaries,
  readRequestPayments,
} from "../../store/index.ts";
import { computePackedStates } from "./compute-states.ts";
import { createProjectMemory, type MemoryOptions, type ProjectMemory } from "./project-memory.ts";
import { createRequestIndex, MAX_REQUESTS } from "./request-index.ts";
import { createStateCaches } from "./state-caches.ts";
import { ENDPOINTS_PER_READ, readStoredStates } from "./stored-states.ts";

/** Payments leave the 30 days without any notice, so a busy endpoint's counts are read again this often. */
const RECOUNT_MS = 10 * MINUTE;
/** A stale state is read again no sooner than this, so that a busy endpoint does not keep the store busy. */
const MIN_REREAD_INTERVAL_MS = 200;
const RETRY_MS = 2 * SECOND;
/** A start does not wait for more states than this. They are computed in the background, or when they are asked for. */
const MAX_AWAITED_STATES = 500;

export interface Memory {
  of(project: string): ProjectMemory;
  /** Reads the states of those endpoints that are not in memory. It gives `undefined` if all are. */
  whenWhole(project: string, endpoints: string[]): Promise<unknown> | undefined;
  /** Those that a repeat of the request may have to be warned of. */
  paymentsOfRequest(project: string, requestHash: string): RequestPayment[];
  /** Reads an endpoint from the store again if its counts are out of date. Advice does not wait for that. */
  refresh(project: string, endpoint: string): Promise<void> | undefined;
}

interface MemoryDependencies extends MemoryOptions {
  database: Database;
  feed: ChangeFeed;
  log: Log;
  /** The most that the packed states may take. */
  maxStateBytes?: number;
  sharedFor(project: string, endpoint: string): Surroundings["shared"];
}

type Projects = Map<string, ProjectMemory>;

const isOutOfDate = ({ stale, earlier, countedAt }: EndpointState, now: number): boolean =>
  stale || (earlier !== null && Math.abs(now - countedAt) > RECOUNT_MS);

const RETRIES = { retries: Number.POSITIVE_INFINITY, minTimeout: RETRY_MS, factor: 1, unref: true };

export async function openMemory(dependencies: MemoryDependencies): Promise<Memory> {
  const { database, feed, log, sharedFor } = dependencies;
  let caches = createStateCaches(dependencies.maxStateBytes);
  /** The endpoints that a start has left to be read, by `project origin`. */
  const unread = new Map<string, string[]>();
  /** Each read that is under way gathers the notices that its result may or may not include. */
  const concurrentNotices = new Set<ChangeNotice[]>();
  const refreshing = new Map<string, Promise<void>>();
  let projects: Projects = new Map();
  let requests = createRequestIndex();

  function memoryIn(all: Projects, project: string, itsCaches = caches): ProjectMemory {
    const memory =
      all.get(project) ?? createProjectMemory(dependencies, itsCaches, (endpoint) => sharedFor(project, endpoint));
    all.set(project, memory);
    return memory;
  }

  function follow(notice: ChangeNotice, isWanted?: (project: string, endpoint: string) => boolean): void {
    if (notice.type === "listings") {
      for (const listing of notice.listings) memoryIn(projects, notice.project).listings.set(listing);
      memoryIn(projects, notice.project).forgetAssessments();
    }
    if (notice.type !== "payments") return;
    const now = Date.now();
    for (const { project, endpoint, id, version, entry } of notice.revisions) {
      if (endpoint === null || entry?.trusted === false || isWanted?.(project, endpoint) === false) continue;
      const payment = entry && observationOf(entry, version, now);
      const counts = !!entry && (!entry.voided || isUnreachableReport(entry)) && entry.startedAt >= now - MEMORY_MS;
      memoryIn(projects, project).apply(endpoint, { id, version, payment: counts ? payment : null }, now);
      if (payment && entry?.requestHash) requests.put(project, entry.requestHash, payment, counts, now);
    }
  }

  function gatheringNotices<Result>(read: (notices: ChangeNotice[]) => Promise<Result>): Promise<Result> {
    const notices: ChangeNotice[] = [];
    concurrentNotices.add(notices);
    return read(notices).finally(() => concurrentNotices.delete(notices));
  }

  /** With `mayDefer`, it returns the endpoints that it has left to be read. */
  async function readAll(notices: ChangeNotice[], mayDefer = false): Promise<EndpointBatch[]> {
    const connection = database.background;
    const { states, missing } = await readStoredStates(connection, log);
    const count = missing.reduce((sum, { endpoints }) => sum + endpoints.length, 0);
    const deferred = mayDefer && count > MAX_AWAITED_STATES ? missing : [];
    if (deferred.length > 0)
      log(`reading the payments of ${count} endpoints in the background, whose state is not stored yet`);
    else
      for (const batch of missing)
        for (const each of await computePackedStates(connection, batch))
          states.set(`${each.project} ${each.endpoint}`, each);

    const [all, newCaches] = [new Map() as Projects, createStateCaches(dependencies.maxStateBytes)];
    const oldestFirst = [...states.values()].sort((a, b) => (a.digest?.last.at ?? 0) - (b.digest?.last.at ?? 0));
    await forEachYielding(oldestFirst, ({ project, endpoint, digest, state }) =>
      memoryIn(all, project, newCaches).load(endpoint, digest, state),
    );
    for (const { project, endpoints } of deferred) {
      for (const endpoint of endpoints) {
        memoryIn(all, project, newCaches).expect(endpoint);
        const host = `${project} ${originOf(endpoint)}`;
        if (!unread.get(host)?.push(endpoint)) unread.set(host, [endpoint]);
      }
    }
    for (const { project, ...listing } of await readListingSummaries(connection))
      memoryIn(all, project, newCaches).listings.set(listing);
    const [index, now] = [createRequestIndex(), Date.now()];
    const wanted = { now, sentFrom: now - REPEAT_WINDOW_MS - PENDING_MS, limit: MAX_REQUESTS };
    await forEachYielding(await readRequestPayments(connection, wanted), (payment) =>
      index.put(payment.project, payment.requestHash, payment, true, now),
    );
    projects = all;
    requests = index;
    caches = newCaches;
    for (const notice of notices) follow(notice);
    return deferred;
  }

  // The old memory keeps answering until the new one is whole.
  const reloadAll = createBatcher<void, unknown>(() => pRetry(() => gatheringNotices(readAll), RETRIES));

  const readInto = (connection: Connection, batch: EndpointBatch): Promise<void> =>
    gatheringNotices(async (notices) => {
      for (const { project, endpoint, digest, state } of await computePackedStates(connection, batch))
        memoryIn(projects, project).load(endpoint, digest, state);
      const read = new Set(batch.endpoints);
      for (const notice of notices)
        follow(notice, (project, endpoint) => project === batch.project && read.has(endpoint));
    });

  const readerOn = (connection: Connection): ((wanted: EndpointBatch) => Promise<void>) =>
    createBatcher<EndpointBatch, void>(
      async (wanted) => {
        for (const project of new Set(wanted.map((each) => each.project))) {
          const endpoints = new Set(wanted.flatMap((each) => (each.project === project ? each.endpoints : [])));
          await readInto(connection, { project, endpoints: [...endpoints] });
        }
      },
      { weigh: ({ endpoints }) => endpoints.length, maxWeight: 10 * ENDPOINTS_PER_READ },
    );
  const [readAgain, readNow] = [readerOn(database.background), readerOn(database.advice)];

  const lacking = (project: string, endpoints: string[]): string[] =>
    endpoints.filter((endpoint) => !memoryIn(projects, project).isWhole(endpoint));

  async function readDeferred(batches: EndpointBatch[]): Promise<void> {
    for (const { project, endpoints: all } of batches) {
      const endpoints = lacking(project, all);
      if (endpoints.length > 0) await pRetry(() => readInto(database.background, { project, endpoints }), RETRIES);
    }
    unread.clear();
  }

  feed.subscribe((notice) => {
    if (notice.type === "reset") void reloadAll();
    for (const notices of concurrentNotices) notices.push(notice);
    follow(notice);
  });
  void readDeferred(await gatheringNotices((notices) => readAll(notices, true)));

  return {
    of: (project) => memoryIn(projects, project),
    whenWhole(project, named) {
      // An endpoint with no record is judged by its host's others, so some of those are read with it.
      const neighbours =
        unread.size === 0
          ? []
          : named.flatMap(
              (endpoint) => unread.get(`${project} ${originOf(endpoint)}`)?.slice(0, ENDPOINTS_PER_READ) ?? [],
            );
      const endpoints = lacking(project, named.length > ENDPOINTS_PER_READ ? named : [...named, ...neighbours]);
      return endpoints.length === 0 ? undefined : readNow({ project, endpoints });
    },
    paymentsOfRequest: (project, requestHash) => requests.paymentsOf(project, requestHash),

    refresh(project, endpoint) {
      if (!memoryIn(projects, project).isWhole(endpoint)) return undefined;
      const now = Date.now();
      const state = memoryIn(projects, project).stateOf(endpoint, now);
      if (!isOutOfDate(state, now)) return undefined;
      const key = `${project} ${endpoint}`;
      const running =
        refreshing.get(key) ??
        sleep(Math.min(Math.max(state.countedAt + MIN_REREAD_INTERVAL_MS - now, 0), MIN_REREAD_INTERVAL_MS))
          .then(() => readAgain({ project, endpoints: [endpoint] }))
          .finally(() => refreshing.delete(key));
      refreshing.set(key, running);
      return running;
    },
  };
}
