// This process's copy of one project's balances. It follows the feed and the journal, and is read again from the store
// whenever it may have gone wrong.
import { setTimeout as sleep } from "node:timers/promises";
import { createBatcher, forEachYielding } from "../async/index.ts";
import { type Balances, budgetPaymentOf, differencesIn } from "../rules/index.ts";
import { DAY, SECOND } from "../schemas/basics/time-units.ts";
import type { BudgetLimits, Scope } from "../schemas/budgets/budget.ts";
import type { HoldRecord } from "../schemas/budgets/ledger.ts";
import type { EntryOutline } from "../schemas/payments/entry-outline.ts";
import {
  type Database,
  type Journal,
  type JournalPosition,
  type LaterRecords,
  lastHoldSerial,
  type PaymentRevision,
} from "../store/index.ts";
import type { DormantValues } from "./dormant-values.ts";
import { loadBalances, totalSinceOf } from "./load.ts";

export interface ReplicaDependencies {
  database: Database;
  journal: Journal;
  /** Copies the journal to the store. */
  saveJournal(): Promise<void>;
  budgetsOf(project: string): ReadonlyMap<Scope, BudgetLimits>;
  /** Is told when an approval has changed or, without an id, when any may have. */
  onApproval(id?: string): void;
}

interface Copy {
  balances: Balances;
  dormant: DormantValues;
  /** An old payment has changed and counts in both versions, notices were lost, or a new tag needs accounts. */
  isStale: boolean;
}

export interface Replica {
  /** The balances, and how much of the journal they include. It waits only where there are none for this time. */
  ready(): Promise<{ balances: Balances; position: JournalPosition }>;
  /** The balances as they are, which may be out of date. */
  loaded(): Balances | undefined;
  /** Takes in what other collectors have recorded. While the journal is away, what is known has to do. */
  catchUp(): Promise<void>;
  /** Up-to-date balances, even if that means waiting for the store. */
  exact(): Promise<Balances>;
  /** Balances in which these scopes are whole. It waits for the store where a tag is new or was dormant. */
  counting(scopes: Scope[]): Promise<Balances>;
  /** Takes in the records that follow a position of the journal. */
  advance(after: JournalPosition, records: LaterRecords): void;
  revise(revisions: PaymentRevision<EntryOutline>[]): void;
  changeBudget(scope: Scope, limits: BudgetLimits | undefined): void;
  markStale(): void;
  isStale(): boolean;
  tidy(): void;
  reload(): Promise<void>;
  /** Reads the balances again, and describes each account in which the running sums were wrong. */
  audit(): Promise<string[]>;
}

/** A payment is in the store a moment before the feed tells of it, so an audit compares only after this long. */
const NOTICE_DELAY_MS = SECOND;

function revise(copy: Copy, revisions: PaymentRevision<EntryOutline>[]): void {
  const { balances } = copy;
  let placedId: string | undefined;
  for (const { id, version, day, entry } of revisions) {
    const payment = entry ? budgetPaymentOf(entry) : undefined;
    const isTracked = balances.tracks(id);
    if (entry) placedId = id;
    // A tombstone that follows its payment's row only says that the row has moved.
    else if (id === placedId) continue;
    if (!isTracked && (payment || !entry)) copy.isStale ||= balances.isOld(payment?.startedAt ?? day * DAY);
    if (payment || isTracked) balances.putPayment(id, version, payment);
  }
}

