import { objectOf } from "../../../schemas/basics/json.ts";
import type { Settings } from "../options.ts";
import { setBackgroundTimeout, type Timer, withTimeout } from "../timers.ts";
import { isPageHidden, offBeforeExit, offProcessExit, onBeforeExit, onProcessExit } from "./exit.ts";
import { backoffMs, KEEPALIVE_BYTES, type Transport } from "./transport.ts";
import { createLossCounter } from "./warnings.ts";

export interface Stats {
  /** Events that the collector has not yet accepted, those on their way included. */
  queued: number;
  sent: number;
  /** Events given up on: the queue was full, the collector refused them, or the tollbook was closed. */
  dropped: number;
}

/** Each kind of drop is reported at its own rate, so that a frequent one hides no other. */
type DropKind = "invalid" | "rejected" | "refused" | "overflow" | "closed" | "exit";

interface Emitter {
  /** Queues one event, given as JSON. */
  push(event: string): void;
  drop(kind: DropKind, count: number, cause: unknown): void;
  flush(): Promise<void>;
  close(): Promise<void>;
  stats(): Stats;
}

const MAX_QUEUED = 20_000;
const MAX_QUEUED_CHARS = 16_000_000;
// A character takes at most three bytes, which keeps a request under the collector's 8 MiB.
const MAX_BATCH_CHARS = 2_500_000;
const SEND_MS = 4000;
const FLUSH_MS = 3000;
const EXIT_MS = 1500;
const MAX_BACKOFF_MS = 10_000;
const MAX_RETRY_AFTER_MS = 300_000;

/** `Retry-After`, in seconds or as a date. */
function retryAfterMs(value?: string | null): number {
  const ms = Number(value) * 1000 || Date.parse(value ?? "") - Date.now();
  return ms > 0 ? Math.min(ms, MAX_RETRY_AFTER_MS) : 0;
}

function describeDrop(kind: DropKind, count: number): string {
  // At the end a request may be under way, and the collector may still store its events.
  const verb = kind === "closed" || kind === "exit" ? "may be" : "are";
  return `Tollbook dropped ${count} event(s), so payments ${verb} missing from the books`;
}

export function createEmitter(transport: Transport, settings: Settings, fail: (error: unknown) => void): Emitter {
  // A batch stays at the head of the queue until the collector has answered for it.
  const queue: string[] = [];
  const losses = createLossCounter(describeDrop, fail);
  let { batchSize } = settings;
  let chars = 0;
  let taken = 0;
  let sent = 0;
  let dropped = 0;
  let failures = 0;
  let heldUntil = 0;
  let closed = false;
  let timer: Timer | undefined;
  let sending: Promise<void> | undefined;
  let lapsesAt = 0;
  let inFlight = 0;
  let stop: AbortController | undefined;

  function drop(kind: DropKind, count: number, cause: unknown): void {
    dropped += count;
    losses.add(kind, count, cause);
  }

  function take(count: number): void {
    for (const event of queue.splice(0, count)) chars -= event.length;
    taken += count;
    if (!queue.length) offProcessExit(abandonAtExit);
  }

  function abandon(kind: DropKind, why: string): void {
    closed = true;
    const left = queue.length;
    take(left);
    schedule();
    drop(kind, left, why);
    losses.flush();
  }

  function abandonAtExit(): void {
    abandon("exit", "the process ended before the collector took them");
  }

  async function sendBatch(): Promise<void> {
    let size = 0;
    const most = isPageHidden() ? KEEPALIVE_BYTES - 1000 : MAX_BATCH_CHARS;
    const batch = queue.slice(0, batchSize).filter((event, index) => {
      size += event.length + 1;
      return !index || size <= most;
    });
    const own = new AbortController();
    stop = own;
    inFlight = batch.length;
    lapsesAt = Date.now() + SEND_MS + 1000;
    const { status, body, error, retryAfter } = await transport("/v1/events", `{"events":[${batch}]}`, SEND_MS, own);
    // A later request has taken these events over.
    if (closed || stop !== own) return;
    if (!status || status === 408 || status === 429 || status >= 500) {
      heldUntil = Date.now() + retryAfterMs(retryAfter);
      if (!failures++) fail(error);
    } else if (status === 413 && batch.length > 1) {
      // A proxy on the way has a lower limit than the collector.
      batchSize = batch.length >> 1;
    } else {
      failures = 0;
      const rejected: unknown[] = Array.isArray(body.rejected) ? body.rejected : [];
      const lost = error ? batch.length : Math.min(rejected.length, batch.length);
      take(batch.length);
      sent += batch.length - lost;
      drop(error ? "refused" : "rejected", lost, error ?? objectOf(rejected[0]).reason);
    }
    sending = undefined;
    schedule();
  }

  function schedule(): void {
    clearTimeout(timer);
    const pause = queue.length < batchSize ? settings.flushIntervalMs : 0;
    const delay = failures ? Math.max(heldUntil - Date.now(), 0) + backoffMs(failures, MAX_BACKOFF_MS) : pause;
    if (queue.length) timer = setBackgroundTimeout(send, delay);
    else offBeforeExit(leave);
  }

  function send(): Promise<void> {
    clearTimeout(timer);
    // A host that ends a request's work, as Workers do, may have left this one unsettled for ever.
    if (!sending || Date.now() > lapsesAt) sending = sendBatch();
    return sending;
  }

  async function drain(ms: number): Promise<void> {
    const goal = taken + queue.length;
    const deadline = Date.now() + ms;
    for (let retryAt = 0; taken < goal; retryAt = failures && Date.now() + backoffMs(failures, 1000)) {
      const startAt = Math.max(heldUntil, retryAt, Date.now());
      if (startAt >= deadline) return;
      if (startAt > Date.now()) await withTimeout(startAt - Date.now());
      if (taken < goal && heldUntil <= Date.now()) await withTimeout(deadline - Date.now(), send());
    }
  }

  function leave(): void {
    // A page may be gone before the request in flight is answered. Sending its events again changes nothing.
    if (isPageHidden() && queue.length > inFlight) sending = undefined;
    drain(EXIT_MS).then(() => queue.length && !isPageHidden() && stop?.abort());
  }

  return {
    push(event) {
      if (closed) return drop("closed", 1, "the tollbook is closed");
      if (event.length >= MAX_BATCH_CHARS) return drop("invalid", 1, "it is too large");
      if (queue.length >= MAX_QUEUED || chars + event.length > MAX_QUEUED_CHARS) {
        return drop("overflow", 1, "the queue is full");
      }
      chars += event.length;
      queue.push(event);
      onBeforeExit(leave, true);
      onProcessExit(abandonAtExit);
      if (!sending && (queue.length === 1 || (queue.length === batchSize && !failures))) schedule();
    },
    drop,
    flush: () => drain(FLUSH_MS),
    async close() {
      await drain(FLUSH_MS);
      // Calls that ended meanwhile get one short chance too.
      if (!failures) await drain(EXIT_MS / 3);
      abandon("closed", "the collector had not taken them at close");
      stop?.abort();
    },
    stats: () => ({ queued: queue.length, sent, dropped }),
  };
}
