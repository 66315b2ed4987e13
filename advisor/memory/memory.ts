// Loads every project's memory from the stored states, and keeps it current from the feed. A question costs no query.
import { setTimeout as sleep } from "node:timers/promises";
import pRetry from "p-retry";

import { createBatcher, forEachYielding } from "../../async/index.ts";
import {
  type Digest,
  digestOf,
  type EndpointState,
  packState,
  REPEAT_WINDOW_MS,
  type RequestPayment,
  type Surroundings,
  stateFromRows,
} from "../../rules/index.ts";
import { isUnreachableReport, MEMORY_MS, observationOf } from "../../schemas/endpoint-record.ts";
import type { Log } from "../../schemas/errors.ts";
import { PENDING_MS } from "../../schemas/payment-entry.ts";
import { MINUTE, SECOND } from "../../schemas/time-units.ts";
import {
  type ChangeFeed,
  type ChangeNotice,
  type Database,
  readChangedEndpoints,
  readEndpointStates,
  readEndpoints,
  readListingSummaries,
  readRequestPayments,
  readStatesPosition,
} from "../../store/index.ts";
import { createProjectMemory, createUnpackedCache, type MemoryOptions, type ProjectMemory } from "./project-memory.ts";
import { createRequestIndex, MAX_REQUESTS } from "./request-index.ts";

/** Payments leave the 30 days without any notice, so a busy endpoint's counts are read again this often. */
const RECOUNT_MS = 10 * MINUTE;
/** A stale state is read again no sooner than this, so that a busy endpoint does not keep the store busy. */
const MIN_REREAD_INTERVAL_MS = 200;
const ENDPOINTS_PER_READ = 50;
const RETRY_MS = 2 * SECOND;
/** Reading more endpoints than this takes long enough to need explaining. */
const MANY_CHANGED = 5000;

export interface Memory {
  of(project: string): ProjectMemory;
  /** Those that a repeat of the request may have to be warned of. */
  paymentsOfRequest(project: string, requestHash: string): RequestPayment[];
  /** Reads an endpoint from the store again if its counts are out of date. Advice does not wait for that. */
  refresh(project: string, endpoint: string): Promise<void> | undefined;
}

interface MemoryDependencies extends MemoryOptions {
  database: Database;
  feed: ChangeFeed;
  log: Log;
  sharedFor(project: string, endpoint: string): Surroundings["shared"];
}

type Projects = Map<string, ProjectMemory>;

const isOutOfDate = ({ stale, earlier, countedAt }: EndpointState, now: number): boolean =>
  stale || (earlier !== null && Math.abs(now - countedAt) > RECOUNT_MS);

/** `undefined` if the text is no digest. */
function readDigest(text: string): Digest | null | undefined {
  try {
    const digest: Digest | null = JSON.parse(text);
    return digest === null || Number.isFinite(digest.first.at + digest.last.at) ? digest : undefined;
  } catch {
    return undefined;
  }
}

