// The command `backup`.
import { WriteStream } from "node:fs";
import { chmod, stat } from "node:fs/promises";
import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { OperatorError } from "../../schemas/basics/errors.ts";
import { encodeBackup, readBackupPages, verifyBackup } from "../../store/index.ts";
import { type ClientOptions, causeMessage } from "../client.ts";
import { readSettings } from "../settings.ts";
import { log, printable } from "../terminal.ts";
import { describeFileError } from "../transfer/file-error.ts";
import { replaceFile } from "../transfer/replace-file.ts";
import { createTransferClient, readJsonBody } from "../transfer/transfer-client.ts";
import { withCleanup } from "./cleanup.ts";
import { openJournal } from "./coordination.ts";
import { assertDataFolder, openServices } from "./services.ts";

interface Options extends ClientOptions {
  json?: boolean;
}

/** Replaces `file` only once the new backup has been read back and found whole. */
async function save(file: string, write: (to: Writable) => Promise<void>): Promise<void> {
  try {
    // The new file takes the mode of the one that it replaces, and it holds every project's data.
    const old = await stat(file).catch(() => undefined);
    if (old?.isFile()) await chmod(file, 0o600);
    await replaceFile(file, async (to) => {
      await write(to);
      // A pipe or a device has no path here, and cannot be read back.
      if (to instanceof WriteStream && to.path) await verifyBackup(`${to.path}`);
    });
  } catch (error) {
    const fault = describeFileError(error);
    throw fault ? new OperatorError(`cannot write ${file}: ${fault}`) : error;
  }
}

function backUpStore(file: string): Promise<void> {
  return withCleanup(async (own) => {
    const settings = readSettings();
    assertDataFolder(settings);
    // The store is worth saving most of all when Redis is away, so a backup does not connect to it.
    const { database } = await openServices({ ...settings, TOLLBOOK_REDIS_URL: undefined }, own, false);
    const journal = await openJournal(settings, own, database);
    await save(file, (to) => pipeline(encodeBackup(readBackupPages(database.bulk, journal)), createGzip(), to));
    if (settings.TOLLBOOK_REDIS_URL)
      log("events and holds that still wait in Redis are not in the backup; see `tollbook queue`");
  });
}

async function backUpRunningServer(file: string, options: ClientOptions): Promise<void> {
  const link = createTransferClient(options);
  const response = await link.request("/v1/backup");
  if (response.status !== 200) throw link.responseError(response.status, await readJsonBody(response));
  async function* download(): AsyncGenerator<Uint8Array> {
    try {
      yield* response.body ?? [];
    } catch (error) {
      throw describeFileError(error)
        ? error
        : new OperatorError(`the backup was cut off (${causeMessage(error)}); see the server's log`);
    }
  }
  await save(file, (to) => pipeline(download(), to));
}

export async function backup(file: string, options: Options): Promise<void> {
  if (file === "" || file === "-") throw new OperatorError("a backup needs the name of a file");
  await (options.url === undefined ? backUpStore(file) : backUpRunningServer(file, options));
  if (options.json) console.log(JSON.stringify({ file }));
  else console.log(`Backed up every project's events and settings to ${printable(file)}.`);
}
