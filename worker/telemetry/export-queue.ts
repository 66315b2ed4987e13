// The payments that this process has folded, until each is finished and its other sides have had time to report.
import { setImmediate as breathe } from "node:timers/promises";
import { PENDING_MS } from "../../schemas/books.ts";
import { messageOf } from "../../schemas/errors.ts";
import type { ExportStats } from "../../schemas/telemetry.ts";
import { StoreError } from "../../store/index.ts";
import type { WorkerParts } from "../fold/fold-batches.ts";
import type { Watch } from "../worker.ts";
import { exportStatusOf, type FinishedPayment, isExportable, readPaymentHistories } from "./export-status.ts";
import type { TelemetrySettings } from "./settings.ts";

/** Payments that are read and judged in one go, which is as long as ingest and advice can be kept waiting. */
const STRIDE = 256;

interface QueuedPayment {
  project: string;
  id: string;
  traceIds: string[];
  /** The batches of each fold that revised it here. */
  folds: bigint[][];
  since: number;
  dueAt: number;
  finished: boolean;
}

export interface ExportQueue {
  watch: Watch;
  /** Looks at those that are due by then, and hands on the ones that are this process's to export. */
  sweep(dueBy: number): Promise<void>;
  size(): number;
}

export function createExportQueue(
  { database, assets, log }: Omit<WorkerParts, "feed">,
  { waitMs, queueSize }: TelemetrySettings,
  dropped: ExportStats["dropped"],
  onFinished: (payment: FinishedPayment) => void,
): ExportQueue {
  const waiters = new Map<string, QueuedPayment>();
  const keyOf = ({ project, id }: { project: string; id: string }): string => `${project} ${id}`;
  let inHand = 0;

  function putBack(waiter: QueuedPayment, dueAt: number): void {
    const newer = waiters.get(keyOf(waiter));
    if (newer) newer.folds = waiter.folds.concat(newer.folds);
    else waiters.set(keyOf(waiter), { ...waiter, dueAt, finished: false });
  }

  function drop(count: number, error: unknown): void {
    if (dropped.unreadable === 0) log(`a payment cannot be exported: ${messageOf(error).slice(0, 300)}`);
    dropped.unreadable += count;
  }

  async function examine(project: string, group: QueuedPayment[]): Promise<void> {
    // Taken before the read, so that an answer which is stored during it cannot be taken for none.
    const now = Date.now();
    const historyOf = await readPaymentHistories(database.query, project, group);
    for (const waiter of group) {
      try {
        const isOurs = (batch: bigint): boolean => waiter.folds.some((batches) => batches.includes(batch));
        const standing = exportStatusOf(waiter.id, historyOf(waiter.id), isOurs, assets, now);
        if (standing.is === "finished") onFinished({ project, entry: standing.entry, events: standing.events });
        if (standing.is !== "pending") continue;
        // Its answer may go to another worker, so it is looked at now and then, to free its place.
        putBack(waiter, Math.min(2 * now - waiter.since, standing.sentAt + PENDING_MS) + waitMs);
      } catch (error) {
        drop(1, error);
      }
    }
  }

  async function take(project: string, due: QueuedPayment[]): Promise<void> {
    // As they are now: a fold may have revised them since the sweep began.
    const group = due.flatMap((waiter) => waiters.get(keyOf(waiter)) ?? []);
    for (const waiter of group) waiters.delete(keyOf(waiter));
    inHand = group.length;
    try {
      await examine(project, group);
    } catch (error) {
      if (error instanceof StoreError) for (const waiter of group) putBack(waiter, Date.now() + Math.max(waitMs, 1000));
      else drop(group.length, error);
    }
    inHand = 0;
  }

  return {
    size: () => waiters.size + inHand,
    watch(revisions, batches) {
      const now = Date.now();
      for (const { project, id, entry } of revisions) {
        if (!isExportable(entry)) continue;
        const key = keyOf({ project, id });
        const finished = entry.outcome !== "pending";
        const waiter = waiters.get(key);
        if (waiter) {
          waiter.folds.push(batches);
          // The wait counts from its end, and a proof that is used over and over does not prolong it.
          if (!waiter.finished) Object.assign(waiter, { finished, dueAt: now + waitMs });
        } else if (waiters.size + inHand >= queueSize) dropped.queue_full++;
        else {
          const { traceIds } = entry;
          waiters.set(key, { project, id, traceIds, folds: [batches], since: now, dueAt: now + waitMs, finished });
        }
      }
    },
    async sweep(dueBy) {
      const byProject = new Map<string, QueuedPayment[]>();
      for (const waiter of waiters.values()) {
        if (waiter.dueAt > dueBy) continue;
        const due = byProject.get(waiter.project) ?? [];
        byProject.set(waiter.project, due);
        due.push(waiter);
      }
      for (const [project, due] of byProject) {
        for (let at = 0; at < due.length; at += STRIDE) {
          await take(project, due.slice(at, at + STRIDE));
          await breathe();
        }
      }
    },
  };
}
