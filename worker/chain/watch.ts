// Asks each configured chain about the payments that no facilitator has answered for.
import { setTimeout as sleep } from "node:timers/promises";
import type { Asset } from "../../schemas/assets.ts";
import { MINUTE, SECOND, WINDOW_MS } from "../../schemas/books.ts";
import { type Log, messageOf } from "../../schemas/errors.ts";
import { type Database, type EventSink, type Feed, type Filed, readUnsettled } from "../../store/index.ts";
import { createQueryBuilder } from "./authorization-query.ts";
import { checkAuthorization } from "./check-authorization.ts";
import { createCheckSchedule, MAX_SCHEDULED, type ScheduledCheck, SWEEP_MS } from "./check-schedule.ts";
import { type CheckedPayment, recordFindings } from "./record-findings.ts";
import { type Block, createRpc, describeRpcError } from "./rpc.ts";

/** Payments that one node is asked about at a time. */
const AT_ONCE = 8;
/** Payments that are in hand at a time, and so the most that share a read and a write of the store. */
const IN_HAND = 256;
const TICK_MS = 250;
const LONGEST_OUTAGE_PAUSE_MS = 15 * SECOND;
const SWEEP_PAGE = 1000;

export interface ChainWatcherDependencies {
  database: Database;
  feed: Feed;
  intake: EventSink;
  /** By CAIP-2 network. */
  rpcUrls: Map<string, string>;
  /** The user's own assets, for payments that name a token by its symbol. */
  ownAssets: Asset[];
  log: Log;
}

export interface ChainWatcher {
  close(): Promise<void>;
}

function watchNetwork(
  { database, feed, intake, ownAssets, log }: ChainWatcherDependencies,
  network: string,
  url: string,
): ChainWatcher {
  const [rpc, agenda, asker] = [createRpc(network, url), createCheckSchedule(), createQueryBuilder(network, ownAssets)];
  const closing = new AbortController();
  const { signal } = closing;
  const rest = (ms: number): Promise<void> => sleep(ms, undefined, { signal }).catch(() => {});
  const waiting: ScheduledCheck[] = [];
  const found: (CheckedPayment & { item: ScheduledCheck })[] = [];
  let [asking, complainedAt, outagePause] = [0, 0, 0];
  let alarm: { at: number; ring(): void } | undefined;

  function complain(line: string): void {
    if (signal.aborted || Date.now() - complainedAt < MINUTE) return;
    complainedAt = Date.now();
    log(`${network}: ${line}; it will be tried again`);
  }

  function wakeBy(time: number): void {
    if (alarm && time < alarm.at) alarm.ring();
  }

  function sleepUntil(at: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(ring, Math.min(at - Date.now(), SWEEP_MS));
      function ring(): void {
        clearTimeout(timer);
        alarm = undefined;
        resolve();
      }
      alarm = { at, ring };
    });
  }

  async function headUnlessDown(): Promise<Block | null> {
    try {
      const head = await rpc.head();
      if (outagePause > 0) log(`${network} answers again`);
      outagePause = 0;
      return head;
    } catch (error) {
      if (outagePause === 0 && !signal.aborted) log(`${network} cannot be asked for now: ${describeRpcError(error)}`);
      outagePause = Math.min(1.5 * outagePause || SECOND, LONGEST_OUTAGE_PAUSE_MS);
      await rest(outagePause);
      return null;
    }
  }

  async function askInTurn(head: Block): Promise<void> {
    asking++;
    for (let item = waiting.shift(); item && !signal.aborted; item = waiting.shift()) {
      if (!agenda.isCurrent(item)) continue;
      const { id } = item.entry;
      const finding = await checkAuthorization(rpc, item.question, head, item.search).catch((error: unknown) =>
        complain(`payment ${id} stays open, as ${describeRpcError(error)}`),
      );
      if (finding) found.push({ ...item, finding, item });
      else agenda.reschedule(item, Date.now());
    }
    asking--;
  }

  async function recordFound(): Promise<void> {
    const answers = found.splice(0).filter(({ item }) => agenda.isCurrent(item));
    await recordFindings({ connection: database.query, intake, network, asker }, answers).catch((error: unknown) =>
      complain(`the chain's answer was not stored (${messageOf(error)})`),
    );
    // The feed takes a payment off the agenda once its event is folded. Until then it stays, in case it never is.
    for (const { item } of answers) agenda.reschedule(item, Date.now() + SECOND);
  }

  async function work(): Promise<void> {
    while (!signal.aborted) {
      if (found.length > 0) await recordFound();
      const dueAt = agenda.nextDueAt();
      if (dueAt <= Date.now() && waiting.length === 0 && asking < AT_ONCE) {
        const head = await headUnlessDown();
        if (!head) continue;
        waiting.push(...agenda.takeDue(IN_HAND, Date.now()));
        while (asking < AT_ONCE && waiting.length > 0 && !signal.aborted) void askInTurn(head);
      } else if (asking === 0 && found.length === 0 && !signal.aborted) {
        await sleepUntil(dueAt);
        continue;
      }
      await rest(TICK_MS);
    }
  }

  async function sweep(first: boolean): Promise<void> {
    const since = first ? 0 : Date.now() - WINDOW_MS;
    let after: Filed | undefined;
    do {
      // Half the room is kept for new payments.
      while (agenda.size() + SWEEP_PAGE > MAX_SCHEDULED / 2 && !signal.aborted) await rest(SECOND);
      if (signal.aborted) return;
      const page = await readUnsettled(database.query, { network, since, limit: SWEEP_PAGE, after });
      const isBacklog = after !== undefined || page.length === SWEEP_PAGE;
      for (const filed of page) {
        const question = asker(filed.entry);
        if (question) agenda.adopt(filed, question, Date.now(), !first || isBacklog);
      }
      wakeBy(Date.now());
      after = page[SWEEP_PAGE - 1];
    } while (after);
  }

  async function keepSweeping(): Promise<void> {
    for (let first = true; !signal.aborted; ) {
      try {
        await sweep(first);
        first = false;
        await rest(SWEEP_MS);
      } catch (error) {
        complain(`open payments were not read (${messageOf(error)})`);
        await rest(10 * SECOND);
      }
    }
  }

  feed.subscribe((notice) => {
    if (notice.type !== "payments" || signal.aborted) return;
    const now = Date.now();
    let opened = false;
    for (const { project, entry } of notice.revisions) {
      if (!entry) continue;
      const question = asker(entry);
      agenda.revise({ project, entry }, question, now);
      opened ||= question !== null;
    }
    if (opened) wakeBy(now + SECOND);
  });
  const running = Promise.all([work(), keepSweeping()]);

  return {
    async close() {
      closing.abort();
      rpc.close();
      alarm?.ring();
      await running;
    },
  };
}

/** Returns at once. Networks share nothing, so one that is down holds up no other. Close it before the intake. */
export function watchChains(parts: ChainWatcherDependencies): ChainWatcher {
  const watches = [...parts.rpcUrls].map(([network, url]) => watchNetwork(parts, network, url));
  return {
    async close() {
      await Promise.all(watches.map((watch) => watch.close()));
    },
  };
}
