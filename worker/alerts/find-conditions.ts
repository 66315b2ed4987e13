// Looks in the store for what is worth an alert, apart from the records of endpoints.
import {
  type Condition,
  conditionKey,
  type Exposure,
  largerUsd,
  limitedPeriodsOf,
  NO_EXPOSURE,
  spanOf,
  uncharged,
  usedUsdOf,
} from "../../rules/index.ts";
import type { Assets } from "../../schemas/assets.ts";
import { type BudgetDenial, PERIODS, WHOLE_PROJECT } from "../../schemas/budget.ts";
import { MEMORY_MS } from "../../schemas/endpoint-record.ts";
import { canonicalJson } from "../../schemas/json.ts";
import { addUsd, compareUsd, formatDollars, multiplyUsd } from "../../schemas/money.ts";
import { HOUR, MINUTE } from "../../schemas/time-units.ts";
import {
  BUDGET_DENIALS,
  type Connection,
  dayOf,
  likelyPaymentDays,
  readBudgetLimits,
  readBudgetPeriod,
  readFailingSales,
  readUntracedTotal,
  WALLET_SCANS,
  WALLETS,
} from "../../store/index.ts";

export type ProjectCondition = Condition & { project: string };

const UNTRACED_AFTER_MS = 10 * MINUTE;
const SALES_WINDOW_MS = HOUR;

const pageOf = (path: string, testnet: boolean, parameters = {}): string =>
  `${path}?${new URLSearchParams({ ...parameters, money: testnet ? "test" : "live" })}`;

type PeriodRows = Awaited<ReturnType<typeof readBudgetPeriod>>;

function exposureOf({ open, paid }: PeriodRows, agentId: string, testnet: boolean): Exposure {
  const isOwn = (row: { agentId: string }): boolean => agentId === WHOLE_PROJECT || row.agentId === agentId;
  // A hold that was raised has several rows, and its highest counts.
  const holds = new Map<string, string>();
  for (const hold of open.filter(isOwn)) {
    const key = `${hold.holdId}\n${hold.agentId}`;
    holds.set(key, largerUsd(holds.get(key) ?? "0", testnet ? hold.test : hold.live));
  }
  const exposure = { ...NO_EXPOSURE, held: [...holds.values()].reduce((sum, usd) => addUsd(sum, usd), "0") };
  for (const { spent, asked, risk } of paid.filter((group) => isOwn(group) && group.testnet === testnet)) {
    exposure.spent = addUsd(exposure.spent, spent);
    const sum = risk === "yes" ? "atRisk" : "disclaimed";
    if (risk !== "no") exposure[sum] = addUsd(exposure[sum], uncharged(asked, spent));
  }
  return exposure;
}

function budgetCondition(
  type: "budget_near" | "budget_spent",
  denial: BudgetDenial,
  usd: string,
  expiresAt: number,
): Condition {
  const { agentId, period, from, limitUsd, testnet } = denial;
  const isProject = agentId === WHOLE_PROJECT;
  const who = isProject ? "The project" : `The agent ${agentId}`;
  const used = `${formatDollars(usd)} of ${formatDollars(limitUsd)} ${PERIODS[period].words} is spent, at risk or held.`;
  return {
    type,
    key: conditionKey(type, agentId, period, from, limitUsd, testnet),
    title: type === "budget_near" ? `${who} has used 80% of a budget` : `${who} has been stopped by a budget`,
    message: type === "budget_near" ? used : `A call was denied, because ${used}`,
    action: "Raise the budget if this work is wanted, or pause the agent if it is not.",
    usd,
    testnet,
    agentId,
    expiresAt,
    page: isProject ? pageOf("/agents", testnet) : pageOf("/agent", testnet, { id: agentId }),
  };
}

export async function budgetConditions(connection: Connection, now: number): Promise<ProjectCondition[]> {
  const budgets = await readBudgetLimits(connection);
  if (budgets.length === 0) return [];
  const denials = new Set(
    (await BUDGET_DENIALS.list(connection)).map(({ project, value }) => canonicalJson([project, value])),
  );
  const periods = new Map<string, PeriodRows>();
  const conditions: ProjectCondition[] = [];
  for (const limits of budgets) {
    const { project, agentId } = limits;
    const agents = budgets.filter((other) => other.project === project).map((other) => other.agentId);
    for (const period of limitedPeriodsOf(limits)) {
      const span = spanOf(period, limits, now);
      const key = `${project} ${span.from} ${span.to}`;
      const rows =
        periods.get(key) ??
        (await readBudgetPeriod(
          connection,
          { project, ...span },
          { serial: Number.MAX_SAFE_INTEGER, agents, paymentDays: likelyPaymentDays(span, now) },
        ));
      periods.set(key, rows);
      for (const testnet of [false, true]) {
        const limit = { agentId, period, from: span.from, limitUsd: limits[PERIODS[period].limit] ?? "0", testnet };
        const usd = usedUsdOf(limits, exposureOf(rows, agentId, testnet));
        const isNear = usd !== "0" && compareUsd(multiplyUsd(usd, 5), multiplyUsd(limit.limitUsd, 4)) >= 0;
        if (isNear) conditions.push({ project, ...budgetCondition("budget_near", limit, usd, span.to) });
        if (denials.has(canonicalJson([project, limit])))
          conditions.push({ project, ...budgetCondition("budget_spent", limit, usd, span.to) });
      }
    }
  }
  return conditions;
}

export async function salesConditions(connection: Connection, now: number): Promise<ProjectCondition[]> {
  return (await readFailingSales(connection, now - SALES_WINDOW_MS, now)).map(
    ({ project, endpoint, testnet, attempts, usd, reason, lastAt }) => ({
      project,
      endpoint,
      testnet,
      usd,
      type: "sales_failing",
      key: conditionKey("sales_failing", endpoint, testnet),
      title: `Buyers cannot pay ${endpoint}`,
      message: `The last ${attempts} payments, worth ${formatDollars(usd)}, did not settle, most often with ${reason}.`,
      action: "Check the facilitator, and the network, asset and address in your offer.",
      expiresAt: lastAt + SALES_WINDOW_MS,
      page: pageOf("/payments", testnet, { endpoint, side: "seller" }),
    }),
  );
}

export async function walletConditions(
  connection: Connection,
  now: number,
  assets: Assets,
): Promise<ProjectCondition[]> {
  const conditions: ProjectCondition[] = [];
  for (const { project, id, value: wallet } of await WALLETS.list(connection)) {
    // Only what the scan has passed has been compared with the books.
    const checkedThrough = (await WALLET_SCANS.get(connection, project, id))?.checkedThrough ?? 0;
    const { transfers, usd, lastAt } = await readUntracedTotal(
      connection,
      { ...wallet, project },
      Math.min(now - UNTRACED_AFTER_MS, checkedThrough + 1),
    );
    if (transfers === 0) continue;
    const { address, network, agentId } = wallet;
    const { testnet } = assets.terms({ network });
    conditions.push({
      project,
      address,
      usd,
      testnet,
      agentId: agentId ?? undefined,
      type: "untraced_transfer",
      // A transfer on a later day is news again, or an old alert would hide a new leak.
      key: conditionKey("untraced_transfer", id, dayOf(lastAt)),
      title: `Money left ${address} that the books do not explain`,
      message: `${transfers} transfer(s) on ${network}, worth ${formatDollars(usd)}, match no payment or deposit.`,
      action: "Find the client that pays without the SDK. If there is none, the key may have leaked: move the funds.",
      expiresAt: lastAt + MEMORY_MS,
      page: pageOf("/wallets", testnet),
    });
  }
  return conditions;
}
