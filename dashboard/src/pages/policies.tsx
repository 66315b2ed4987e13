import type { ReactNode } from "react";
import type { Policy } from "../../../schemas/advice/policy.ts";
import { doubtsAbout, searchableFieldsOf } from "../../../schemas/advice/policy-doubts.ts";
import { MATCHED_FIELDS } from "../../../schemas/advice/policy-fields.ts";
import { isInForce } from "../../../schemas/advice/policy-match.ts";
import type { Action } from "../api/actions.ts";
import { useList } from "../api/queries.ts";
import { useNow } from "../clock.ts";
import { endOf, LENGTHS } from "../format/policy-lengths.ts";
import { moment } from "../format/time.ts";
import { ActionButton, ActionForm, AdminOnly, Field, type FieldReader, SelectField } from "../parts/actions.tsx";
import type { Question } from "../parts/confirm-dialog.tsx";
import { Card, PageHead } from "../parts/layout.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { Badge, Quoted } from "../parts/value-displays.tsx";

const EFFECTS = { block: "Block", allow: "Allow" };
const FIELD_WORDS = { host: "host", endpoint: "endpoint", payTo: "recipient", network: "network", agentId: "agent" };

const matchOf = (policy: Policy): string =>
  MATCHED_FIELDS.filter((field) => policy[field] !== null)
    .map((field) =>
      field === "agentId" && policy[field] === "*" ? "every agent" : `${FIELD_WORDS[field]} ${policy[field]}`,
    )
    .join(", ");

function Effect({ policy }: { policy: Policy }): ReactNode {
  if (!isInForce(policy, useNow())) return <Badge tone="faint">Expired {policy.effect}</Badge>;
  return <Badge tone={policy.effect === "block" ? "bad" : "good"}>{EFFECTS[policy.effect]}</Badge>;
}

/** Its end is in this cell, and not in a column of its own, for which a phone has no room. */
function Terms({ policy }: { policy: Policy }): ReactNode {
  const ends = isInForce(policy, useNow()) ? "Until" : "Ended";
  return (
    <div className="terms">
      <bdi>{matchOf(policy)}</bdi>
      <small className="muted">
        {policy.until === null ? "For ever" : `${ends} ${moment(Date.parse(policy.until))}`}
      </small>
      {doubtsAbout(policy).map((doubt) => (
        <small key={doubt} className="ink warn">
          It may match nothing: <bdi>{doubt}</bdi>.
        </small>
      ))}
    </div>
  );
}

const COLUMNS: Column<Policy>[] = [
  { head: "Effect", cell: (policy) => <Effect policy={policy} /> },
  { head: "Matches", kind: "name", cell: (policy) => <Terms policy={policy} /> },
  { head: "Note", kind: "minor", cell: ({ note }) => note !== null && <Quoted text={note} /> },
  {
    head: "Change",
    kind: "number",
    cell: ({ id }) => <ActionButton action={{ method: "DELETE", path: `v1/policies/${id}` }}>Remove</ActionButton>,
  },
];

function policyOf(field: FieldReader): Action {
  const given = Object.fromEntries([...MATCHED_FIELDS, "effect", "note"].map((name) => [name, field(name)]));
  return { method: "POST", path: "v1/policies", body: { ...given, until: endOf(field("length")) } };
}

function questionOf(field: FieldReader): Question | undefined {
  const doubts = doubtsAbout({ network: field("network"), payTo: field("payTo") });
  if (doubts.length === 0) return undefined;
  return {
    title: "Add a policy that may match nothing?",
    confirm: "Add it anyway",
    children: (
      <p>
        It seems mistyped: <bdi>{doubts.join(", and ")}</bdi>.
      </p>
    ),
  };
}

function UnseenWarning({ field, value }: { field: keyof typeof FIELD_WORDS; value: string }): ReactNode {
  if (useList("v1/payments", { [field]: value, limit: 1 }).data?.length !== 0) return null;
  return (
    <p className="ink warn" role="status">
      The policy was added, but no payment of the last 30 days has this {FIELD_WORDS[field]}. Check the spelling and
      case of <bdi>{value}</bdi>.
    </p>
  );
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
      <AdminOnly>
        <Card
          title="New policy"
          about="All the fields that you fill in must match. A block with only an agent pauses it."
        >
          <ActionForm<Policy>
            submit="Add the policy"
            actionOf={policyOf}
            confirmationOf={questionOf}
            done={(policy) =>
              searchableFieldsOf(policy).map(([field, value]) => (
                <UnseenWarning key={field} field={field} value={value} />
              ))
            }
          >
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
      </AdminOnly>
    </>
  );
}
