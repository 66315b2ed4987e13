// Every project's records of one kind, kept in memory in the form that advice uses, so that they cost it no query.
import { createBatcher } from "../async/index.ts";
import type { ChangeFeed, Database, RecordKind, StoredRecord } from "../store/index.ts";

export interface RecordCache<Value, View> {
  /** Resolves once every change that has been announced is loaded, and rejects while one cannot be. */
  current(): Promise<void>;
  /** What was loaded last. */
  of(project: string): View;
  /** Stores a record, or removes it if `value` is `null`. Every collector is told before this resolves. */
  put(project: string, id: string, value: Value | null): Promise<void>;
}

/** The feed announces changes, so a periodic reload only limits the harm of a lost notice. */
export async function openRecordCache<Value, View>(
  { database, feed }: { database: Database; feed: ChangeFeed },
  records: RecordKind<Value>,
  viewOf: (records: StoredRecord<Value>[]) => View,
  reloadMs: number,
): Promise<RecordCache<Value, View>> {
  const empty = viewOf([]);
  let views = new Map<string, View>();
  let announcedVersion = 1;
  let loadedVersion = 0;
  let lastAttemptAt = performance.now();

  const reload = createBatcher<void, void>(async () => {
    const version = announcedVersion;
    const all = await records.list(database.advice);
    const projects = new Set(all.map(({ project }) => project));
    views = new Map(
      [...projects].map((project) => [project, viewOf(all.filter((record) => record.project === project))]),
    );
    loadedVersion = version;
  });

  feed.subscribe((notice) => {
    if (notice.type === "reset" || (notice.type === "records" && notice.kind === records.kind)) announcedVersion++;
  });
  await reload();

  return {
    of: (project) => views.get(project) ?? empty,
    async current() {
      if (loadedVersion < announcedVersion) await reload();
      else if (performance.now() - lastAttemptAt > reloadMs) {
        lastAttemptAt = performance.now();
        reload().catch(() => {});
      }
    },
    async put(project, id, value) {
      try {
        await records.put(database.write, project, id, value);
      } finally {
        // A write whose answer was lost may have been stored all the same.
        await feed.publish({ type: "records", kind: records.kind });
      }
    },
  };
}
