// One project's approvals, as people and waiting agents meet them. Questions make and use them in `judgeApproval`.
import { randomBytes } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { type Balances, describeApproval, statusOf, withDecision, withPayments } from "../rules/index.ts";
import type { ApprovalStatus, Tags } from "../schemas/api/api-types.ts";
import type { ApprovalDecision, UnlinkedApproval } from "../schemas/budgets/approval.ts";
import type { ApprovalRecord } from "../schemas/budgets/ledger.ts";
import { matchesTagFilter } from "../schemas/payments/tags.ts";
import { type Connection, readApprovals } from "../store/index.ts";
import type { Replica } from "./replica.ts";
import type { Transact } from "./transactions.ts";

export interface ApprovalFilter {
  status?: ApprovalStatus;
  agentId?: string;
  tag?: Tags;
  beforeId?: string;
  limit: number;
}

export interface Approvals {
  /** Newest first. */
  list(filter: ApprovalFilter): Promise<UnlinkedApproval[]>;
  get(id: string): Promise<UnlinkedApproval | undefined>;
  /** Gives the approval once it is no longer pending, or as it is when the signal aborts. */
  whenDecided(id: string, signal: AbortSignal): Promise<UnlinkedApproval | undefined>;
  /** Returns `undefined` unless it was pending. The decision is durable when it returns. */
  decide(id: string, decision: Omit<ApprovalDecision, "at">): Promise<UnlinkedApproval | undefined>;
}

export interface ProjectApprovals extends Approvals {
  /** Wakes those who wait for this approval or, without an id, for any. */
  notify(id?: string): void;
  /** Writes down what payments have shown about used approvals, since the ledger soon forgets single payments. */
  recordPayments(): Promise<void>;
}

interface ApprovalsDependencies {
  connection: Connection;
  replica: Replica;
  transact: Transact;
  saveJournal(): Promise<void>;
}

/** The ledger has every approval with one of these statuses in memory. */
const CURRENT: readonly (ApprovalStatus | undefined)[] = ["pending", "approved", "rejected"];
const STORED_PAGE = 1000;

/** Ids rise with time, so that lists can be paged by them. */
export const newApprovalId = (): string => Date.now().toString(36).padStart(9, "0") + randomBytes(8).toString("hex");

export function createApprovals(project: string, dependencies: ApprovalsDependencies): ProjectApprovals {
  const { connection, replica, transact, saveJournal } = dependencies;
  const changes = new EventEmitter().setMaxListeners(0);

  async function current(): Promise<Balances> {
    await replica.ready();
    await replica.catchUp();
    return (await replica.ready()).balances;
  }

  function describe(balances: Balances, record: ApprovalRecord): UnlinkedApproval {
    const now = Date.now();
    return describeApproval(
      withPayments(balances.approvals.get(record.holdId) ?? record, balances.paymentsOf, now),
      now,
    );
  }

  async function get(id: string): Promise<UnlinkedApproval | undefined> {
    const balances = await current();
    const record = balances.approvals.get(id) ?? (await readApprovals(connection, { project, id }))[0];
    return record && describe(balances, record);
  }

  const changedByPayments = (balances: Balances): ReturnType<typeof withPayments>[] =>
    balances.approvals.all().flatMap((record) => {
      const changed = withPayments(record, balances.paymentsOf, Date.now());
      return changed === record ? [] : changed;
    });

  return {
    get,
    async list({ status, agentId, tag = {}, beforeId, limit }) {
      const balances = await current();
      const select = (records: ApprovalRecord[]): UnlinkedApproval[] =>
        records
          .filter((record) => record.agentId === (agentId ?? record.agentId) && matchesTagFilter(record.tags, tag))
          .map((record) => describe(balances, record))
          .filter((approval) => approval.status === (status ?? approval.status));
      if (CURRENT.includes(status)) {
        const older = balances.approvals.all().filter(({ holdId }) => beforeId === undefined || holdId < beforeId);
        return select(older.sort((a, b) => (a.holdId < b.holdId ? 1 : -1))).slice(0, limit);
      }
      await saveJournal();
      const found: UnlinkedApproval[] = [];
      for (let before = beforeId; ; ) {
        const page = await readApprovals(connection, { project, agentId, beforeId: before, limit: STORED_PAGE });
        found.push(...select(page));
        if (found.length >= limit || page.length < STORED_PAGE) return found.slice(0, limit);
        before = page.at(-1)?.holdId;
      }
    },
    async whenDecided(id, signal) {
      for (;;) {
        // Listening begins before the reading, so that a decision between the two is not missed.
        const reading = new AbortController();
        const change = once(changes, `approval ${id}`, { signal: AbortSignal.any([signal, reading.signal]) });
        const changeOrAbort = change.catch(() => {});
        try {
          const approval = await get(id);
          if (approval?.status !== "pending" || signal.aborted) return approval;
          await changeOrAbort;
        } finally {
          reading.abort();
        }
      }
    },
    async decide(id, decision) {
      const decided = await transact((balances, record) => {
        const [pending, at] = [balances.approvals.get(id), Date.now()];
        if (!pending || statusOf(pending.approval, at) !== "pending") return undefined;
        const change = withDecision(pending, { ...decision, at });
        record(change);
        return describeApproval(change, at);
      });
      // Other collectors hear of a record once it is in the store. If this fails, the upkeep tries again.
      if (decided) saveJournal().catch(() => {});
      return decided;
    },
    notify(id) {
      for (const name of id === undefined ? changes.eventNames() : [`approval ${id}`]) {
        if (name !== "error") changes.emit(name);
      }
    },
    async recordPayments() {
      const loaded = replica.loaded();
      if (!loaded || changedByPayments(loaded).length === 0) return;
      await transact((balances, record) => changedByPayments(balances).forEach(record));
    },
  };
}