export function createReplica(project: string, dependencies: ReplicaDependencies): Replica {
  const { database, journal, saveJournal, budgetsOf, onApproval } = dependencies;
  let current: Copy | undefined;
  /** `undefined` while the journal cannot say what the balances lack. */
  let position: JournalPosition | undefined;
  /** A load or an audit that is under way must see each change too. */
  const watchers = new Set<(change: (copy: Copy) => void) => void>();

  function apply(change: (copy: Copy) => void): void {
    if (current) change(current);
    for (const watcher of watchers) watcher(change);
  }

  const usable = (): Copy | undefined => (position && current?.balances.covers(Date.now()) ? current : undefined);

  const reload = createBatcher<void, void>(async () => {
    const connection = usable() ? database.background : database.advice;
    const meanwhile: ((copy: Copy) => void)[] = [];
    const watcher = (change: (copy: Copy) => void): void => void meanwhile.push(change);
    watchers.add(watcher);
    try {
      const end = await journal.open(project, await lastHoldSerial(connection, project));
      await saveJournal();
      const connections = { loading: connection, waking: database.advice };
      const loaded = { ...(await loadBalances(connections, project, budgetsOf(project), end.serial)), isStale: false };
      let applied = 0;
      await forEachYielding(meanwhile, (change) => {
        change(loaded);
        applied++;
      });
      for (const change of meanwhile.slice(applied)) change(loaded);
      current = loaded;
      if (position?.epoch !== end.epoch || position.serial < end.serial) position = end;
      onApproval();
    } finally {
      watchers.delete(watcher);
    }
  });

  let firstLoad: Promise<void> | undefined;
  async function ready(): Promise<{ balances: Balances; position: JournalPosition }> {
    for (;;) {
      const copy = usable();
      if (copy && position) return { balances: copy.balances, position };
      firstLoad ??= reload().finally(() => {
        firstLoad = undefined;
      });
      await firstLoad;
    }
  }

  function advance(after: JournalPosition, records: LaterRecords): void {
    if (records === "gone") {
      if (position?.epoch === after.epoch && position.serial === after.serial) position = undefined;
      return;
    }
    const last: HoldRecord | undefined = records.at(-1);
    if (!last) return;
    apply(({ balances }) => {
      for (const record of records) balances.putHold(record);
    });
    if (position?.epoch === after.epoch && position.serial < last.serial) position = { ...after, serial: last.serial };
    for (const { approval, holdId } of records) if (approval) onApproval(holdId);
  }

  async function catchUp(): Promise<void> {
    const after = position;
    if (after) advance(after, await journal.read(project, after).catch(() => []));
  }

  return {
    ready,
    catchUp,
    advance,
    reload,
    async exact() {
      await ready();
      await catchUp();
      if (current?.isStale) await reload();
      return (await ready()).balances;
    },
    async counting(scopes) {
      await ready();
      if (scopes.some((scope) => !current?.balances.counts(scope) && !current?.dormant.has(scope))) await reload();
      const { balances, dormant } = current as Copy;
      await dormant.wake(scopes);
      return balances;
    },
    revise: (revisions) => apply((copy) => revise(copy, revisions)),
    changeBudget: (scope, limits) =>
      apply((copy) => {
        copy.balances.setTotal(scope, totalSinceOf(limits));
        if (limits && !copy.balances.counts(scope)) copy.isStale = true;
      }),
    loaded: () => current?.balances,
    markStale: () => apply((copy) => Object.assign(copy, { isStale: true })),
    isStale: () => current?.isStale ?? false,
    tidy: () => current?.balances.tidy(Date.now()),

    async audit() {
      await catchUp();
      const kept = usable();
      const watcher = (change: (copy: Copy) => void): void => (kept && kept !== current ? change(kept) : undefined);
      watchers.add(watcher);
      try {
        await reload();
        await sleep(NOTICE_DELAY_MS, undefined, { ref: false });
        await catchUp();
        const stored = usable();
        const differences: string[] = [];
        if (!kept || !stored) return differences;
        await forEachYielding(new Set([...kept.balances.scopes(), ...stored.balances.scopes()]), (scope) => {
          if (kept.isStale || stored.isStale || stored !== current) return;
          differences.push(...differencesIn(scope, kept.balances, stored.balances, Date.now()));
        });
        return differences;
      } finally {
        watchers.delete(watcher);
      }
    },
  };
}
