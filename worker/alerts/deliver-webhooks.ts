// Sends the deliveries that are due. Each webhook has a line of its own, so a slow receiver delays only itself.
import { setTimeout as sleep } from "node:timers/promises";
import type { StoredDelivery } from "../../schemas/alert.ts";
import { DAY, HOUR, MINUTE, SECOND } from "../../schemas/time-units.ts";
import { DELIVERIES, type StoredRecord, WEBHOOKS } from "../../store/index.ts";
import { type DutyLoop, runOnDuty } from "../duty-loop.ts";
import type { WorkerDependencies } from "../fold/fold-batches.ts";
import { postWebhook } from "./post-webhook.ts";
import type { AlertSettings } from "./watch-alerts.ts";

const CHECK_INTERVAL_MS = 250;
/** The feed announces new deliveries, so this only limits the harm of a lost notice. */
const REREAD_MS = MINUTE;
const RETRY = { firstMs: 2 * SECOND, maxMs: HOUR, forMs: DAY };
/** Finished deliveries are kept this long. */
const KEPT_MS = 7 * DAY;

function afterAttempt(delivery: StoredDelivery, error: string | null, now: number): StoredDelivery {
  const attempts = delivery.attempts + 1;
  if (error === null) return { ...delivery, attempts, error, status: "delivered", nextAttemptAt: null };
  const givesUp = delivery.type === "test" || now - Date.parse(delivery.createdAt) >= RETRY.forMs;
  if (givesUp) return { ...delivery, attempts, error, status: "failed", nextAttemptAt: null };
  const waitMs = Math.min(RETRY.firstMs * 2 ** delivery.attempts, RETRY.maxMs);
  return { ...delivery, attempts, error, nextAttemptAt: new Date(now + waitMs).toISOString() };
}

const dueTimeOf = ({ value }: StoredRecord<StoredDelivery>): number =>
  Date.parse(value.nextAttemptAt ?? value.createdAt);

export function deliverWebhooks(dependencies: WorkerDependencies, { webhookHosts }: AlertSettings): DutyLoop {
  // Not the background connection, where a long scan would keep a message waiting.
  const connection = dependencies.database.write;
  const busyWebhooks = new Set<string>();
  let readAgainAt = 0;
  let sweptAt = 0;

  dependencies.feed.subscribe((notice) => {
    if (notice.type === "reset" || (notice.type === "records" && notice.kind === DELIVERIES.kind)) readAgainAt = 0;
  });

  async function send(project: string, id: string): Promise<void> {
    // It is read again, since an attempt may have ended after the list was read.
    const delivery = await DELIVERIES.get(connection, project, id);
    if (delivery?.status !== "pending" || dueTimeOf({ project, id, value: delivery }) > Date.now()) return;
    const webhook = await WEBHOOKS.get(connection, project, delivery.webhookId);
    const outcome = webhook
      ? afterAttempt(delivery, await postWebhook(webhook, delivery, webhookHosts), Date.now())
      : null;
    await DELIVERIES.put(connection, project, id, outcome);
  }

  async function sweep(now: number): Promise<void> {
    const old = (await DELIVERIES.list(connection)).filter(
      ({ value }) => Date.parse(value.createdAt) < now - KEPT_MS && value.status !== "pending",
    );
    await DELIVERIES.putAll(
      connection,
      old.map((record) => ({ ...record, value: null })),
    );
    sweptAt = now;
  }

  return runOnDuty(dependencies, "delivering webhooks", CHECK_INTERVAL_MS, async () => {
    const now = Date.now();
    if (now < readAgainAt) return;
    readAgainAt = now + REREAD_MS;
    const pending = await DELIVERIES.listWhere(connection, "status", "pending").catch((error: unknown) => {
      readAgainAt = 0;
      throw error;
    });
    pending.sort((a, b) => dueTimeOf(a) - dueTimeOf(b));
    for (const record of pending) if (dueTimeOf(record) > now) readAgainAt = Math.min(readAgainAt, dueTimeOf(record));
    const due = pending.filter((record) => dueTimeOf(record) <= now);
    for (const webhookId of new Set(due.map(({ value }) => value.webhookId))) {
      if (busyWebhooks.has(webhookId)) continue;
      busyWebhooks.add(webhookId);
      const sendInOrder = async (): Promise<void> => {
        for (const { project, id, value } of due) if (value.webhookId === webhookId) await send(project, id);
      };
      // A delivery whose outcome could not be stored is still pending, and is sent again.
      void sendInOrder()
        .catch(() => sleep(RETRY.firstMs, undefined, { ref: false }))
        .then(() => {
          busyWebhooks.delete(webhookId);
          readAgainAt = 0;
        });
    }
    if (now - sweptAt > DAY) await sweep(now);
  });
}
