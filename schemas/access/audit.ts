import { z } from "zod";

export const AUDIT_ACTIONS = [
  "alert.dismissed",
  "approval.decided",
  "budget.removed",
  "budget.set",
  "history.imported",
  "history.removed",
  "hold.freed",
  "key.created",
  "key.revoked",
  "listings.stored",
  "payment.corrected",
  "policy.created",
  "policy.removed",
  "statement.closed",
  "transfer.dismissed",
  "transfer.restored",
  "wallet.removed",
  "wallet.set",
  "webhook.created",
  "webhook.removed",
] as const;
export type AuditAction = (typeof AUDIT_ACTIONS)[number];

const stateSchema = z.record(z.string(), z.unknown()).nullable();

export const auditEntrySchema = z.object({
  id: z.string(),
  at: z.string(),
  action: z.enum(AUDIT_ACTIONS),
  target: z.string().meta({ description: "The id or name of what was changed" }),
  keyId: z.string(),
  keyName: z.string().nullable(),
  before: stateSchema.meta({ description: "`null` if it did not exist" }),
  after: stateSchema.meta({ description: "`null` if it was removed" }),
});
export type AuditEntry = z.infer<typeof auditEntrySchema>;

export interface ChangedField {
  name: string;
  /** As text, and `null` where the field had no value. */
  before: string | null;
  after: string | null;
}

function textOf(value: unknown): string | null {
  if (value === undefined || value === null) return null;
  const text = typeof value === "string" ? value : JSON.stringify(value);
  return typeof value === "object" && text.length === 2 ? null : text;
}

/** What a person needs to see of an entry: the fields that differ, without those that only repeat its target. */
export function changedFields({ target, before, after }: AuditEntry): ChangedField[] {
  const isWhole = before === null || after === null;
  return Object.keys({ ...before, ...after })
    .map((name) => ({ name, before: textOf(before?.[name]), after: textOf(after?.[name]) }))
    .filter((field) => field.before !== field.after)
    .filter((field) => !isWhole || ![target, "false"].includes(field.before ?? field.after ?? ""));
}
