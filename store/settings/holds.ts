// One project's day, as budgets see it: the holds that advice took, and the payments that replaced them.

import { addUsd, multiplyUsd } from "../../schemas/money.ts";
import type { Risk } from "../../schemas/payment-entry.ts";
import { DAY } from "../../schemas/time-units.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { type Sql, sql, uint64Array } from "../clickhouse/sql.ts";
import { dateOf } from "../payments/filter.ts";
import { usdParts } from "../payments/rows.ts";

export interface ProjectDay {
  project: string;
  day: number;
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

const on = ({ project, day }: ProjectDay): Sql => sql`project = ${project} AND day = ${dateOf(day * DAY)}`;

const dayIn = (days: number[]): Sql => sql`toUInt16(day) IN ${uint64Array(days)}`;

export function insertHolds(connection: Connection, { project, day }: ProjectDay, holds: Hold[]): Promise<void> {
  const lines = holds.map(({ serial, agentId, holdId, live, test }) =>
    JSON.stringify([project, day, serial, agentId, holdId, live, test]),
  );
  return connection.insert({ table: "holds", format: "JSONCompactEachRow", lines });
}

export async function lastHoldSerial(connection: Connection, when: ProjectDay): Promise<number> {
  const [last] = await connection.lines(sql`SELECT max(serial) FROM holds WHERE ${on(when)}`);
  return Number(last ?? 0);
}

export async function readHoldsAfter(connection: Connection, when: ProjectDay, serial: number): Promise<Hold[]> {
  const rows = await connection.rows<Hold>(sql`
    SELECT serial, agentId, holdId, liveUsd AS live, testUsd AS test FROM holds WHERE ${on(when)} AND serial > ${serial}`);
  return rows.map((row) => ({ ...row, serial: Number(row.serial) }));
}

/** The days, by their buyers' clocks, of the payments that carry one of this day's holds. */
export async function readPaymentDays(connection: Connection, when: ProjectDay): Promise<number[]> {
  const days = await connection.lines(sql`
    SELECT DISTINCT toUInt16(day) FROM payments
    WHERE project = ${when.project} AND arrayExists(hold -> hold IN (SELECT holdId FROM holds WHERE ${on(when)}), holdIds)`);
  return days.map(Number);
}

/**
 * Whether a payment counts on this day. Money counts on the day of its hold, whatever the buyer's clock said. The
 * payment's own date decides only if it has no hold, or has holds on several days.
 */
function countsOn({ project, day }: ProjectDay, holds: Sql, otherDays: number[]): Sql {
  const heldToday = sql`arrayExists(hold -> hold IN (SELECT holdId ${holds}), holdIds)`;
  // A payment that names no agent matches any agent's hold.
  const holders = sql`arrayJoin([toString(agentId), ''])`;
  // Events are accepted up to a day ahead, and may be sent after the midnight that follows their hold.
  const heldEarlier = sql`arrayExists(hold -> (toString(agentId), hold) IN (
    SELECT ${holders}, holdId FROM holds WHERE project = ${project} AND ${dayIn([day - 2, day - 1])}), holdIds)`;
  const heldOnOwnDay = sql`arrayExists(hold -> (day, hold) IN (
    SELECT day, holdId FROM holds WHERE project = ${project} AND ${dayIn(otherDays)}), holdIds)`;
  return sql`if(day = ${dateOf(day * DAY)}, ${heldToday} OR NOT ${heldEarlier}, ${heldToday} AND NOT ${heldOnOwnDay})`;
}

/**
 * The day's payments, and the holds up to `serial` that none has replaced. It is one query over one snapshot, so money
 * that passes from a hold to a payment is seen exactly once. Agents that are not in `agents` are summed under "".
 * Payments are looked for under the dates in `paymentDays`.
 */
export async function readBudgetDay(
  connection: Connection,
  when: ProjectDay,
  { serial, agents, paymentDays }: { serial: number; agents: string[]; paymentDays: number[] },
): Promise<{ open: Hold[]; paid: SpendGroup[] }> {
  const holds = sql`FROM holds WHERE ${on(when)} AND serial <= ${serial}`;
  const otherDays = paymentDays.filter((day) => day !== when.day);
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
        AND ${countsOn(when, holds, otherDays)}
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

  const day: { open: Hold[]; paid: SpendGroup[] } = { open: [], paid: [] };
  for (const line of lines) {
    const [kind, json = ""] = line.split("\t");
    if (kind === "open") {
      const [serial, agentId, holdId, live, test] = JSON.parse(json);
      day.open.push({ serial: Number(serial), agentId, holdId, live, test });
      continue;
    }
    const [agentId, testnet, risk, spent, [prices, counts]]: [string, boolean, Risk, string[], [string[], string[]]] =
      JSON.parse(json);
    const asked = prices.reduce((sum, usd, at) => addUsd(sum, multiplyUsd(usd, Number(counts[at]))), "0");
    day.paid.push({ agentId, testnet, risk, asked, spent: spent.reduce((sum, part) => addUsd(sum, part), "0") });
  }
  return day;
}
