// Turns the conditions that were found into incidents and deliveries.
import { createHash } from "node:crypto";
import { type Condition, conditionKey, nextIncident, webhookBodyOf } from "../../rules/index.ts";
import { alertOf, type Incident, newDelivery } from "../../schemas/advice/alert.ts";
import { DAY } from "../../schemas/basics/time-units.ts";
import { formatDollars } from "../../schemas/money/money.ts";
import { type Connection, DELIVERIES, dayOf, INCIDENTS, type StoredRecord, WEBHOOKS } from "../../store/index.ts";
import type { WorkerDependencies } from "../fold/fold-batches.ts";
import type { ProjectCondition } from "./find-conditions.ts";

/** Resolved incidents are kept this long. */
const KEPT_MS = 30 * DAY;

export interface Findings {
  conditions: ProjectCondition[];
  /** Whether an incident's condition was looked for, so that its absence means that it is over. */
  wasExamined(project: string, incident: Incident): boolean;
}

/** Ids follow from what they are about, so that a pass which a crash made twice makes nothing twice. */
const idOf = (prefix: string, ...parts: unknown[]): string =>
  `${prefix}_${createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 26)}`;

function recoveryOf(down: Incident): Incident {
  return {
    ...down,
    id: idOf("alert", down.id, down.notices),
    type: "endpoint_recovered",
    key: conditionKey("endpoint_recovered", down.id, down.notices),
    title: `${down.endpoint} is delivering again`,
    message: `Advice no longer denies it. ${formatDollars(down.usd ?? "0")} bought nothing while it was failing.`,
    action: "Ask the seller for a refund of what was lost.",
    openedAt: down.resolvedAt ?? down.openedAt,
  };
}

/** An open incident whose condition was not looked for stands as it was. */
function standingCondition(incident: Incident): Condition {
  const { type, key, title, message, action, usd, testnet, expiresAt, endpoint, agentId, address, link } = incident;
  const page = link.slice(link.indexOf("/#") + 2);
  return {
    type,
    key,
    title,
    message,
    action,
    usd,
    testnet,
    expiresAt,
    page,
    endpoint: endpoint ?? undefined,
    agentId: agentId ?? undefined,
    address: address ?? undefined,
    ...(incident.tag && { tag: incident.tag }),
  };
}

async function queueDeliveries(connection: Connection, notices: StoredRecord<Incident>[], now: number): Promise<void> {
  const webhooks = await WEBHOOKS.list(connection);
  const deliveries = notices.flatMap(({ project, value: incident }) =>
    webhooks
      .filter((webhook) => webhook.project === project && (webhook.value.types?.includes(incident.type) ?? true))
      .map(({ value: webhook }) => {
        const id = idOf("msg", incident.id, incident.notices, webhook.id);
        const body = webhookBodyOf(webhook.format, incident.type, alertOf(incident), now);
        return { project, id, value: newDelivery(id, webhook.id, incident.type, body, now) };
      }),
  );
  await DELIVERIES.putAll(connection, deliveries);
}

export async function recordIncidents(
  { database, feed }: WorkerDependencies,
  { conditions, wasExamined }: Findings,
  dashboardUrl: string,
): Promise<void> {
  const connection = database.background;
  const now = Date.now();
  const stored = (await INCIDENTS.list(connection)).sort((a, b) => (a.value.openedAt < b.value.openedAt ? -1 : 1));
  const subjects = new Map<string, { project: string; key: string; latest?: Incident; condition?: Condition }>();
  for (const { project, value: latest } of stored) {
    const stands = latest.status === "open" && !wasExamined(project, latest);
    subjects.set(`${project} ${latest.key}`, {
      project,
      key: latest.key,
      latest,
      condition: stands ? standingCondition(latest) : undefined,
    });
  }
  const found = new Set<Condition | undefined>();
  for (const { project, ...condition } of conditions) {
    found.add(condition);
    const name = `${project} ${condition.key}`;
    subjects.set(name, { ...subjects.get(name), project, key: condition.key, condition });
  }

  const changed: StoredRecord<Incident | null>[] = [];
  const notices: StoredRecord<Incident>[] = [];
  for (const { project, key, latest, condition } of subjects.values()) {
    // Most incidents are as they were, and working that out for thousands of them would keep advice waiting.
    const isAtRest =
      latest &&
      !found.has(condition) &&
      (latest.status === "resolved" || (condition && latest.reopenedAt === null && latest.expiresAt > now));
    if (isAtRest) continue;
    const id = idOf("alert", project, key, latest?.id ?? dayOf(now));
    const { incident, notice } = nextIncident(latest, condition, { now, id, dashboardUrl }) ?? {};
    if (!incident) continue;
    changed.push({ project, id: incident.id, value: incident });
    if (notice === "opened") notices.push({ project, id: incident.id, value: incident });
    if (notice === "ended" && incident.type === "endpoint_down") {
      const recovery = recoveryOf(incident);
      for (const list of [changed, notices]) list.push({ project, id: recovery.id, value: recovery });
    }
  }
  const old = stored.filter(({ value }) => value.resolvedAt !== null && Date.parse(value.resolvedAt) < now - KEPT_MS);
  // Deliveries go first: after a crash in between, the incident is found again.
  if (notices.length > 0) await queueDeliveries(connection, notices, now);
  await INCIDENTS.putAll(connection, [...changed, ...old.map((record) => ({ ...record, value: null }))]);
  if (notices.length > 0) await feed.publish({ type: "records", kind: DELIVERIES.kind });
}
