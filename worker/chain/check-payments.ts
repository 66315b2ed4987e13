// Asks one chain about the payments that no facilitator has answered for, and follows each finding until it is final.
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../schemas/basics/errors.ts";
import { MINUTE, SECOND } from "../../schemas/basics/time-units.ts";
import { WINDOW_MS } from "../../schemas/endpoints/endpoint-record.ts";
import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import { type ProjectPayment, packEvents, readUnsettledPayments, shipmentOf } from "../../store/index.ts";
import { confirmationEvent, retractionEvent } from "./chain-events.ts";
import type { Tip } from "./chain-reader.ts";
import {
  createCheckSchedule,
  MAX_SCHEDULED,
  type ScheduledCheck,
  type ScheduledQuery,
  SWEEP_MS,
} from "./check-schedule.ts";
import type { ChainWatcher, NetworkContext } from "./network-context.ts";
import { type CheckedPayment, recordFindings } from "./record-findings.ts";

/** The number of payments that are checked against one node at the same time. */
const MAX_CONCURRENT_CHECKS = 8;
/** The number of due checks that are taken at once, and so the most that share one read and write of the store. */
const CHECK_BATCH_SIZE = 256;
const TICK_MS = 250;
const MAX_OUTAGE_BACKOFF_MS = 15 * SECOND;
const SWEEP_PAGE = 1000;

