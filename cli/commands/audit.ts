import { type AuditEntry, changedFields } from "../../schemas/access/audit.ts";
import { createClient } from "../client.ts";
import { type Column, formatTable } from "../table.ts";
import { formatTime } from "./format.ts";
import { type ListOptions, readList, showList } from "./list.ts";

interface AuditOptions extends ListOptions {
  action?: string;
  target?: string;
  keyId?: string;
  project?: string;
}

function describeChanges(entry: AuditEntry): string | null {
  const isEdit = entry.before !== null && entry.after !== null;
  const fields = changedFields(entry).map(({ name, before, after }) =>
    isEdit ? `${name}: ${before ?? "none"} -> ${after ?? "none"}` : `${name}: ${before ?? after}`,
  );
  return fields.join(", ") || null;
}

const COLUMNS: Column<AuditEntry>[] = [
  { title: "TIME", cell: ({ at }) => formatTime(at) },
  { title: "KEY", cell: ({ keyId, keyName }) => keyName ?? keyId },
  { title: "ACTION", cell: ({ action }) => action },
  { title: "TARGET", cell: ({ target }) => target },
  { title: "CHANGE", cell: describeChanges },
];

export async function listAuditEntries(options: AuditOptions): Promise<void> {
  const { action, target, keyId, project } = options;
  const filter = { action, target, keyId, project };
  const page = await readList<AuditEntry>(createClient(options), "/v1/audit", filter, options);
  await showList(options, page, (entries) => formatTable(entries, COLUMNS), "no such change is on record");
}
