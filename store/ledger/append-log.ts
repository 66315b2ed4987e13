// A file with one JSON value on each line. A value is on the disk, whole, once its append has resolved.
import { constants } from "node:fs";
import { open } from "node:fs/promises";
import { dirname } from "node:path";

/** Its calls must not overlap. */
export interface AppendLog<Entry> {
  append(entry: Entry): Promise<void>;
  clear(): Promise<void>;
  close(): Promise<void>;
}

/** Only the last line can have been cut by a crash, and its append had not resolved. */
function parse<Entry>(text: string): { entries: Entry[]; size: number } {
  const lines = text.split("\n").slice(0, -1);
  const entries: Entry[] = [];
  let size = 0;
  for (const [index, line] of lines.entries()) {
    try {
      entries.push(JSON.parse(line));
      size += Buffer.byteLength(line) + 1;
    } catch {
      if (index < lines.length - 1) throw new Error(`line ${index + 1} is damaged`);
    }
  }
  return { entries, size };
}

/** A new file outlasts a power cut only once its folder is synced too. */
async function syncFolderOf(path: string): Promise<void> {
  const folder = await open(dirname(path));
  await folder.sync().finally(() => folder.close());
}

export async function openAppendLog<Entry>(path: string): Promise<{ log: AppendLog<Entry>; entries: Entry[] }> {
  const file = await open(path, constants.O_RDWR | constants.O_CREAT | constants.O_DSYNC, 0o600);
  let entries: Entry[];
  let size: number;
  try {
    ({ entries, size } = parse<Entry>(await file.readFile("utf8")));
    await file.truncate(size);
    await syncFolderOf(path);
  } catch (error) {
    await file.close();
    throw error;
  }

  const log: AppendLog<Entry> = {
    async append(entry) {
      const line = Buffer.from(`${JSON.stringify(entry)}\n`);
      try {
        const { bytesWritten } = await file.write(line, 0, line.length, size);
        if (bytesWritten < line.length) throw new Error("the disk is full");
      } catch (error) {
        // Should this fail too, the next append writes over what is left.
        await file.truncate(size).catch(() => {});
        throw error;
      }
      size += line.length;
    },
    async clear() {
      if (size > 0) await file.truncate(0);
      size = 0;
    },
    close: () => file.close(),
  };
  return { log, entries };
}
