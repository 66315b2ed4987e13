// The command `backup`.
import { chmod, stat } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { Refusal } from "../../schemas/failure.ts";
import { encodeBackup } from "../../store/backup/file.ts";
import { readPages } from "../../store/backup/rows.ts";
import { countEvents, lastBatchId } from "../../store/events.ts";
import { readSettings } from "../settings.ts";
import { log, printable } from "../terminal.ts";
import { fileFaultOf } from "../transfer/file-fault.ts";
import { replaceFile } from "../transfer/replace-file.ts";
import { assertDataFolder, openServices, owning } from "./services.ts";

export function backup(file: string, { json }: { json?: boolean }): Promise<void> {
  return owning(async (own) => {
    if (file === "" || file === "-") throw new Refusal("a backup needs the name of a file");
    const settings = readSettings();
    assertDataFolder(settings);
    // The store is worth saving most of all when Redis is away, so a backup does not connect to it.
    const { database } = await openServices({ ...settings, TOLLBOOK_REDIS_URL: undefined }, own, false);
    const events = await countEvents(database.query, await lastBatchId(database.query));
    try {
      // The new file takes the mode of the one that it replaces, and it holds every project's data.
      const old = await stat(file).catch(() => undefined);
      if (old?.isFile()) await chmod(file, 0o600);
      await replaceFile(file, (to) => pipeline(encodeBackup(readPages(database.query)), createGzip(), to));
    } catch (error) {
      const fault = fileFaultOf(error);
      throw fault ? new Refusal(`cannot write ${file}: ${fault}`) : error;
    }
    if (settings.TOLLBOOK_REDIS_URL) log("events that still wait in Redis are not in the backup; see `tollbook queue`");
    if (json) console.log(JSON.stringify({ file, events }));
    else console.log(`Backed up ${events} event(s) and all settings to ${printable(file)}.`);
  });
}
