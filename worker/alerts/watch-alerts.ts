// Looks for conditions whenever the books change, and now and then without a change.
import { computeStates } from "../../advisor/index.ts";
import type { Ledger } from "../../ledger/index.ts";
import { endpointConditions, recordOf, type Thresholds } from "../../rules/index.ts";
import type { AlertType, Incident } from "../../schemas/advice/alert.ts";
import { isInForce } from "../../schemas/advice/policy-match.ts";
import { MINUTE, SECOND } from "../../schemas/basics/time-units.ts";
import {
  ALERT_POSITION,
  DELIVERIES,
  type EndpointBatch,
  INCIDENTS,
  LATE_ROWS_MS,
  POLICIES,
  raiseChangeMark,
  readChangedEndpoints,
  readMarkChecksums,
  sql,
  usablePosition,
} from "../../store/index.ts";
import { type DutyLoop, runOnDuty } from "../duty-loop.ts";
import type { WorkerDependencies } from "../fold/fold-batches.ts";
import { approvalConditions } from "./approval-conditions.ts";
import { budgetConditions } from "./budget-conditions.ts";
import { loopConditions, type ProjectCondition, salesConditions, walletConditions } from "./find-conditions.ts";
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
 * So as not to compete with ingest or the dashboard, it works for only a share of the time once it has used up a first
 * allowance. It needs no rest when no payment has come for `quietMs`, and no request is waiting for the store.
 */
const PACE = { share: 0.05, allowanceMs: 2 * SECOND, maxRestMs: 20 * SECOND, quietMs: SECOND };
const RAISE_INTERVAL_MS = 2 * SECOND;
const ENDPOINTS_PER_BATCH = 200;
const ENDPOINT_TYPES: AlertType[] = ["endpoint_down", "price_jump", "payto_changed"];

export function watchAlerts(
  dependencies: WorkerDependencies & { ledger: Pick<Ledger, "strainedLimits" | "pendingApprovals"> },
  { thresholds, dashboardUrl }: AlertSettings,
): DutyLoop {
  const { database, feed, assets, ledger } = dependencies;
  const connection = database.background;
  let hasChanged = true;
  let lookedAt = Number.NEGATIVE_INFINITY;
  /** The change marks that this worker has raised, oldest first. Each becomes the position once no late row can come. */
  let raised: { mark: number; at: number }[] = [];
  /** The ids of the allow policies that were in force at the last pass. */
  let examinedPolicies: string | undefined;
  /** The rows that the last pass saw. The position stays behind them in case more come, but they need no second look. */
  let examinedMarks = new Map<number, string>();
  let foldedAt = Number.NEGATIVE_INFINITY;
  /** The moment at which the work so far will have been its share of the time. */
  let earnedAt = Number.NEGATIVE_INFINITY;

  const isCompeting = (): boolean => performance.now() < foldedAt + PACE.quietMs || !!database.isInDemand?.();

  feed.subscribe((notice) => {
    if (notice.type === "payments") foldedAt = performance.now();
    hasChanged ||= notice.type !== "keys" && !(notice.type === "records" && notice.kind === DELIVERIES.kind);
  });

  async function examineEndpoints({ project, endpoints }: EndpointBatch): Promise<void> {
    const policies = (await POLICIES.list(connection, project)).map(({ value }) => value);
    const found = new Map(
      await computeStates(
        connection,
        { project, endpoints },
        (endpoint, state, now) =>
          [endpoint, endpointConditions(recordOf(endpoint, state, now), now, thresholds, { policies })] as const,
      ),
    );
    const conditions: ProjectCondition[] = [...found.values()].flat().map((condition) => ({ ...condition, project }));
    const wasExamined = (other: string, { type, endpoint }: Incident): boolean =>
      other === project && ENDPOINT_TYPES.includes(type) && found.has(endpoint ?? "");
    await recordIncidents(dependencies, { conditions, wasExamined }, dashboardUrl);
  }

  /** An allow policy that comes or goes changes no payment, but may end or reopen an outage. */
  async function readOutages(): Promise<EndpointBatch[]> {
    const batches: EndpointBatch[] = [];
    for (const { project, value } of await INCIDENTS.listWhere(connection, "type", "endpoint_down")) {
      const last = batches.at(-1);
      const endpoint = value.endpoint ?? "";
      if (last?.project === project && last.endpoints.length < ENDPOINTS_PER_BATCH) last.endpoints.push(endpoint);
      else batches.push({ project, endpoints: [endpoint] });
    }
    return batches;
  }

  async function examineTheRest(): Promise<void> {
    const now = Date.now();
    const conditions = [
      ...(await approvalConditions(ledger)),
      ...(await budgetConditions(ledger)),
      ...(await loopConditions(connection, now)),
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
    if (!hasChanged && performance.now() - lookedAt < IDLE_INTERVAL_MS) return;
    hasChanged = false;
    const startedAt = performance.now();

    async function paced(work: () => Promise<void>): Promise<void> {
      const begunAt = performance.now();
      await work();
      const endedAt = performance.now();
      earnedAt = Math.max(earnedAt, begunAt - PACE.allowanceMs / PACE.share) + (endedAt - begunAt) / PACE.share;
      earnedAt = Math.min(earnedAt, endedAt + PACE.maxRestMs);
      while (performance.now() < earnedAt && isCompeting()) await pause(100);
      await pause(0);
    }

    // If this pass fails, the next one must not be put off.
    lookedAt = Number.NEGATIVE_INFINITY;
    await paced(examineTheRest);
    const since = await usablePosition(connection, await ALERT_POSITION.get(connection, "", ""));
    const marks = await readMarkChecksums(connection, since);
    if (marks.size > 0 && startedAt - (raised.at(-1)?.at ?? Number.NEGATIVE_INFINITY) > RAISE_INTERVAL_MS)
      raised.push({ mark: await raiseChangeMark(connection), at: performance.now() });
    const policies = (await POLICIES.listWhere(connection, "effect", "allow"))
      .flatMap(({ id, value }) => (isInForce(value, Date.now()) ? id : []))
      .join();
    if (policies !== examinedPolicies) examinedMarks.clear();
    const firstUnseen = [...marks.keys()].find((mark) => marks.get(mark) !== examinedMarks.get(mark));
    const changed =
      firstUnseen === undefined ? [] : await readChangedEndpoints(connection, firstUnseen, sql`max(buyer)`);
    const batches = [...(policies === examinedPolicies ? [] : await readOutages()), ...changed];
    for (const batch of batches) {
      await paced(() => examineEndpoints(batch));
      // A long pass must not keep a budget's alert waiting.
      if (hasChanged && batch !== batches.at(-1)) await paced(examineTheRest);
    }
    const position = raised.findLast(({ at }) => at < startedAt - LATE_ROWS_MS)?.mark ?? since;
    if (position > since) await ALERT_POSITION.put(connection, "", "", position);
    raised = raised.filter(({ mark }) => mark > position);
    examinedPolicies = policies;
    examinedMarks = marks;
    lookedAt = startedAt;
  });
}