export function checkPayments({
  database,
  feed,
  eventSink,
  log,
  network,
  reader,
  isOnDuty,
}: NetworkContext): ChainWatcher {
  const schedule = createCheckSchedule();

  function buildQuery(entry: PaymentEntry): ScheduledQuery | null {
    const { provisionalBlock } = entry;
    if (entry.network !== network || entry.voided) return null;
    return provisionalBlock === null ? reader.buildQuery(entry) : { provisionalBlock, validBefore: 0 };
  }

  const closing = new AbortController();
  const { signal } = closing;
  const pause = (ms: number): Promise<void> => sleep(ms, undefined, { signal }).catch(() => {});
  const waiting: ScheduledCheck[] = [];
  const found: (CheckedPayment & { item: ScheduledCheck })[] = [];
  let activeCheckers = 0;
  let lastFailureLoggedAt = 0;
  let outageBackoffMs = 0;
  let sleeper: { at: number; wake(): void } | undefined;

  function logFailure(line: string): void {
    if (signal.aborted || Date.now() - lastFailureLoggedAt < MINUTE) return;
    lastFailureLoggedAt = Date.now();
    log(`${network}: ${line}; it will be tried again`);
  }

  function wakeBy(time: number): void {
    if (sleeper && time < sleeper.at) sleeper.wake();
  }

  function sleepUntil(at: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(wake, Math.min(at - Date.now(), SWEEP_MS));
      function wake(): void {
        clearTimeout(timer);
        sleeper = undefined;
        resolve();
      }
      sleeper = { at, wake };
    });
  }

  async function readHeadOrBackOff(): Promise<Tip | null> {
    try {
      const head = await reader.tip();
      if (outageBackoffMs > 0) log(`${network} answers again`);
      outageBackoffMs = 0;
      return head;
    } catch (error) {
      if (outageBackoffMs === 0 && !signal.aborted)
        log(`${network} cannot be asked for now: ${reader.describeError(error)}`);
      outageBackoffMs = Math.min(1.5 * outageBackoffMs || SECOND, MAX_OUTAGE_BACKOFF_MS);
      await pause(outageBackoffMs);
      return null;
    }
  }

  /** Payments that are checked together often rest on one block. */
  const hashesByTip = new WeakMap<Tip, Map<string, Promise<string>>>();

  async function confirmOrRetract({ project, entry }: ScheduledCheck, block: string, tip: Tip): Promise<void> {
    const [number = "", hash] = block.split(":");
    // A node that is behind the block may only be lagging.
    if (tip.head.number < BigInt(number)) return;
    const hashes = hashesByTip.get(tip) ?? new Map<string, Promise<string>>();
    hashesByTip.set(tip, hashes.set(number, hashes.get(number) ?? reader.blockHash(BigInt(number))));
    const holds = (await hashes.get(number)) === hash;
    if (holds && tip.finalized < BigInt(number)) return;
    await eventSink.accept(
      shipmentOf(packEvents(project, [holds ? confirmationEvent(entry) : retractionEvent(entry)])),
    );
  }

  async function checkWaitingPayments(tip: Tip): Promise<void> {
    activeCheckers++;
    for (let item = waiting.shift(); item && !signal.aborted; item = waiting.shift()) {
      if (!schedule.isCurrent(item)) continue;
      const { query, entry, search } = item;
      try {
        if ("provisionalBlock" in query) await confirmOrRetract(item, query.provisionalBlock, tip);
        else {
          const finding = await reader.check(query, tip, search);
          if (finding) found.push({ ...item, query, finding, tip, item });
          if (finding) continue;
        }
      } catch (error) {
        logFailure(`payment ${entry.id} stays open, as ${reader.describeError(error)}`);
      }
      schedule.reschedule(item, Date.now());
    }
    activeCheckers--;
  }

  async function recordFound(): Promise<void> {
    const answers = found.splice(0).filter(({ item }) => schedule.isCurrent(item));
    await recordFindings(
      { connection: database.query, eventSink, network, buildQuery: reader.buildQuery },
      answers,
    ).catch((error: unknown) => logFailure(`the chain's answer was not stored (${messageOf(error)})`));
    // The feed removes a payment from the schedule once its event is folded. It stays scheduled until then, in case the
    // event is lost.
    for (const { item } of answers) schedule.reschedule(item, Date.now() + SECOND);
  }

  async function runCheckLoop(): Promise<void> {
    while (!signal.aborted) {
      if (found.length > 0) await recordFound();
      const dueAt = schedule.nextDueAt();
      if (dueAt <= Date.now() && waiting.length === 0 && activeCheckers < MAX_CONCURRENT_CHECKS) {
        if (!isOnDuty()) {
          await pause(SECOND);
          continue;
        }
        const head = await readHeadOrBackOff();
        if (!head) continue;
        waiting.push(...schedule.takeDue(CHECK_BATCH_SIZE, Date.now()));
        while (activeCheckers < MAX_CONCURRENT_CHECKS && waiting.length > 0 && !signal.aborted)
          void checkWaitingPayments(head);
      } else if (activeCheckers === 0 && found.length === 0 && !signal.aborted) {
        await sleepUntil(dueAt);
        continue;
      }
      await pause(TICK_MS);
    }
  }

  /** Schedules the store's open payments, which covers those that the feed missed or that did not fit. */
  async function sweep(isFirstSweep: boolean): Promise<void> {
    const since = isFirstSweep ? 0 : Date.now() - WINDOW_MS;
    let after: ProjectPayment | undefined;
    do {
      // Half of the schedule's capacity is reserved for new payments.
      while (schedule.size() + SWEEP_PAGE > MAX_SCHEDULED / 2 && !signal.aborted) await pause(SECOND);
      if (signal.aborted) return;
      const page = await readUnsettledPayments(database.query, { network, since, limit: SWEEP_PAGE, after });
      const isBacklog = after !== undefined || page.length === SWEEP_PAGE;
      for (const payment of page) {
        const query = buildQuery(payment.entry);
        if (query) schedule.adopt(payment, query, Date.now(), !isFirstSweep || isBacklog);
      }
      wakeBy(Date.now());
      after = page[SWEEP_PAGE - 1];
    } while (after);
  }

  async function runSweepLoop(): Promise<void> {
    for (let isFirstSweep = true; !signal.aborted; ) {
      try {
        await sweep(isFirstSweep);
        isFirstSweep = false;
        await pause(SWEEP_MS);
      } catch (error) {
        logFailure(`open payments were not read (${messageOf(error)})`);
        await pause(10 * SECOND);
      }
    }
  }

  feed.subscribe((notice) => {
    if (notice.type !== "payments" || signal.aborted) return;
    const now = Date.now();
    let opened = false;
    for (const { project, entry } of notice.revisions) {
      if (!entry) continue;
      const query = buildQuery(entry);
      schedule.revise({ project, entry }, query, now);
      opened ||= query !== null;
    }
    if (opened) wakeBy(now + SECOND);
  });
  const running = Promise.all([runCheckLoop(), runSweepLoop()]);

  return {
    async close() {
      closing.abort();

      sleeper?.wake();
      await running;
    },
  };
}
