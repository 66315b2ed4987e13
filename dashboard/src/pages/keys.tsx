import type { ReactNode } from "react";
import type { CreatedKey, Key } from "../../../schemas/access/key.ts";
import type { Role } from "../../../schemas/access/roles.ts";
import { useList } from "../api/queries.ts";
import { useIsAdmin } from "../api/roles.ts";
import { ActionForm, Field, SelectField } from "../parts/actions.tsx";
import { ConfirmButton } from "../parts/confirm-dialog.tsx";
import { Card, PageHead } from "../parts/layout.tsx";
import { Empty } from "../parts/states.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { readTags, TagLinks, TagsField } from "../parts/tags.tsx";
import { AgentLink, Code, Quoted, When } from "../parts/value-displays.tsx";

const ROLE_WORDS: Record<Role, string> = {
  agent: "Agent: sends events and asks",
  viewer: "Viewer: only reads",
  ingest: "Ingest: only sends events",
  public: "Public: for a browser",
  admin: "Admin: may change anything",
};

const Revoke = ({ stored: { id, name, role, lastUsedAt } }: { stored: Key }): ReactNode => (
  <ConfirmButton
    label="Revoke"
    title="Revoke this key?"
    confirm="Revoke for good"
    action={{ method: "DELETE", path: `v1/keys/${id}` }}
  >
    <p>
      The {role} key{" "}
      <b>
        <bdi>{name ?? id}</bdi>
      </b>{" "}
      stops working at once, for every program and browser that has it. This cannot be undone.
    </p>
    <p>
      {lastUsedAt === null ? (
        "No use of it is on record."
      ) : (
        <>
          Last used: <When time={lastUsedAt} />.
        </>
      )}
    </p>
  </ConfirmButton>
);

const COLUMNS: Column<Key>[] = [
  { head: "Name", kind: "name", cell: ({ name, id }) => <Quoted text={name ?? id} /> },
  { head: "Role", cell: ({ role }) => role },
  { head: "Agent", kind: "minor", cell: ({ agentId }) => <AgentLink id={agentId} /> },
  { head: "Tags", kind: "minor", cell: ({ tags }) => <TagLinks tags={tags} /> },
  { head: "Made", kind: "minor number", cell: ({ createdAt }) => <When time={createdAt} /> },
  { head: "Last used", kind: "minor number", cell: ({ lastUsedAt }) => <When time={lastUsedAt} /> },
  { head: "Change", kind: "number", cell: (key) => key.id !== "owner" && <Revoke stored={key} /> },
];

function KeysAndForm(): ReactNode {
  return (
    <>
      <div className="card">
        <Table columns={COLUMNS} rows={useList<Key>("v1/keys", {})} keyOf={({ id }) => id} empty="There is no key." />
      </div>
      <Card title="New key">
        <ActionForm<CreatedKey>
          submit="Make the key"
          actionOf={(field) => ({
            method: "POST",
            path: "v1/keys",
            body: {
              name: field("name"),
              role: field("role"),
              agentId: field("agentId"),
              tags: readTags(field("tags")),
            },
          })}
          done={({ key }) => (
            <div>
              The key, shown only this once: <Code text={key} label="the key" />
            </div>
          )}
        >
          <Field label="Name" name="name" />
          <div className="wide">
            <SelectField label="Role" name="role" options={ROLE_WORDS} />
          </div>
          <Field label="Bound to the agent" name="agentId" placeholder="Optional" />
          <TagsField />
        </ActionForm>
      </Card>
    </>
  );
}

export function KeysPage(): ReactNode {
  return (
    <>
      <PageHead
        title="Keys"
        about="Give each program a key of its own. One that is bound to an agent cannot get past that agent's budget."
      />
      {useIsAdmin() ? (
        <KeysAndForm />
      ) : (
        <div className="card">
          <Empty>Only an admin key can see and make keys.</Empty>
        </div>
      )}
    </>
  );
}
