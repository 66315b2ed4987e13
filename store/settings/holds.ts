// One project's hour, day, month or task, as budgets see it: the holds that advice took, and the payments that replaced them.

import type { TimeSpan } from "../../schemas/budget.ts";
import { addUsd, multiplyUsd } from "../../schemas/money.ts";
import type { Risk } from "../../schemas/payment-entry.ts";
import { DAY } from "../../schemas/time-units.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { type Sql, sql, uint64Array } from "../clickhouse/sql.ts";
import { dateOf } from "../payments/filter.ts";
import { dayOf, usdParts } from "../payments/rows.ts";

export interface ProjectPeriod extends TimeSpan {
  project: string;
}

export interface Hold {
  /** Rises with each write of the project's holds. */
  serial: number;
  /** Empty where the advice named no agent. */
  agentId: string;
  holdId: string;
  live: string;
  test: string;
}

/** The buyer's payments of one agent, kind of money, risk and channel. A voucher may pay for its channel's later calls. */
export interface SpendGroup {
  agentId: string;
  testnet: boolean;
  risk: Risk;
  spent: string;
  /** What was signed for, where there is a risk. */
  asked: string;
}

const on = ({ project, from, to }: ProjectPeriod): Sql =>
  sql`project = ${project} AND day BETWEEN ${dateOf(from)} AND ${dateOf(to - 1)} AND at >= ${from} AND at < ${to}`;

const dayIn = (days: number[]): Sql => sql`toUInt16(day) IN ${uint64Array(days)}`;

export function insertHolds(connection: Connection, project: string, at: number, holds: Hold[]): Promise<void> {
  const lines = holds.map(({ serial, agentId, holdId, live, test }) =>
    JSON.stringify([project, dayOf(at), serial, agentId, holdId, live, test, at]),
  );
  return connection.insert({ table: "holds", format: "JSONCompactEachRow", lines });
}

export async function lastHoldSerial(connection: Connection, when: ProjectPeriod): Promise<number> {
  const [last] = await connection.lines(sql`SELECT max(serial) FROM holds WHERE ${on(when)}`);
  return Number(last ?? 0);
}

export async function readHoldsAfter(connection: Connection, when: ProjectPeriod, serial: number): Promise<Hold[]> {
  const rows = await connection.rows<Hold>(sql`
    SELECT serial, agentId, holdId, liveUsd AS live, testUsd AS test FROM holds WHERE ${on(when)} AND serial > ${serial}`);
  return rows.map((row) => ({ ...row, serial: Number(row.serial) }));
}

/** The days on which the period's payments are dated, unless a buyer's clock is more than a day wrong. */
export function likelyPaymentDays({ from, to }: TimeSpan, now: number): number[] {
  const [first, last] = [dayOf(from) - 1, dayOf(Math.min(to - 1, now)) + 1];
  return Array.from({ length: Math.max(last - first + 1, 0) }, (_, index) => first + index);
}

/** The days, by their buyers' clocks, of the payments that carry one of this period's holds. */
export async function readPaymentDays(connection: Connection, when: ProjectPeriod): Promise<number[]> {
  const days = await connection.lines(sql`
    SELECT DISTINCT toUInt16(day) FROM payments
    WHERE project = ${when.project} AND arrayExists(hold -> hold IN (SELECT holdId FROM holds WHERE ${on(when)}), holdIds)`);
  return days.map(Number);
}

/**
 * Whether a payment counts in this period. Money counts in the period of its hold, whatever the buyer's clock said. The
 * payment's own date decides only if it has no hold, or has holds in several periods.
 */
