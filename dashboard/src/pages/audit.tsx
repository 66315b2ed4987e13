import type { ReactNode } from "react";
import { Link } from "react-router";
import { type AuditAction, type AuditEntry, changedFields } from "../../../schemas/access/audit.ts";
import { useList } from "../api/queries.ts";
import { useIsAdmin } from "../api/roles.ts";
import { Choice, FilterChip } from "../parts/controls.tsx";
import { PageHead } from "../parts/layout.tsx";
import { Empty } from "../parts/states.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { Quoted, When } from "../parts/value-displays.tsx";
import { useAddress } from "../view.ts";

const ACTION_WORDS: Record<AuditAction, string> = {
  "alert.dismissed": "Alert dismissed",
  "approval.decided": "Approval decided",
  "budget.removed": "Budget removed",
  "budget.set": "Budget set",
  "history.imported": "History imported",
  "history.removed": "History removed",
  "hold.freed": "Hold freed",
  "key.created": "Key made",
  "key.revoked": "Key revoked",
  "listings.stored": "Listings stored",
  "payment.corrected": "Payment corrected",
  "policy.created": "Policy added",
  "policy.removed": "Policy removed",
  "statement.closed": "Month closed",
  "transfer.dismissed": "Transfer dismissed",
  "transfer.restored": "Dismissal taken back",
  "wallet.removed": "Wallet removed",
  "wallet.set": "Wallet watched",
  "webhook.created": "Webhook added",
  "webhook.removed": "Webhook removed",
};

/** `perDayUsd` reads as "per day USD". */
const wordsOf = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(/\b(usd|id)\b/, (word) => word.toUpperCase());

function useFilter(): Record<"action" | "target" | "keyId", string> {
  const { get } = useAddress();
  return { action: get("action"), target: get("target"), keyId: get("keyId") };
}

function FilterLink({ name, value, text }: { name: string; value: string; text: string }): ReactNode {
  const { to } = useAddress();
  return (
    <Link to={to("/audit", { ...useFilter(), [name]: value })}>
      <Quoted text={text} />
    </Link>
  );
}

function Changes({ entry }: { entry: AuditEntry }): ReactNode {
  const isEdit = entry.before !== null && entry.after !== null;
  const fields = changedFields(entry);
  return (
    <>
      <b>{ACTION_WORDS[entry.action]}</b>
      {isEdit && fields.length === 0 && <p className="note">It was so already.</p>}
      {fields.map(({ name, before, after }) => (
        <p key={name} className="note">
          {wordsOf(name)}: {isEdit && <bdi>{before ?? "none"}</bdi>}
          {isEdit && " → "}
          <bdi>{isEdit ? (after ?? "none") : (before ?? after)}</bdi>
        </p>
      ))}
    </>
  );
}

const COLUMNS: Column<AuditEntry>[] = [
  { head: "Change", kind: "name", cell: (entry) => <Changes entry={entry} /> },
  { head: "Of", kind: "minor", cell: ({ target }) => <FilterLink name="target" value={target} text={target} /> },
  {
    head: "By the key",
    kind: "minor",
    cell: ({ keyId, keyName }) => <FilterLink name="keyId" value={keyId} text={keyName ?? keyId} />,
  },
  { head: "When", kind: "number", cell: ({ at }) => <When time={at} /> },
];

function Entries(): ReactNode {
  const filter = Object.fromEntries(Object.entries(useFilter()).filter(([, value]) => value !== ""));
  const empty = Object.keys(filter).length > 0 ? "No change matches these filters." : "Nothing has been changed yet.";
  return (
    <Table columns={COLUMNS} rows={useList<AuditEntry>("v1/audit", filter)} keyOf={({ id }) => id} empty={empty} />
  );
}

export function AuditPage(): ReactNode {
  const isAdmin = useIsAdmin();
  const { action, target, keyId } = useFilter();
  return (
    <>
      <PageHead title="Audit log" about="Which key changed what, newest first. No key can edit or remove an entry.">
        {isAdmin && (
          <>
            {target && <FilterChip name="target" label="Of" value={target} />}
            {keyId && <FilterChip name="keyId" label="By the key" value={keyId} />}
            <Choice
              label="Kind of change"
              name="action"
              value={action}
              options={{ "": "All changes", ...ACTION_WORDS }}
            />
          </>
        )}
      </PageHead>
      <div className="card">{isAdmin ? <Entries /> : <Empty>Only an admin key can read the audit log.</Empty>}</div>
    </>
  );
}
