import type { ReactNode } from "react";
import type { Policy } from "../../../schemas/policy.ts";
import { describeMatch, isInForce, MATCHED_FIELDS } from "../../../schemas/policy-match.ts";
import { HOUR } from "../../../schemas/time-units.ts";
import { type Action, useIsAdmin } from "../api/actions.ts";
import { useList } from "../api/queries.ts";
import { moment } from "../format/time.ts";
import { ActionButton, ActionForm, Field, SelectField } from "../parts/actions.tsx";
import { Card, PageHead } from "../parts/layout.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { Badge, Quoted } from "../parts/values.tsx";

const EFFECTS = { block: "Block", allow: "Allow" };
const LENGTHS = { "": "For ever", "1h": "An hour", "24h": "A day", "168h": "A week" };

function untilOf(policy: Policy): string {
  if (policy.until === null) return "For ever";
  return isInForce(policy, Date.now()) ? moment(Date.parse(policy.until)) : "Expired";
}

const COLUMNS: Column<Policy>[] = [
  { head: "Effect", cell: ({ effect }) => <Badge tone={effect === "block" ? "bad" : "good"}>{EFFECTS[effect]}</Badge> },
  { head: "Matches", kind: "name", cell: (policy) => <Quoted text={describeMatch(policy)} /> },
  { head: "Note", kind: "minor", cell: ({ note }) => <Quoted text={note} /> },
  { head: "Until", kind: "minor", cell: untilOf },
  {
    head: "Change",
    kind: "number",
    cell: ({ id }) => <ActionButton action={{ method: "DELETE", path: `v1/policies/${id}` }}>Remove</ActionButton>,
  },
];

function policyOf(field: (name: string) => string | undefined): Action {
  const given = Object.fromEntries([...MATCHED_FIELDS, "effect", "note"].map((name) => [name, field(name)]));
  const length = field("length");
  return {
    method: "POST",
    path: "v1/policies",
    body: { ...given, until: length && Date.now() + Number.parseInt(length, 10) * HOUR },
  };
}

export function PoliciesPage(): ReactNode {
  return (
    <>
      <PageHead
        title="Policies"
        about="A block always denies. An allow pays against a bad record, though never past a block or a budget."
      />
      <div className="card">
        <Table
          columns={COLUMNS}
          rows={useList<Policy>("v1/policies", {})}
          keyOf={({ id }) => id}
          empty="There is no policy."
        />
      </div>
      {useIsAdmin() && (
        <Card
          title="New policy"
          about="All the fields that you fill in must match. A block with only an agent pauses it."
        >
          <ActionForm submit="Add the policy" actionOf={policyOf}>
            <SelectField label="Effect" name="effect" options={EFFECTS} />
            <Field label="Host" name="host" placeholder="*.example.com" />
            <Field label="Endpoint" name="endpoint" />
            <Field label="Recipient" name="payTo" />
            <Field label="Network" name="network" />
            <Field label="Agent" name="agentId" />
            <SelectField label="For how long" name="length" options={LENGTHS} />
            <Field label="Note" name="note" />
          </ActionForm>
        </Card>
      )}
    </>
  );
}
