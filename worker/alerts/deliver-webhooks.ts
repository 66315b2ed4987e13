// Sends the deliveries that are due. Each webhook has a line of its own, so a slow receiver delays only itself. An
// attempt costs the store nothing by itself: what is pending is kept in memory, and outcomes are stored together.
import { setTimeout as sleep } from "node:timers/promises";
import type { StoredDelivery, StoredWebhook } from "../../schemas/advice/alert.ts";
import { DAY, MINUTE, SECOND } from "../../schemas/basics/time-units.ts";
import { DELIVERIES, GONE_WEBHOOKS, type StoredRecord, WEBHOOKS } from "../../store/index.ts";
import { type DutyLoop, runOnDuty } from "../duty-loop.ts";
import type { WorkerDependencies } from "../fold/fold-batches.ts";
import { afterAttempt, backoffMs, dueTimeOf, isDue } from "./delivery-schedule.ts";
import { postWebhook } from "./post-webhook.ts";
import type { AlertSettings } from "./watch-alerts.ts";

const CHECK_INTERVAL_MS = 250;
/** The feed announces new deliveries, so this only limits the harm of a lost notice. */
const REREAD_MS = MINUTE;
/** After a gap this long between steps, another worker may have been on duty. */
const OFF_DUTY_MS = 2 * SECOND;
const SAVE_INTERVAL_MS = SECOND;
/** A failing receiver gets one attempt after each rest, however many messages wait for it. */
const MAX_LINE_REST_MS = 30 * SECOND;
/** Finished deliveries are kept this long. */
const KEPT_MS = 7 * DAY;
const NOT_SENT = "not sent, because the receiver answered HTTP 410; a test that succeeds turns the webhook on again";

type Pending = StoredRecord<StoredDelivery>;

interface Line {
  isBusy: boolean;
  failures: number;
  restsUntil: number;
}

export function deliverWebhooks(dependencies: WorkerDependencies, { webhookHosts }: AlertSettings): DutyLoop {
  // Ingest waits for the write connection, and a long scan on the background one would keep a message waiting.
  const connection = dependencies.database.query;
  const lines = new Map<string, Line>();
  const unsaved = new Map<string, StoredRecord<StoredDelivery | null>>();
  const unsavedGone = new Map<string, StoredRecord<true | null>>();
  let pending = new Map<string, Pending>();
  let webhooks = new Map<string, StoredWebhook>();
  let gone = new Set<string>();
  let readAgainAt = 0;
  let saveAgainAt = 0;
  let sweepAgainAt = 0;
  let steppedAt = 0;

  dependencies.feed.subscribe((notice) => {
    const isRelevant = notice.type === "records" && [DELIVERIES.kind, WEBHOOKS.kind].includes(notice.kind);
    if (isRelevant || notice.type === "reset") readAgainAt = 0;
  });

  function noteOutcome({ project, id, value }: StoredRecord<StoredDelivery | null>): void {
    unsaved.set(id, { project, id, value });
    if (value?.status === "pending") pending.set(id, { project, id, value });
    else pending.delete(id);
  }

  function noteGone(record: StoredRecord<true | null>): void {
    unsavedGone.set(record.id, record);
    if (record.value) gone.add(record.id);
    else gone.delete(record.id);
  }

  async function save(): Promise<void> {
    const [outcomes, changes] = [[...unsaved.values()], [...unsavedGone.values()]];
    await GONE_WEBHOOKS.putAll(connection, changes);
    await DELIVERIES.putAll(connection, outcomes);
    for (const record of changes) if (unsavedGone.get(record.id) === record) unsavedGone.delete(record.id);
    for (const record of outcomes) if (unsaved.get(record.id) === record) unsaved.delete(record.id);
  }

  async function read(): Promise<void> {
    // Deliveries are read first, so that none is taken for that of a removed webhook.
    const stored = await DELIVERIES.listWhere(connection, "status", "pending");
    webhooks = new Map((await WEBHOOKS.list(connection)).map(({ id, value }) => [id, value]));
    gone = new Set((await GONE_WEBHOOKS.list(connection)).map(({ id }) => id));
    pending = new Map(stored.map((record) => [record.id, record]));
    for (const record of unsaved.values()) noteOutcome(record);
    for (const record of unsavedGone.values()) noteGone(record);
    for (const id of lines.keys()) if (!webhooks.has(id)) lines.delete(id);
  }

  async function send(line: Line, record: Pending): Promise<void> {
    const { project, value: delivery } = record;
    const webhook = webhooks.get(delivery.webhookId);
    if (!webhook) return noteOutcome({ ...record, value: null });
    if (delivery.type !== "test") {
      if (gone.has(webhook.id))
        return noteOutcome({
          ...record,
          value: { ...delivery, status: "failed", error: NOT_SENT, nextAttemptAt: null },
        });
      if (performance.now() < line.restsUntil) return;
    }
    const result = await postWebhook(webhook, delivery, webhookHosts);
    noteOutcome({ ...record, value: afterAttempt(delivery, result, Date.now()) });
    if (result.isGone) noteGone({ project, id: webhook.id, value: true });
    if (result.error === null) {
      if (gone.has(webhook.id)) noteGone({ project, id: webhook.id, value: null });
      Object.assign(line, { failures: 0, restsUntil: 0 });
    } else {
      const restMs = Math.min(backoffMs(line.failures++), MAX_LINE_REST_MS);
      line.restsUntil = performance.now() + Math.max(restMs, result.retryAfterMs ?? 0);
    }
  }

  function sendWhatIsDue(): void {
    const now = Date.now();
    const due = new Map<Line, Pending[]>();
    for (const record of pending.values()) {
      const { webhookId, type } = record.value;
      const line = lines.get(webhookId) ?? { isBusy: false, failures: 0, restsUntil: 0 };
      lines.set(webhookId, line);
      const isResting = performance.now() < line.restsUntil && type !== "test" && !gone.has(webhookId);
      if (line.isBusy || isResting || !isDue(record.value, now)) continue;
      if (!due.has(line)) due.set(line, []);
      due.get(line)?.push(record);
    }
    for (const [line, records] of due) void sendInOrder(line, records);
  }

  async function sendInOrder(line: Line, records: Pending[]): Promise<void> {
    line.isBusy = true;
    for (const record of records.sort((a, b) => dueTimeOf(a.value) - dueTimeOf(b.value))) await send(line, record);
    line.isBusy = false;
  }

  async function sweep(): Promise<void> {
    const old = (await DELIVERIES.list(connection)).filter(
      ({ value }) => Date.parse(value.createdAt) < Date.now() - KEPT_MS && value.status !== "pending",
    );
    await DELIVERIES.putAll(
      connection,
      old.map((record) => ({ ...record, value: null })),
    );
  }

  const loop = runOnDuty(dependencies, "delivering webhooks", CHECK_INTERVAL_MS, async () => {
    const now = performance.now();
    if (now >= readAgainAt || now - steppedAt > OFF_DUTY_MS) {
      readAgainAt = now + REREAD_MS;
      await read();
    }
    sendWhatIsDue();
    if (unsaved.size > 0 && now >= saveAgainAt) {
      await save();
      saveAgainAt = performance.now() + SAVE_INTERVAL_MS;
    }
    if (now >= sweepAgainAt) {
      await sweep();
      sweepAgainAt = now + DAY;
    }
    steppedAt = performance.now();
  });

  return {
    async close() {
      await loop.close();
      // A delivery whose outcome is not stored is sent again, so a store that hangs is not waited for.
      await Promise.race([save().catch(() => {}), sleep(SAVE_INTERVAL_MS, undefined, { ref: false })]);
    },
  };
}
