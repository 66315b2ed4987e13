// `serve` answers requests on a thread of their own, so that advice waits for no insert, fold or background job. The
// store stays on the main thread, since the embedded one can be loaded on only one, and runs that thread's queries.
import { Worker } from "node:worker_threads";
import { connectThread } from "../../async/index.ts";
import type { ExportStats } from "../../schemas/api/telemetry.ts";
import { OperatorError } from "../../schemas/basics/errors.ts";
import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import {
  type ChangeFeed,
  type ChangeNotice,
  type ConnectionName,
  type Database,
  type EventSink,
  type InsertRows,
  noticeToText,
  OverloadedError,
  type Sql,
  StoreError,
} from "../../store/index.ts";
import { log } from "../terminal.ts";
import type { Collecting } from "./collecting.ts";

// The build puts it beside this module.
const SCRIPT = new URL("./collector-thread.js", import.meta.url);

/** A collection of the young generation stops the thread. A small one is collected more often, and each time briefly. */
const YOUNG_GENERATION_MB = 12;

/** The fold goes on while the thread takes in about one full fold's payments, and waits if it falls further behind. */
const MAX_UNHEARD_NOTICES = 128;

export const THREAD_ERRORS = [StoreError, OverloadedError, OperatorError];

export interface MainThreadCalls extends EventSink {
  query(connection: ConnectionName, kind: "lines" | "rows" | "run", query: Sql): Promise<unknown>;
  insert(connection: ConnectionName, rows: InsertRows): Promise<void>;
  /** The thread tells of settings and holds, and never of payments. */
  publish(notice: ChangeNotice<never>): Promise<void>;
  exportStats(): ExportStats | undefined;
  log(line: string): void;
}

export type CollectorThreadCalls = Collecting["ledger"] & {
  start(isShared: boolean): Promise<Omit<Collecting, "ledger">>;
  hear(notice: string): Promise<void>;
  close(): Promise<void>;
};

export interface CollectorThread {
  /** A feed whose notices also reach the thread. Publishing a change of settings waits for that. */
  share(feed: ChangeFeed<PaymentEntry>): ChangeFeed<PaymentEntry>;
  start(
    parts: Pick<MainThreadCalls, "exportStats"> & { database: Database; eventSink: EventSink },
  ): Promise<Collecting>;
  close(): Promise<void>;
}

/** `env` has the settings. The thread loads its code while the caller opens the store. */
export function spawnCollectorThread(env: NodeJS.ProcessEnv): CollectorThread {
  // An error that the thread does not catch ends the process, as one on the main thread does.
  const thread = new Worker(SCRIPT, { env, resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB } });
  const handlers: Partial<MainThreadCalls> = { log };
  const remote = connectThread<CollectorThreadCalls>(thread, handlers, THREAD_ERRORS);
  let closing: Promise<void> | undefined;

  return {
    share(feed) {
      const deliveries = new WeakMap<ChangeNotice, Promise<void>>();
      const latestPayments: (Promise<void> | undefined)[] = [];
      handlers.publish = (notice) => {
        deliveries.set(notice, Promise.resolve());
        return feed.publish(notice);
      };
      feed.subscribe((notice) => {
        if (!deliveries.has(notice))
          deliveries.set(
            notice,
            remote.hear(noticeToText(notice)).catch(() => {}),
          );
      });
      return {
        subscribe: feed.subscribe,
        async publish(notice) {
          await feed.publish(notice);
          if (notice.type !== "payments") return deliveries.get(notice);
          latestPayments.push(deliveries.get(notice));
          if (latestPayments.length > MAX_UNHEARD_NOTICES) await latestPayments.shift();
        },
      };
    },
    async start({ database, eventSink, exportStats }) {
      Object.assign(handlers, {
        query: (connection, kind, query) => database[connection][kind](query),
        insert: (connection, rows) => database[connection].insert(rows),
        accept: (shipment) => eventSink.accept(shipment),
        backlog: () => eventSink.backlog(),
        exportStats,
      } satisfies Partial<MainThreadCalls>);
      const { strainedLimits, pendingApprovals } = remote;
      return { ...(await remote.start(database.shared)), ledger: { strainedLimits, pendingApprovals } };
    },
    close: () =>
      (closing ??= remote.close().finally(async () => {
        remote.$close();
        await thread.terminate();
      })),
  };
}
