import { type ReactNode, useState } from "react";
import type { Alert, Delivery, StoredWebhook, Webhook } from "../../../schemas/advice/alert.ts";
import { useList } from "../api/queries.ts";
import { AlertItem } from "../cards/attention-item.tsx";
import { count } from "../format/numbers.ts";
import { moment } from "../format/time.ts";
import { ActionButton, ActionForm, AdminOnly, Field, SelectField } from "../parts/actions.tsx";
import { ConfirmButton } from "../parts/confirm-dialog.tsx";
import { Segments } from "../parts/controls.tsx";
import { Card, PageHead } from "../parts/layout.tsx";
import { Empty, Loaded } from "../parts/states.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { Badge, Code, Quoted, When } from "../parts/value-displays.tsx";
import { useAddress } from "../view.ts";

const DELIVERY_TONES = { pending: "warn", delivered: "good", failed: "bad" } as const;

const DELIVERY_COLUMNS: Column<Delivery>[] = [
  { head: "Message", cell: ({ type }) => type },
  { head: "Status", cell: ({ status }) => <Badge tone={DELIVERY_TONES[status]}>{status}</Badge> },
  { head: "Last error", kind: "name", cell: ({ error }) => <Quoted text={error} /> },
  { head: "Attempts", kind: "minor number", cell: ({ attempts }) => count(attempts) },
  { head: "Made", kind: "minor number", cell: ({ createdAt }) => <When time={createdAt} /> },
];

function WebhookCard({ webhook: { id, name, url, format, types, createdAt } }: { webhook: Webhook }): ReactNode {
  // Any part of a URL past its host may be a secret, as Slack's is, so it is shown only when asked for.
  const [isUrlShown, setUrlShown] = useState(false);
  const path = `v1/webhooks/${id}`;
  const title = `${name ?? `Webhook …${id.slice(-4)}`} at ${new URL(url).host}`;
  const buttons = (
    <span className="controls">
      <button type="button" className="button small" onClick={() => setUrlShown(!isUrlShown)}>
        {isUrlShown ? "Hide the address" : "Show the address"}
      </button>
      <ActionButton action={{ method: "POST", path: `${path}/test` }}>Send a test</ActionButton>
      <ConfirmButton
        label="Remove"
        title="Remove this webhook?"
        confirm="Remove the webhook"
        action={{ method: "DELETE", path }}
      >
        <p>
          <b>
            <bdi>{title}</bdi>
          </b>{" "}
          gets no more alerts. If you add it again, it has a new secret.
        </p>
      </ConfirmButton>
    </span>
  );
  return (
    <Card
      title={title}
      about={`${format === "slack" ? "Slack" : "Signed JSON"}, for ${types?.join(", ") ?? "every alert"}. Added ${moment(Date.parse(createdAt))}.`}
      action={buttons}
    >
      {isUrlShown && (
        <div className="form">
          <Code text={url} label="the address" />
        </div>
      )}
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
            body: { name: field("name"), url: field("url"), format: field("format") },
          })}
          done={({ secret }) => (
            <div>
              Its secret, shown only this once: <Code text={secret} label="the secret" />
            </div>
          )}
        >
          <Field label="URL" name="url" placeholder="https://" />
          <Field label="Name" name="name" placeholder="Optional" />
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
                  <AlertItem key={alert.id} alert={alert} />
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
      <AdminOnly>
        <Webhooks />
      </AdminOnly>
    </>
  );
}
