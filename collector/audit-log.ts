// Turns an admin's change into an entry of the audit log, and stores it.
import { setTimeout as sleep } from "node:timers/promises";
import { ulid } from "ulid";
import type { AuditAction } from "../schemas/access/audit.ts";
import { REMOVED, withoutKeys } from "../schemas/access/key.ts";
import { type Log, messageOf } from "../schemas/basics/errors.ts";
import { SECOND } from "../schemas/basics/time-units.ts";
import {
  type Database,
  insertAuditEntry,
  nextAuditSerial,
  type StoredAuditEntry,
  type StoredKey,
} from "../store/index.ts";
import { HttpError } from "./errors.ts";

export interface Change {
  target: string;
  before?: object | null;
  after?: object | null;
  /** By default the caller's. */
  project?: string;
}

export interface AuditLog {
  /**
   * Comes before the change, and rejects if the log cannot be reached, so that nothing is changed then. The function
   * that it returns stores the entry.
   */
  begin(action: AuditAction, caller: StoredKey, key: string): Promise<(change: Change) => Promise<void>>;
}

const RETRY_MS = 2 * SECOND;
const WEBHOOK_SECRETS = /whsec_[\w+/=]+|(?<=hooks\.slack\.com\/)\S+/g;

/** Routes leave secrets out of what they describe. This takes out one that a person pasted into a name or a note. */
function withoutSecrets(entry: object, key: string): StoredAuditEntry {
  const clean = (text: string): string => withoutKeys(text, key).replace(WEBHOOK_SECRETS, REMOVED).toWellFormed();
  return JSON.parse(JSON.stringify(entry, (_name, value) => (typeof value === "string" ? clean(value) : value)));
}

export function createAuditLog(database: Database, log: Log, closing: AbortSignal): AuditLog {
  async function storeLater(project: string, entry: StoredAuditEntry): Promise<void> {
    while (!closing.aborted) {
      try {
        await sleep(RETRY_MS, undefined, { signal: closing });
        return await insertAuditEntry(database.write, project, entry);
      } catch {
        // The first failure was logged, together with the entry.
      }
    }
  }

  return {
    async begin(action, caller, key) {
      const serial = await nextAuditSerial(database.query);
      return async ({ target, before = null, after = null, project = caller.project }) => {
        const [id, at] = [`aud_${ulid()}`, new Date(Date.now()).toISOString()];
        const fields = { serial, id, at, action, target, keyId: caller.id, keyName: caller.name, before, after };
        const entry = withoutSecrets(fields, key);
        try {
          await insertAuditEntry(database.write, project, entry);
        } catch (error) {
          log(`an audit entry of "${project}" is not stored yet (${messageOf(error)}): ${JSON.stringify(entry)}`);
          void storeLater(project, entry);
          // A 503 would invite a repeat, which books a refund twice.
          throw new HttpError(
            500,
            "audit_failed",
            "the change was made, but its entry in the audit log is not stored yet; do not repeat it",
          );
        }
      };
    },
  };
}
