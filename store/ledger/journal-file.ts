// The journal's storage in an embedded store's data folder. Two files take turns, so that one can be emptied once its
// records are in ClickHouse while the other grows. (LMDB would do this job, but ends the process on a full disk.)
import { join, resolve } from "node:path";
import pLimit from "p-limit";
import { createBatcher } from "../../async/index.ts";
import { messageOf, OperatorError } from "../../schemas/basics/errors.ts";
import { StoreError } from "../clickhouse/connection.ts";
import { type AppendLog, openAppendLog } from "./append-log.ts";
import type { ProjectHoldRecord } from "./holds.ts";
import type { JournalStorage } from "./journal.ts";

interface Segment {
  log: AppendLog<ProjectHoldRecord[]>;
  unsaved: Map<string, ProjectHoldRecord>;
}

const keyOf = ({ project, serial }: ProjectHoldRecord): string => `${serial} ${project}`;

async function openSegment(path: string): Promise<Segment> {
  try {
    const { log, entries } = await openAppendLog<ProjectHoldRecord[]>(path);
    return { log, unsaved: new Map(entries.flat().map((record) => [keyOf(record), record])) };
  } catch (error) {
    throw new OperatorError(`the journal of holds at ${path} does not open: ${messageOf(error)}`);
  }
}

/** Call it once the embedded store is open, whose lock keeps other processes out of the folder. */
export async function openJournalFile(dataDir: string): Promise<JournalStorage> {
  let active = await openSegment(join(resolve(dataDir), "holds-journal-1.jsonl"));
  let resting = await openSegment(join(resolve(dataDir), "holds-journal-2.jsonl"));
  const oneAtATime = pLimit(1);
  const change = (work: () => Promise<void>): Promise<void> =>
    oneAtATime(work).catch((error: unknown) => {
      throw new StoreError(`the journal of holds cannot be written: ${messageOf(error)}`);
    });

  return {
    // The writes of one moment share a sync.
    write: createBatcher((writes: ProjectHoldRecord[][]) =>
      change(async () => {
        const records = writes.flat();
        await active.log.append(records);
        for (const record of records) active.unsaved.set(keyOf(record), record);
      }),
    ),
    unsaved: async () => [...resting.unsaved.values(), ...active.unsaved.values()],
    markSaved: (records) =>
      change(async () => {
        for (const { log, unsaved } of [active, resting]) {
          for (const record of records) unsaved.delete(keyOf(record));
          if (unsaved.size === 0) await log.clear();
        }
        if (resting.unsaved.size === 0) [active, resting] = [resting, active];
      }),
    close: () =>
      oneAtATime(async () => {
        for (const { log, unsaved } of [active, resting]) {
          unsaved.clear();
          await log.close();
        }
      }),
  };
}
