// Every table of the store. The damage check and backups go by this list, so a new table needs one line here.

export type Table =
  /** Made again from the events, so damage to it is repaired and a backup leaves it out. */
  | { kind: "derived" }
  /**
   * Cannot be made again. `loss` tells the operator what losing some of its rows can mean. A backup splits a setting's
   * table by the name in `pageBy`, and a fact's, which grows with traffic, by ranges of the whole number there.
   */
  | { kind: "setting" | "fact"; loss: string; pageBy: string };

export const TABLES: Record<string, Table> = {
  migrations: { kind: "derived" },
  progress: { kind: "derived" },
  links: { kind: "derived" },
  payments: { kind: "derived" },
  challenges: { kind: "derived" },
  channels: { kind: "derived" },
  cursors: { kind: "derived" },
  endpoint_states: { kind: "derived" },
  transfers: { kind: "derived" },
  records: {
    kind: "setting",
    pageBy: "id",
    loss: "a policy, a wallet, a webhook, an alert or a statement may be gone, or back as it was earlier",
  },
  keys: { kind: "setting", pageBy: "id", loss: "a revoked key may work again, and a valid key may be gone" },
  budgets: { kind: "setting", pageBy: "agentId", loss: "a budget may be gone, or back at an earlier limit" },
  listings: { kind: "setting", pageBy: "endpoint", loss: "Bazaar listings may be gone or out of date" },
  holds: {
    kind: "fact",
    pageBy: "serial",
    loss: "money that was held may be granted again, beyond a budget, and so may an approval",
  },
  // After `records`, so that a backup which has a closing has its lines too.
  statement_lines: {
    kind: "fact",
    pageBy: "serial",
    loss: "a closed month's groups and later adjustments may be wrong",
  },
  audit_log: { kind: "fact", pageBy: "serial", loss: "changes may be missing from the audit log" },
  events: {
    kind: "fact",
    pageBy: "batch",
    loss: "payments may be missing from the books, at the latest after a rebuild",
  },
};

export const isDerivedTable = (table: string): boolean => TABLES[table]?.kind === "derived";

/** The tables whose rows exist nowhere else. */
export const PRIMARY_TABLES = Object.keys(TABLES).filter((table) => !isDerivedTable(table));