function countsIn({ project, from, to }: ProjectPeriod, holds: Sql, paymentDays: number[]): Sql {
  const heldNow = sql`arrayExists(hold -> hold IN (SELECT holdId ${holds}), holdIds)`;
  // A payment that names no agent matches any agent's hold.
  const holders = sql`arrayJoin([toString(agentId), ''])`;
  // Events are accepted up to a day ahead, and may be sent after the end of their hold's period.
  const heldEarlier = sql`arrayExists(hold -> (toString(agentId), hold) IN (
    SELECT ${holders}, holdId FROM holds WHERE ${on({ project, from: from - 2 * DAY, to: from })}), holdIds)`;
  const heldOnOwnDay = sql`arrayExists(hold -> (day, hold) IN (
    SELECT day, holdId FROM holds WHERE project = ${project} AND ${dayIn(paymentDays)} AND (at < ${from} OR at >= ${to})), holdIds)`;
  return sql`if(startedAt >= ${from} AND startedAt < ${to}, ${heldNow} OR NOT ${heldEarlier}, ${heldNow} AND NOT ${heldOnOwnDay})`;
}

/**
 * The period's payments, and the holds up to `serial` that none has replaced. It is one query over one snapshot, so money
 * that passes from a hold to a payment is seen exactly once. Agents that are not in `agents` are summed under "".
 * Payments are looked for under the dates in `paymentDays`.
 */
export async function readBudgetPeriod(
  connection: Connection,
  when: ProjectPeriod,
  { serial, agents, paymentDays }: { serial: number; agents: string[]; paymentDays: number[] },
): Promise<{ open: Hold[]; paid: SpendGroup[] }> {
  const holds = sql`FROM holds WHERE ${on(when)} AND serial <= ${serial}`;

  // A payment that names no agent belongs to its hold's agent.
  const payments = sql`
    SELECT if(agentId != '', toString(agentId), holder) AS agent, testnet, risk, charged, priced, askedUsd, dollars,
      outsizedUsd, holdIds, voided, channelId
    FROM (
      SELECT agentId, testnet, risk, charged, priced, if(exposureUsd = '', askedUsd, exposureUsd) AS askedUsd, dollars,
        outsizedUsd, voided, channelId, holdIds, holdIds[1] AS firstHold
      FROM payments FINAL
      WHERE project = ${when.project} AND ${dayIn(paymentDays)}
        AND NOT gone AND buyer AND trusted AND NOT memory
        AND ${countsIn(when, holds, paymentDays)}
    ) AS payment
    LEFT ANY JOIN (SELECT holdId, toString(min(agentId)) AS holder ${holds} GROUP BY holdId) AS hold
      ON payment.firstHold = hold.holdId`;
  const lines = await connection.lines(sql`
    SELECT 'paid', toJSONString((if(agent IN ${agents}, agent, '') AS named, testnet, risk,
      ${usdParts(sql`charged = 'yes'`)}, sumMapIf([askedUsd], [toUInt64(1)], risk != 'no' AND askedUsd != '')))
    FROM (${payments}) WHERE NOT voided GROUP BY named, testnet, risk, channelId
    UNION ALL
    SELECT 'open', toJSONString((serial, agentId, holdId, liveUsd, testUsd)) ${holds}
      AND (toString(agentId), holdId) NOT IN (
        SELECT agent, arrayJoin(holdIds) FROM (${payments})
        -- A payment of unknown value cannot stand in for its hold until it is known to have cost nothing.
        WHERE priced OR voided OR (charged = 'no' AND risk = 'no'))`);

  const period: { open: Hold[]; paid: SpendGroup[] } = { open: [], paid: [] };
  for (const line of lines) {
    const [kind, json = ""] = line.split("\t");
    if (kind === "open") {
      const [serial, agentId, holdId, live, test] = JSON.parse(json);
      period.open.push({ serial: Number(serial), agentId, holdId, live, test });
      continue;
    }
    const [agentId, testnet, risk, spent, [prices, counts]]: [string, boolean, Risk, string[], [string[], string[]]] =
      JSON.parse(json);
    const asked = prices.reduce((sum, usd, at) => addUsd(sum, multiplyUsd(usd, Number(counts[at]))), "0");
    period.paid.push({ agentId, testnet, risk, asked, spent: spent.reduce((sum, part) => addUsd(sum, part), "0") });
  }
  return period;
}
