import type { ReactNode } from "react";
import { useState } from "react";
import type { CreatedKey, Key } from "../../../schemas/key.ts";
import { useList } from "../api/queries.ts";
import { ActionButton, ActionForm, Field, SelectField } from "../parts/actions.tsx";
import { Card, PageHead } from "../parts/layout.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { AgentLink, Code, Quoted, When } from "../parts/values.tsx";

const ROLE_WORDS = {
  agent: "Agent: sends events and asks",
  ingest: "Ingest: only sends events",
  public: "Public: for a browser",
  admin: "Admin: may change anything",
};

function Revoke({ id }: { id: string }): ReactNode {
  const [isConfirming, setConfirming] = useState(false);
  if (isConfirming)
    return <ActionButton action={{ method: "DELETE", path: `v1/keys/${id}` }}>Revoke for good</ActionButton>;
  return (
    <button type="button" className="button small" onClick={() => setConfirming(true)}>
      Revoke
    </button>
  );
}

const COLUMNS: Column<Key>[] = [
  { head: "Name", kind: "name", cell: ({ name, id }) => <Quoted text={name ?? id} /> },
  { head: "Role", cell: ({ role }) => role },
  { head: "Agent", kind: "minor", cell: ({ agentId }) => <AgentLink id={agentId} /> },
  { head: "Made", kind: "minor number", cell: ({ createdAt }) => <When time={createdAt} /> },
  { head: "Last used", kind: "minor number", cell: ({ lastUsedAt }) => <When time={lastUsedAt} /> },
  { head: "Change", kind: "number", cell: ({ id }) => id !== "owner" && <Revoke id={id} /> },
];

export function KeysPage(): ReactNode {
  return (
    <>
      <PageHead
        title="Keys"
        about="Give each program a key of its own. One that is bound to an agent cannot get past that agent's budget."
      />
      <div className="card">
        <Table columns={COLUMNS} rows={useList<Key>("v1/keys", {})} keyOf={({ id }) => id} empty="There is no key." />
      </div>
      <Card title="New key">
        <ActionForm<CreatedKey>
          submit="Make the key"
          actionOf={(field) => ({
            method: "POST",
            path: "v1/keys",
            body: { name: field("name"), role: field("role"), agentId: field("agentId") },
          })}
          done={({ key }) => (
            <div>
              The key, shown only this once: <Code text={key} label="the key" />
            </div>
          )}
        >
          <Field label="Name" name="name" />
          <SelectField label="Role" name="role" options={ROLE_WORDS} />
          <Field label="Bound to the agent" name="agentId" placeholder="Optional" />
        </ActionForm>
      </Card>
    </>
  );
}
