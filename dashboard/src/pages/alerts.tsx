import type { ReactNode } from "react";
import type { Alert, Delivery, StoredWebhook, Webhook } from "../../../schemas/alert.ts";
import { useIsAdmin } from "../api/actions.ts";
import { useList } from "../api/queries.ts";
import { AlertMatter } from "../cards/matter.tsx";
import { count } from "../format/numbers.ts";
import { ActionButton, ActionForm, Field, SelectField } from "../parts/actions.tsx";
import { Segments } from "../parts/controls.tsx";
import { Card, PageHead } from "../parts/layout.tsx";
import { Empty, Loaded } from "../parts/states.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { Badge, Code, Quoted, When } from "../parts/values.tsx";
import { useAddress } from "../view.ts";

const DELIVERY_TONES = { pending: "warn", delivered: "good", failed: "bad" } as const;

const DELIVERY_COLUMNS: Column<Delivery>[] = [
  { head: "Message", cell: ({ type }) => type },
  { head: "Status", cell: ({ status }) => <Badge tone={DELIVERY_TONES[status]}>{status}</Badge> },
  { head: "Last error", kind: "name", cell: ({ error }) => <Quoted text={error} /> },
  { head: "Attempts", kind: "minor number", cell: ({ attempts }) => count(attempts) },
  { head: "Made", kind: "minor number", cell: ({ createdAt }) => <When time={createdAt} /> },
];

function WebhookCard({ webhook: { id, url, format, types } }: { webhook: Webhook }): ReactNode {
  const path = `v1/webhooks/${id}`;
  const buttons = (
    <span className="controls">
      <ActionButton action={{ method: "POST", path: `${path}/test` }}>Send a test</ActionButton>
      <ActionButton action={{ method: "DELETE", path }}>Remove</ActionButton>
    </span>
  );
  // The rest of a Slack URL is its secret.
  return (
    <Card
      title={`Webhook at ${new URL(url).host}`}
      about={`${format === "slack" ? "Slack" : "Signed JSON"}, for ${types?.join(", ") ?? "every alert"}.`}
      action={buttons}
    >
      <Table
        columns={DELIVERY_COLUMNS}
        rows={useList<Delivery>(`${path}/deliveries`, { limit: 5 })}
        keyOf={(delivery) => delivery.id}
        empty="Nothing has been sent to it this week."
      />
    </Card>
  );
}

function Webhooks(): ReactNode {
  return (
    <>
      {useList<Webhook>("v1/webhooks", {}).data?.map((webhook) => (
        <WebhookCard key={webhook.id} webhook={webhook} />
      ))}
      <Card title="New webhook" about="Every alert is posted to it, and tried again for a day.">
        <ActionForm<StoredWebhook>
          submit="Add the webhook"
          actionOf={(field) => ({
            method: "POST",
            path: "v1/webhooks",
            body: { url: field("url"), format: field("format") },
          })}
          done={({ secret }) => (
            <div>
              Its secret, shown only this once: <Code text={secret} label="the secret" />
            </div>
          )}
        >
          <Field label="URL" name="url" placeholder="https://" />
          <SelectField label="Format" name="format" options={{ json: "Signed JSON", slack: "Slack" }} />
        </ActionForm>
      </Card>
    </>
  );
}

export function AlertsPage(): ReactNode {
  const status = useAddress().get("status");
  const alerts = useList<Alert>("v1/alerts", { status });
  return (
    <>
      <PageHead title="Alerts" about="One for each incident, newest first.">
        <Segments
          label="Status"
          name="status"
          value={status}
          options={{ "": "All", open: "Open", resolved: "Resolved" }}
        />
      </PageHead>
      <div className="card">
        <Loaded query={alerts}>
          {(items) =>
            items.length === 0 ? (
              <Empty>There is no alert.</Empty>
            ) : (
              <ul className="matters">
                {items.map((alert) => (
                  <AlertMatter key={alert.id} alert={alert} />
                ))}
              </ul>
            )
          }
        </Loaded>
        {alerts.more && (
          <button type="button" className="more" onClick={alerts.more}>
            Show more
          </button>
        )}
      </div>
      {useIsAdmin() && <Webhooks />}
    </>
  );
}
