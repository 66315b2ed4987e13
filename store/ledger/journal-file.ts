// The journal's storage in an embedded store's data folder. LMDB lets the writes of one moment share a sync.
import { join, resolve } from "node:path";
import { messageOf, OperatorError } from "../../schemas/basics/errors.ts";
import { StoreError } from "../clickhouse/connection.ts";
import type { ProjectHoldRecord } from "./holds.ts";
import type { JournalStorage } from "./journal.ts";

type Key = [project: string, serial: number];
const keyOf = ({ project, serial }: ProjectHoldRecord): Key => [project, serial];

/** LMDB gives the cause of a failed commit as a further promise, which must not be left unhandled. */
async function committed(writes: Promise<unknown>[]): Promise<void> {
  try {
    await Promise.all(writes);
  } catch (error) {
    const cause = await Promise.resolve(Object(error).commitError).then(
      () => error,
      (reason: unknown) => reason,
    );
    throw new StoreError(`the journal of holds cannot be written: ${messageOf(cause)}`);
  }
}

/** Call it once the embedded store is open, whose lock keeps other processes out of the folder. */
export async function openJournalFile(dataDir: string): Promise<JournalStorage> {
  const path = join(resolve(dataDir), "holds-journal.mdb");
  const { open } = await import("lmdb");
  try {
    const file = open<ProjectHoldRecord, Key>({
      path,
      encoding: "json",
      // With it, a write would resolve before it is on the disk.
      overlappingSync: false,
      // With it, a full disk rejects a promise of LMDB's own, which nobody can handle, and so ends the process.
      eventTurnBatching: false,
    });
    return {
      write: (records) => committed(records.map((record) => file.put(keyOf(record), record))),
      unsaved: async () => [...file.getRange().map(({ value }) => value)],
      markSaved: (records) => committed(records.map((record) => file.remove(keyOf(record)))),
      close: () => file.close(),
    };
  } catch (error) {
    throw new OperatorError(`the journal of holds at ${path} does not open: ${messageOf(error)}`);
  }
}