export async function openMemory(dependencies: MemoryDependencies): Promise<Memory> {
  const { database, feed, log, sharedFor } = dependencies;
  const unpacked = createUnpackedCache();
  /** Each read that is under way gathers the notices that its result may or may not include. */
  const concurrentNotices = new Set<ChangeNotice[]>();
  const refreshing = new Map<string, Promise<void>>();
  let projects: Projects = new Map();
  let requests = createRequestIndex();

  function memoryIn(all: Projects, project: string): ProjectMemory {
    const memory =
      all.get(project) ?? createProjectMemory(dependencies, unpacked, (endpoint) => sharedFor(project, endpoint));
    all.set(project, memory);
    return memory;
  }

  function follow(notice: ChangeNotice, isWanted?: (project: string, endpoint: string) => boolean): void {
    if (notice.type === "listings") {
      for (const listing of notice.listings) memoryIn(projects, notice.project).listings.set(listing);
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

  async function gatheringNotices(read: (notices: ChangeNotice[]) => Promise<void>): Promise<void> {
    const notices: ChangeNotice[] = [];
    concurrentNotices.add(notices);
    await read(notices).finally(() => concurrentNotices.delete(notices));
  }

  async function readAll(notices: ChangeNotice[]): Promise<void> {
    const connection = database.background;
    const { epoch, changedSince } = await readStatesPosition(connection);
    const states = new Map<string, { project: string; endpoint: string; digest: Digest | null; state: string }>();
    const unreadable: { project: string; endpoints: string[] }[] = [];
    for await (const page of readEndpointStates(connection, epoch)) {
      for (const { project, endpoint, state, digest: text } of page) {
        const digest = state ? readDigest(text) : undefined;
        if (digest !== undefined) states.set(`${project} ${endpoint}`, { project, endpoint, digest, state });
        else {
          const last = unreadable.at(-1);
          if (last?.project === project && last.endpoints.length < ENDPOINTS_PER_READ) last.endpoints.push(endpoint);
          else unreadable.push({ project, endpoints: [endpoint] });
        }
      }
    }
    if (unreadable.length > 0) log("some stored states of endpoints cannot be read, and are computed again");
    const changed = [...unreadable, ...(await readChangedEndpoints(connection, changedSince))];
    const count = changed.reduce((sum, { endpoints }) => sum + endpoints.length, 0);
    if (count > MANY_CHANGED) log(`reading the payments of ${count} endpoints, whose state is not stored yet`);
    for (const { project, endpoints } of changed) {
      const now = Date.now();
      await forEachYielding(await readEndpoints(connection, { project, endpoints, now }), ([endpoint, rows]) => {
        const state = stateFromRows(rows, now);
        states.set(`${project} ${endpoint}`, {
          project,
          endpoint,
          digest: digestOf(state, now),
          state: packState(state),
        });
      });
    }
    const all: Projects = new Map();
    const oldestFirst = [...states.values()].sort((a, b) => (a.digest?.last.at ?? 0) - (b.digest?.last.at ?? 0));
    await forEachYielding(oldestFirst, ({ project, endpoint, digest, state }) =>
      memoryIn(all, project).load(endpoint, digest, state),
    );
    for (const { project, ...listing } of await readListingSummaries(connection))
      memoryIn(all, project).listings.set(listing);
    const [index, now] = [createRequestIndex(), Date.now()];
    const wanted = { now, sentFrom: now - REPEAT_WINDOW_MS - PENDING_MS, limit: MAX_REQUESTS };
    await forEachYielding(await readRequestPayments(connection, wanted), (payment) =>
      index.put(payment.project, payment.requestHash, payment, true, now),
    );
    projects = all;
    requests = index;
    unpacked.clear();
    for (const notice of notices) follow(notice);
  }

  // The old memory keeps answering until the new one is whole.
  const reloadAll = createBatcher<void, void>(() =>
    pRetry(() => gatheringNotices(readAll), { retries: Infinity, minTimeout: RETRY_MS, factor: 1, unref: true }),
  );

  const readAgain = createBatcher<{ project: string; endpoint: string }, void>(
    async (wanted) => {
      for (const project of new Set(wanted.map((each) => each.project))) {
        const endpoints = wanted.flatMap((each) => (each.project === project ? each.endpoint : []));
        await gatheringNotices(async (notices) => {
          const now = Date.now();
          const found = await readEndpoints(database.background, { project, endpoints, now });
          for (const [endpoint, rows] of found) {
            const state = stateFromRows(rows, now);
            memoryIn(projects, project).load(endpoint, digestOf(state, now), packState(state));
          }
          for (const notice of notices) follow(notice, (other, endpoint) => other === project && found.has(endpoint));
        });
      }
    },
    { weigh: () => 1, maxWeight: ENDPOINTS_PER_READ },
  );

  feed.subscribe((notice) => {
    if (notice.type === "reset") void reloadAll();
    for (const notices of concurrentNotices) notices.push(notice);
    follow(notice);
  });
  await gatheringNotices(readAll);

  return {
    of: (project) => memoryIn(projects, project),
    paymentsOfRequest: (project, requestHash) => requests.paymentsOf(project, requestHash),

    refresh(project, endpoint) {
      const now = Date.now();
      const state = memoryIn(projects, project).stateOf(endpoint, now);
      if (!isOutOfDate(state, now)) return undefined;
      const key = `${project} ${endpoint}`;
      const running =
        refreshing.get(key) ??
        sleep(Math.min(Math.max(state.countedAt + MIN_REREAD_INTERVAL_MS - now, 0), MIN_REREAD_INTERVAL_MS))
          .then(() => readAgain({ project, endpoint }))
          .finally(() => refreshing.delete(key));
      refreshing.set(key, running);
      return running;
    },
  };
}
