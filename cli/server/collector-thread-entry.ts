// What the thread of `collector-thread.ts` runs.
import { type MessagePort, parentPort } from "node:worker_threads";
import { connectThread, createTurns } from "../../async/index.ts";
import { createAssets } from "../../schemas/money/assets.ts";
import {
  type Backlog,
  type ChangeFeed,
  type ChangeNotice,
  type Connection,
  type ConnectionName,
  localFeed,
  noticeFromText,
  type Sql,
} from "../../store/index.ts";
import { readSettings } from "../settings.ts";
import { createCleanup } from "./cleanup.ts";
import { type Collecting, startCollecting } from "./collecting.ts";
import { type CollectorThreadCalls, type MainThreadCalls, THREAD_ERRORS } from "./collector-thread.ts";
import { connectRedis, coordinationBy, openJournal } from "./coordination.ts";

const { own, closeAll } = createCleanup();
const here = localFeed();
const nextTurn = createTurns();
let collecting: Collecting;

const feed: ChangeFeed = {
  subscribe: here.subscribe,
  async publish(notice) {
    await Promise.all([here.publish(notice), main.publish(notice as ChangeNotice<never>)]);
  },
};

const connection = (name: ConnectionName): Connection => ({
  lines: (query) => main.query(name, "lines", query) as Promise<string[]>,
  rows: <Row>(query: Sql) => main.query(name, "rows", query) as Promise<Row[]>,
  run: (query) => main.query(name, "run", query) as Promise<void>,
  insert: (rows) => main.insert(name, { ...rows, lines: [...rows.lines] }),
});

/** What no longer counts as backlog is known to advice and the ledger too. */
async function backlog(): Promise<Backlog> {
  const ofWorker = await main.backlog();
  await nextTurn();
  return ofWorker;
}

const handlers: CollectorThreadCalls = {
  async start(shared) {
    const settings = readSettings(process.env);
    const database = {
      write: connection("write"),
      fold: connection("fold"),
      advice: connection("advice"),
      query: connection("query"),
      bulk: connection("bulk"),
      background: connection("background"),
      shared,
    };
    // Holds and leases are asked for with advice, so they do not go by way of the main thread.
    const redis = shared ? await connectRedis(settings, own) : undefined;
    const parts = {
      ...(await coordinationBy(redis)),
      database,
      feed,
      journal: await openJournal(settings, own, database, redis),
      eventSink: { accept: main.accept, backlog },
      exportStats: main.exportStats,
      assets: createAssets(settings.TOLLBOOK_ASSETS),
      log: main.log.asEvent,
    };
    collecting = await startCollecting(parts, settings, own);
    return { url: collecting.url, madeKey: collecting.madeKey };
  },
  async hear(notice) {
    // Node hands over all waiting messages at once. One notice for each turn of the event loop lets requests between.
    await nextTurn();
    await here.publish(noticeFromText(notice));
  },
  strainedLimits: () => collecting.ledger.strainedLimits(),
  pendingApprovals: () => collecting.ledger.pendingApprovals(),
  close: closeAll,
};

const main = connectThread<MainThreadCalls>(parentPort as MessagePort, handlers, THREAD_ERRORS);
