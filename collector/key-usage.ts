// When each key was last used. A request never waits for this to be stored.

import { createBatcher } from "../async/index.ts";
import { MINUTE } from "../schemas/basics/time-units.ts";
import { type Database, KEY_USES, type StoredKey, type StoredRecord } from "../store/index.ts";

const WRITE_INTERVAL_MS = 5 * MINUTE;

export interface KeyUsage {
  note(key: StoredKey): void;
  /** By the key's id. */
  read(): Promise<Map<string, number>>;
}

export function createKeyUsage(database: Database): KeyUsage {
  const writtenAt = new Map<string, number>();
  const write = createBatcher((uses: StoredRecord<number>[]) => KEY_USES.putAll(database.background, uses));
  return {
    note({ id, project }) {
      const now = Date.now();
      if (now - (writtenAt.get(id) ?? 0) < WRITE_INTERVAL_MS) return;
      writtenAt.set(id, now);
      write({ project, id, value: now }).catch(() => {});
    },
    async read() {
      const uses = new Map(writtenAt);
      for (const { id, value } of await KEY_USES.list(database.query)) uses.set(id, Math.max(value, uses.get(id) ?? 0));
      return uses;
    },
  };
}
