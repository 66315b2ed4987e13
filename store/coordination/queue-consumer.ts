// The worker's end of the queue.
import { setTimeout as sleep } from "node:timers/promises";
import { type Job, UnrecoverableError, Worker } from "bullmq";
import { Redis } from "ioredis";
import type { Log } from "../../schemas/basics/errors.ts";
import { countPackedEvents, type PackedEvents } from "../events/packed-events.ts";
import { decodeJob, encodeJobs, QUEUE_NAME } from "./queue-job.ts";
import { KEY_PREFIX, type RedisServer } from "./redis-connection.ts";

/** Jobs in hand at a time. They share their inserts. */
const CONCURRENT_JOBS = 150;
/** The jobs of a worker that died go to another this much later. Doing a job twice changes nothing. */
const LOCK_MS = 3000;
const CLOSE_MS = 3000;

/** Events that no further try would get into the books. */
export interface DeadLetter {
  pack: PackedEvents;
  reason: string;
}

/** Resolves once the rows are stored, however long that takes. It rejects only when the worker is closing. */
export type JobProcessor = (packs: PackedEvents[]) => Promise<DeadLetter[]>;

export async function consumeQueue(
  redis: RedisServer,
  processJob: JobProcessor,
  log: Log,
): Promise<{ close(): Promise<void> }> {
  async function work(job: Job<unknown>): Promise<void> {
    const { packs, unreadable } = decodeJob(typeof job.data === "string" ? job.data : JSON.stringify(job.data));
    // A job that is cut short must not fail: left unfinished, it goes to the next worker.
    const deadLetters = packs.length === 0 ? [] : await processJob(packs).catch(() => new Promise<never>(() => {}));
    const failedPacks = deadLetters.map(({ pack }) => pack);
    const count = countPackedEvents(failedPacks) + unreadable.length;
    if (count === 0) return;
    const reason = deadLetters[0]?.reason ?? "it holds a line that is not an event";
    log(`${count} event(s) of job ${job.id} are set aside; see \`tollbook queue\` (${reason})`);
    if (failedPacks.length < packs.length) {
      await job.updateData([...unreadable, ...encodeJobs(failedPacks)].join(""));
    }
    throw new UnrecoverableError(reason);
  }

  const connection = new Redis(redis.blockingOptions).on("error", () => {});
  const worker = new Worker(QUEUE_NAME, work, {
    connection,
    prefix: KEY_PREFIX,
    concurrency: CONCURRENT_JOBS,
    lockDuration: LOCK_MS,
    stalledInterval: 1000,
    // Workers that die say nothing about the job.
    maxStalledCount: Number.MAX_SAFE_INTEGER,
    runRetryDelay: 500,
    // Seconds of waiting for a job: well under the time after which a connection counts as silent.
    drainDelay: 3,
  });
  // The main connection reports outages, and a job whose lock was lost is simply done again.
  worker.on("error", () => {});
  await worker.waitUntilReady();

  return {
    async close() {
      const limit = (ms: number): Promise<void> => sleep(ms, undefined, { ref: false });
      await Promise.race([worker.pause().catch(() => {}), limit(CLOSE_MS)]);
      await Promise.race([worker.close(true).catch(() => {}), limit(500)]);
      connection.disconnect();
    },
  };
}
