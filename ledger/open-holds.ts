// Holds as the API shows them.
import type { Balances } from "../rules/index.ts";
import type { Tags } from "../schemas/api/api-types.ts";
import type { OpenHold } from "../schemas/budgets/hold.ts";
import type { HoldRecord } from "../schemas/budgets/ledger.ts";
import { matchesTagFilter } from "../schemas/payments/tags.ts";

export interface HoldQuery {
  agentId?: string;
  /** An empty value finds the holds without that tag. */
  tag?: Tags;
  after?: Pick<OpenHold, "takenAt" | "id">;
  limit: number;
}

const KINDS = ["live", "test"] as const;

const idOf = ({ agentId, holdId, day }: HoldRecord, kind: (typeof KINDS)[number]): string =>
  Buffer.from(JSON.stringify([agentId, holdId, day, kind])).toString("base64url");

/** Oldest first. */
export function listOpenHolds(balances: Balances, { agentId, tag = {}, after, limit }: HoldQuery): OpenHold[] {
  const from = after ? Date.parse(after.takenAt) : 0;
  const holds = balances
    .openHolds(Date.now())
    .filter((hold) => hold.at >= from && hold.agentId === (agentId ?? hold.agentId))
    .filter(({ tags }) => matchesTagFilter(tags, tag));
  const items: OpenHold[] = [];
  for (const hold of holds.sort((a, b) => a.at - b.at)) {
    const takenAt = new Date(hold.at).toISOString();
    // Holds of one instant are ordered by their ids, so all of them are needed before the page can be cut.
    if (items.length >= limit && takenAt !== items.at(-1)?.takenAt) break;
    for (const kind of KINDS) {
      const id = idOf(hold, kind);
      if (hold[kind] === "0" || (after && hold.at === from && id <= after.id)) continue;
      items.push({
        id,
        agentId: hold.agentId || null,
        tags: hold.tags,
        usd: hold[kind],
        testnet: kind === "test",
        takenAt,
      });
    }
  }
  return items.sort((a, b) => (a.takenAt + a.id < b.takenAt + b.id ? -1 : 1)).slice(0, limit);
}

export function findOpenHold(balances: Balances, id: string): HoldRecord | undefined {
  try {
    const [agentId, holdId] = JSON.parse(Buffer.from(id, "base64url").toString());
    return balances.openHoldsOf(agentId, holdId).find((hold) => KINDS.some((kind) => idOf(hold, kind) === id));
  } catch {
    // It is not an id that was ever given out.
    return undefined;
  }
}
