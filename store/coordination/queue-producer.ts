// The collector's end of the queue.
import { Queue } from "bullmq";
import { createBatcher } from "../../async/index.ts";
import { countPackedEvents, type PackedEvents, packedTextLength } from "../events/packed-events.ts";
import { type EventSink, OverloadedError, withBackpressure } from "./event-sink.ts";
import { decodeJob, encodeJobs, QUEUE_NAME } from "./queue-job.ts";
import { KEY_PREFIX, type RedisServer } from "./redis-connection.ts";
import { redisLocks } from "./redis-locks.ts";

/** A job costs the same to hand out whatever its size, so requests gather this long for one. */
const SPACING_MS = 4;
/** Of events' text, in one trip to Redis. */
const MAX_AT_ONCE = 2 ** 21;
/** What Redis needs for a job beside its events. */
const JOB_OVERHEAD = 400;

// A job is named by the bytes that were ever queued before it. The backlog is all since the oldest unfinished job, so
// no counter has to be taken back, and none drifts when a process dies.
const OLDEST = `
  local total = tonumber(redis.call('GET', KEYS[3]) or 0)
  local first, since = total, false
  for list = 1, 2 do
    local id = redis.call('LINDEX', KEYS[list], -1)
    local job = id and redis.call('HMGET', ARGV[1] .. id, 'name', 'timestamp')
    if job and (tonumber(job[1]) or total) < first then first, since = tonumber(job[1]), job[2] end
  end`;
const RESERVE = `${OLDEST}
  if total - first >= tonumber(ARGV[3]) then return nil end
  redis.call('INCRBY', KEYS[3], ARGV[2])
  return total`;
const MEASURE = `${OLDEST}
  return { total - first, since }`;

interface SetAside {
  id: string;
  at: number;
  events: number;
  reason: string;
}

export interface EventQueue extends EventSink {
  /** The latest jobs that could not succeed. */
  setAside(most: number): Promise<SetAside[]>;
  /** Queues all of them again, and counts them. */
  retry(): Promise<number>;
  close(): Promise<void>;
}

/** A line that is no pack counts as one. */
function eventsIn(data: string): number {
  const { packs, unreadable } = decodeJob(data);
  return countPackedEvents(packs) + unreadable.length;
}

export async function openQueue(redis: RedisServer, maxBytes: number): Promise<EventQueue> {
  const { client, withStoreErrors: attempt } = redis;
  const queue = new Queue<string>(QUEUE_NAME, {
    connection: client,
    prefix: KEY_PREFIX,
    defaultJobOptions: { removeOnComplete: true, stackTraceLimit: 0 },
    streams: { events: { maxLen: 100 } },
  });
  // The connection reports its own outages.
  queue.on("error", () => {});
  await attempt(() => queue.waitUntilReady());
  const keys = [queue.toKey("wait"), queue.toKey("active"), `${KEY_PREFIX}:queued-bytes`];
  const run = (script: string, ...args: number[]): Promise<unknown> =>
    attempt(() => client.eval(script, keys.length, ...keys, queue.toKey(""), ...args));

  async function add(jobs: string[], limit: number): Promise<void> {
    const sizes = jobs.map((data) => Buffer.byteLength(data) + JOB_OVERHEAD);
    const reserved = await run(
      RESERVE,
      sizes.reduce((sum, size) => sum + size, 0),
      limit,
    );
    if (reserved === null) throw new OverloadedError("the queue is full: the workers are behind, or the store is away");
    let offset = Number(reserved);
    const added = jobs.map((data, at) => {
      const name = `${offset}`;
      offset += sizes[at] ?? 0;
      return queue.add(name, data);
    });
    await attempt(() => Promise.all(added));
  }

  async function retry(): Promise<number> {
    const ids = await attempt(() => queue.getRanges(["failed"], 0, -1));
    for (const id of ids) {
      const job = await attempt(() => queue.getJob(id));
      if (!job) continue;
      // As a new job, since its old name would count all that was queued since as backlog.
      await add([typeof job.data === "string" ? job.data : JSON.stringify(job.data)], Number.MAX_SAFE_INTEGER);
      await attempt(() => job.remove());
    }
    return ids.length;
  }

  const enqueue = createBatcher((requests: PackedEvents[][]) => add(encodeJobs(requests.flat()), maxBytes), {
    weigh: packedTextLength,
    maxWeight: MAX_AT_ONCE,
    spacingMs: () => SPACING_MS,
  });

  return {
    accept: withBackpressure(enqueue),
    async backlog() {
      const [[bytes, since], { waiting = 0, active = 0, failed = 0 }] = await Promise.all([
        run(MEASURE) as Promise<[number, string | null]>,
        attempt(() => queue.getJobCounts("waiting", "active", "failed")),
      ]);
      return { batches: waiting + active, bytes, since: since ? Number(since) : null, setAside: failed };
    },
    async setAside(most) {
      const jobs = await attempt(() => queue.getFailed(0, most - 1));
      return jobs.map(({ id = "", timestamp, data, failedReason }) => ({
        id,
        at: timestamp,
        events: eventsIn(`${data}`),
        reason: failedReason,
      }));
    },
    retry: () => redisLocks(redis).within("retry", retry),
    close: () => queue.close(),
  };
}
