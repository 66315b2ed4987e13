// Looks for conditions whenever the books change, and now and then without a change.
import { forEachYielding } from "../../async/index.ts";
import type { Ledger } from "../../ledger/index.ts";
import { endpointConditions, recordOf, stateFromRows, type Thresholds } from "../../rules/index.ts";
import type { AlertType, Incident } from "../../schemas/alert.ts";
import { MINUTE, SECOND } from "../../schemas/time-units.ts";
import {
  ALERT_POSITION,
  DELIVERIES,
  type EndpointBatch,
  readChangedEndpoints,
  readEndpoints,
  sql,
} from "../../store/index.ts";
import { type DutyLoop, runOnDuty } from "../duty-loop.ts";
import type { WorkerDependencies } from "../fold/fold-batches.ts";
import { budgetConditions, type ProjectCondition, salesConditions, walletConditions } from "./find-conditions.ts";
import { recordIncidents } from "./record-incidents.ts";
import { uncheckedWalletConditions } from "./unchecked-wallets.ts";

export interface AlertSettings {
  thresholds: Thresholds;
  /** Where people open the dashboard. */
  dashboardUrl: string;
  /** Hosts that a webhook may reach although their address is private. */
  webhookHosts: readonly string[];
}

const CHECK_INTERVAL_MS = 500;
/** Periods end and transfers grow old with no notice. */
const IDLE_INTERVAL_MS = MINUTE;
/**
 * So as not to compete with ingest, it works for only a share of the time once it has used up a first allowance. It
 * needs no rest when no payment has come for `quietMs`.
 */
const PACE = { share: 0.05, allowanceMs: 2 * SECOND, maxRestMs: 20 * SECOND, quietMs: SECOND };
/** A row is written a moment after it is dated, and workers' clocks differ. */
const LATE_ROWS_MS = 15 * SECOND;
const ENDPOINT_TYPES: AlertType[] = ["endpoint_down", "price_jump", "payto_changed"];

export function watchAlerts(
  dependencies: WorkerDependencies & { ledger: Ledger },
  { thresholds, dashboardUrl }: AlertSettings,
): DutyLoop {
  const { database, feed, assets, ledger } = dependencies;
  const connection = database.background;
  let hasChanged = true;
  let lookedAt = 0;
  let foldedAt = Number.NEGATIVE_INFINITY;
  /** The moment at which the work so far will have been its share of the time. */
  let earnedAt = Number.NEGATIVE_INFINITY;

  feed.subscribe((notice) => {
    if (notice.type === "payments") foldedAt = performance.now();
    hasChanged ||= notice.type !== "keys" && !(notice.type === "records" && notice.kind === DELIVERIES.kind);
  });

  async function examineEndpoints({ project, endpoints }: EndpointBatch): Promise<void> {
    const now = Date.now();
    const conditions: ProjectCondition[] = [];
    const found = await readEndpoints(connection, { project, endpoints, now });
    await forEachYielding(found, ([endpoint, rows]) => {
      const record = recordOf(endpoint, stateFromRows(rows, now), now);
      for (const condition of endpointConditions(record, now, thresholds)) conditions.push({ ...condition, project });
    });
    const wasExamined = (other: string, { type, endpoint }: Incident): boolean =>
      other === project && ENDPOINT_TYPES.includes(type) && found.has(endpoint ?? "");
    await recordIncidents(dependencies, { conditions, wasExamined }, dashboardUrl);
  }

  async function examineTheRest(): Promise<void> {
    const now = Date.now();
    const conditions = [
      ...(await budgetConditions(ledger)),
      ...(await salesConditions(connection, now)),
      ...(await walletConditions(connection, now, assets)),
      ...(await uncheckedWalletConditions(connection, now, assets)),
    ];
    await recordIncidents(
      dependencies,
      { conditions, wasExamined: (_project, { type }) => !ENDPOINT_TYPES.includes(type) },
      dashboardUrl,
    );
  }

  return runOnDuty(dependencies, "looking for alerts", CHECK_INTERVAL_MS, async (pause) => {
    if (!hasChanged && Math.abs(Date.now() - lookedAt) < IDLE_INTERVAL_MS) return;
    hasChanged = false;
    const startedAt = Date.now();

    async function paced(work: () => Promise<void>): Promise<void> {
      const begunAt = performance.now();
      await work();
      const endedAt = performance.now();
      earnedAt = Math.max(earnedAt, begunAt - PACE.allowanceMs / PACE.share) + (endedAt - begunAt) / PACE.share;
      earnedAt = Math.min(earnedAt, endedAt + PACE.maxRestMs);
      while (performance.now() < Math.min(earnedAt, foldedAt + PACE.quietMs)) await pause(100);
      await pause(0);
    }

    // If this pass fails, the next one must not be put off.
    lookedAt = 0;
    await paced(examineTheRest);
    const since = (await ALERT_POSITION.get(connection, "", "")) ?? 1;
    const batches = await readChangedEndpoints(connection, since, sql`max(buyer)`);
    for (const batch of batches) {
      await paced(() => examineEndpoints(batch));
      // A long pass must not keep a budget's alert waiting.
      if (hasChanged && batch !== batches.at(-1)) await paced(examineTheRest);
    }
    if (batches.length > 0) await ALERT_POSITION.put(connection, "", "", startedAt - LATE_ROWS_MS);
    lookedAt = startedAt;
  });
}
