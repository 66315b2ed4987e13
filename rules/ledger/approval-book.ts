// One project's approvals that a question can still depend on.
import type { ApprovalRecord } from "../../schemas/budgets/ledger.ts";
import { endOf } from "./approvals.ts";

export interface ApprovalBook {
  /** A repeat changes nothing. Returns a function that takes the record back. */
  put(record: ApprovalRecord): () => void;
  get(id: string): ApprovalRecord | undefined;
  ofAgent(agentId: string): ApprovalRecord[];
  all(): ApprovalRecord[];
  forgetEnded(now: number): void;
}

export function createApprovalBook(): ApprovalBook {
  const byId = new Map<string, ApprovalRecord>();
  const byAgent = new Map<string, Map<string, ApprovalRecord>>();

  function set(record: ApprovalRecord): void {
    byId.set(record.holdId, record);
    byAgent.set(record.agentId, (byAgent.get(record.agentId) ?? new Map()).set(record.holdId, record));
  }

  function remove({ holdId, agentId }: ApprovalRecord): void {
    byId.delete(holdId);
    const own = byAgent.get(agentId);
    if (own?.delete(holdId) && own.size === 0) byAgent.delete(agentId);
  }

  return {
    put(record) {
      const before = byId.get(record.holdId);
      if (!before || before.serial < record.serial) set(record);
      return () => (before ? set(before) : remove(record));
    },
    get: (id) => byId.get(id),
    ofAgent: (agentId) => [...(byAgent.get(agentId)?.values() ?? [])],
    all: () => [...byId.values()],
    forgetEnded(now) {
      for (const record of byId.values()) if (endOf(record.approval) <= now) remove(record);
    },
  };
}
