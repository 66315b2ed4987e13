// The command `restore`.
import { OperatorError } from "../../schemas/basics/errors.ts";
import {
  type BackupContents,
  type Connection,
  findTablesWithRows,
  lastBatchId,
  PRIMARY_TABLES,
  readBackup,
  readInsertableColumns,
  readProgress,
  verifyBackup,
  writeBackupPage,
  writeProgress,
} from "../../store/index.ts";
import { rebuild } from "../../worker/index.ts";
import { readSettings } from "../settings.ts";
import { log, printable } from "../terminal.ts";
import { describeFileError } from "../transfer/file-error.ts";
import { withCleanup } from "./cleanup.ts";
import { logFoldProgress } from "./prepare-store.ts";
import { openServices } from "./services.ts";

async function assertRestorable(connection: Connection, needed: BackupContents): Promise<void> {
  const filled = await findTablesWithRows(connection);
  if (filled.length > 0) {
    throw new OperatorError(
      `the store is not empty: it has ${filled.join(", ")}. Restore into a new data folder or database, before any server has run on it`,
    );
  }
  for (const [table, columns] of needed) {
    const known = PRIMARY_TABLES.includes(table) ? await readInsertableColumns(connection, table) : [];
    const unknown = [...columns].find((column) => !known.includes(column));
    if (known.length === 0 || unknown !== undefined) {
      throw new OperatorError(
        `the backup holds ${table}.${unknown ?? "*"}, which this version of Tollbook cannot restore`,
      );
    }
  }
}

export function restore(file: string, { json }: { json?: boolean }): Promise<void> {
  return withCleanup(async (own) => {
    const settings = readSettings();
    // The file is read through first, so that a damaged one is refused before the store is opened.
    const needed = await verifyBackup(file).catch((error: unknown) => {
      const fault = describeFileError(error);
      throw fault ? new OperatorError(`cannot read ${file}: ${fault}`) : error;
    });
    const services = await openServices(settings, own, false);
    const { write } = services.database;
    await assertRestorable(write, needed);

    // Until the second mark is written, no server starts on this store: it may lack a budget or a revocation.
    const attempt = (await readProgress(write, "restoresBegun")) + 1n;
    await writeProgress(write, "restoresBegun", attempt);
    for await (const page of readBackup(file)) await writeBackupPage(write, page);
    const lastBatch = await lastBatchId(write);
    const { events, failures } = await rebuild(services, logFoldProgress());
    await writeProgress(write, "folded", lastBatch);
    await writeProgress(write, "restoresEnded", attempt);

    for (const reason of failures.values()) log(`could not fold ${reason}`);
    if (json) console.log(JSON.stringify({ events, failed: failures.size }));
    else console.log(`Restored ${events} event(s) and all settings from ${printable(file)}.`);
  });
}
