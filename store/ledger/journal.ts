// Makes hold records durable before advice is answered, and puts them in one order for all collectors. They are then
// copied to ClickHouse, whose inserts are too slow to wait for.
import type { HoldRecord } from "../../schemas/budgets/ledger.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { insertHolds, type ProjectHoldRecord } from "./holds.ts";

export interface JournalPosition {
  /** Changes when the journal has lost records, so that no earlier position is valid. */
  epoch: string;
  serial: number;
}

/** The records that follow a position, or `gone` if the journal no longer has them all. */
export type LaterRecords = HoldRecord[] | "gone";

export interface Journal {
  /** The end of the project's journal. `storedSerial` is that of its last record in ClickHouse. */
  open(project: string, storedSerial: number): Promise<JournalPosition>;
  read(project: string, after: JournalPosition): Promise<LaterRecords>;
  /** Appends the records, whose serials go on from `after`, unless another collector has come first. */
  append(project: string, after: JournalPosition, records: HoldRecord[]): Promise<"appended" | LaterRecords>;
  /** The records that may not be in ClickHouse yet. */
  unsaved(): Promise<ProjectHoldRecord[]>;
  markSaved(records: ProjectHoldRecord[]): Promise<void>;
  close(): Promise<void>;
}

/** What a journal needs where only one process writes to it. */
export interface JournalStorage extends Pick<Journal, "unsaved" | "markSaved" | "close"> {
  write(records: ProjectHoldRecord[]): Promise<void>;
}

export async function localJournal({ write, ...storage }: JournalStorage): Promise<Journal> {
  const lastSerials = new Map<string, number>();
  const reach = (project: string, serial: number): number => {
    const last = Math.max(lastSerials.get(project) ?? 0, serial);
    lastSerials.set(project, last);
    return last;
  };
  for (const { project, serial } of await storage.unsaved()) reach(project, serial);
  return {
    ...storage,
    open: async (project, storedSerial) => ({ epoch: "", serial: reach(project, storedSerial) }),
    read: async () => [],
    async append(project, after, records) {
      if (records.length > 0) await write(records.map((record) => ({ ...record, project })));
      reach(project, after.serial + records.length);
      return "appended";
    },
  };
}

/** For a process that has a ClickHouse server, and neither Redis nor a data folder: each record goes straight there. */
export const storageInClickHouse = (connection: Connection): JournalStorage => ({
  write: (records) => insertHolds(connection, records),
  unsaved: async () => [],
  markSaved: async () => {},
  close: async () => {},
});
