// Holds the payments that this process has folded, until each is finished and its other sides have had time to report.
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import type { ExportStats } from "../../schemas/api/telemetry.ts";
import { messageOf } from "../../schemas/basics/errors.ts";
import { PENDING_MS } from "../../schemas/payments/payment-entry.ts";
import { StoreError } from "../../store/index.ts";
import type { WorkerDependencies } from "../fold/fold-batches.ts";
import type { FoldListener } from "../worker.ts";
import { exportStatusOf, type FinishedPayment, isExportable, readPaymentHistories } from "./export-status.ts";
import type { TelemetrySettings } from "./settings.ts";

/** The number of payments that are processed without yielding, which bounds how long ingest and advice must wait. */
const CHUNK_SIZE = 256;

interface QueuedPayment {
  project: string;
  id: string;
  traceIds: string[];
  /** The batch ids of each fold in this process that revised the payment. */
  folds: bigint[][];
  since: number;
  dueAt: number;
  finished: boolean;
}

export interface ExportQueue {
  watch: FoldListener;
  /** Checks the payments that are due by `dueBy`, and passes on those that this process must export. */
  sweep(dueBy: number): Promise<void>;
  size(): number;
}

export function createExportQueue(
  { database, assets, log }: Omit<WorkerDependencies, "feed">,
  { waitMs, queueSize }: TelemetrySettings,
  dropped: ExportStats["dropped"],
  onFinished: (payment: FinishedPayment) => void,
): ExportQueue {
  const queued = new Map<string, QueuedPayment>();
  const keyOf = ({ project, id }: { project: string; id: string }): string => `${project} ${id}`;
  let inProgress = 0;

  function requeue(payment: QueuedPayment, dueAt: number): void {
    const newer = queued.get(keyOf(payment));
    if (newer) newer.folds = payment.folds.concat(newer.folds);
    else queued.set(keyOf(payment), { ...payment, dueAt, finished: false });
  }

  function drop(count: number, error: unknown): void {
    if (dropped.unreadable === 0) log(`a payment cannot be exported: ${messageOf(error).slice(0, 300)}`);
    dropped.unreadable += count;
  }

  async function exportFinished(project: string, group: QueuedPayment[]): Promise<void> {
    // The time is taken before the read, so that a payment whose answer is stored meanwhile does not seem timed out.
    const now = Date.now();
    const historyOf = await readPaymentHistories(database.query, project, group);
    for (const payment of group) {
      try {
        const isOurs = (batch: bigint): boolean => payment.folds.some((batches) => batches.includes(batch));
        const status = exportStatusOf(payment.id, historyOf(payment.id), isOurs, assets, now);
        if (status.is === "finished") onFinished({ project, entry: status.entry, events: status.events });
        if (status.is !== "pending") continue;
        // Another worker may fold the payment's answer, so it is checked again with backoff until it can leave the
        // queue.
        requeue(payment, Math.min(2 * now - payment.since, status.sentAt + PENDING_MS) + waitMs);
      } catch (error) {
        drop(1, error);
      }
    }
  }

  async function processChunk(project: string, due: QueuedPayment[]): Promise<void> {
    // The entries are looked up again, because a fold may have revised them since the sweep began.
    const group = due.flatMap((payment) => queued.get(keyOf(payment)) ?? []);
    for (const payment of group) queued.delete(keyOf(payment));
    inProgress = group.length;
    try {
      await exportFinished(project, group);
    } catch (error) {
      if (error instanceof StoreError)
        for (const payment of group) requeue(payment, Date.now() + Math.max(waitMs, 1000));
      else drop(group.length, error);
    }
    inProgress = 0;
  }

  return {
    size: () => queued.size + inProgress,
    watch(revisions, batches) {
      const now = Date.now();
      for (const { project, id, entry } of revisions) {
        if (!isExportable(entry)) continue;
        const key = keyOf({ project, id });
        const finished = entry.outcome !== "pending";
        const payment = queued.get(key);
        if (payment) {
          payment.folds.push(batches);
          // The delay starts when the payment first finishes, so a proof that is reused many times does not prolong it.
          if (!payment.finished) Object.assign(payment, { finished, dueAt: now + waitMs });
        } else if (queued.size + inProgress >= queueSize) dropped.queue_full++;
        else {
          const { traceIds } = entry;
          queued.set(key, { project, id, traceIds, folds: [batches], since: now, dueAt: now + waitMs, finished });
        }
      }
    },
    async sweep(dueBy) {
      const byProject = new Map<string, QueuedPayment[]>();
      for (const payment of queued.values()) {
        if (payment.dueAt > dueBy) continue;
        const due = byProject.get(payment.project) ?? [];
        byProject.set(payment.project, due);
        due.push(payment);
      }
      for (const [project, due] of byProject) {
        for (let start = 0; start < due.length; start += CHUNK_SIZE) {
          await processChunk(project, due.slice(start, start + CHUNK_SIZE));
          await yieldToEventLoop();
        }
      }
    },
  };
}
