import { normaliseEndpoint, spellingsOf } from "../../schemas/endpoint.ts";
import { WINDOW_MS } from "../../schemas/endpoint-record.ts";
import type { StepResult } from "../../schemas/facilitator.ts";
import type { ListFilter, PaymentFilter } from "../../schemas/payment.ts";
import { DAY } from "../../schemas/time-units.ts";
import { allOf, raw, type Sql, sql } from "../clickhouse/sql.ts";
import { endpointSortKey } from "../events/refs.ts";
import { dayOf, outcomeAt } from "./rows.ts";

/** Whose payments a query is about, and when it is asked. */
export interface PaymentScope extends PaymentFilter, Omit<ListFilter, "unconfirmedIn"> {
  project: string;
  now: number;
  /** Voided payments are listed, and are in nothing else. */
  withVoided?: boolean;
  /** A condition that rests on other records, such as a wallet's transfers. */
  condition?: Sql;
}

/** The start times that a scope takes in: `from` is the first, `to` the first that is left out. */
export function timeRangeOf({ from, to, now }: Pick<PaymentScope, "from" | "to" | "now">): {
  from: number;
  to: number;
} {
  // An event may be stamped up to a day ahead, and must show all the same.
  return { from: from ?? (to ?? now) - WINDOW_MS, to: to ?? now + DAY + 1 };
}

const LAST_DATE = 65_535;
export const dateOf = (time: number): Sql =>
  sql`addDays(toDate('1970-01-01'), ${Math.min(Math.max(dayOf(time), 0), LAST_DATE)})`;

/** A project's current rows within a time. It goes with `FROM payments FINAL` or `FROM challenges FINAL`. */
export function rowsWithin(scope: Pick<PaymentScope, "project" | "from" | "to" | "now">): Sql {
  const { from, to } = timeRangeOf(scope);
  return sql`project = ${scope.project} AND day BETWEEN ${dateOf(from)} AND ${dateOf(to)}
    AND NOT gone AND startedAt >= ${from} AND startedAt < ${to}`;
}

/** The payments within a time that count. */
export const startedWithin = (scope: Pick<PaymentScope, "project" | "from" | "to" | "now" | "withVoided">): Sql =>
  sql`${rowsWithin(scope)} AND NOT ${scope.withVoided ? sql`hidden` : sql`voided`}`;

export const atEndpoints = (endpoints: string[]): Sql =>
  sql`place IN ${endpoints.map(endpointSortKey)} AND endpoint IN ${endpoints}`;

/** Until a rebuild, rows that an earlier version stored keep a name that may hold a secret, so both names match. */
export const atFilteredEndpoint = (endpoint: string): Sql =>
  atEndpoints([...new Set([endpoint, normaliseEndpoint(endpoint)].flatMap(spellingsOf))]);

/** An endpoint's host, with its port. It is empty for a bare path. */
export const HOST = sql`extract(endpoint, '^[a-z][^:/]*://([^/]*)')`;

/** Hex has no case; every other spelling of an address or a transaction does. */
export const sameHex = (column: Sql, value: string): Sql =>
  /^0x[\da-f]+$/i.test(value) ? sql`lower(${column}) = ${value.toLowerCase()}` : sql`${column} = ${value}`;

/** The answer to a payment that is still pending may yet come, so it is not counted as unanswered. */
export const stepEnded = (step: "verify" | "settle", result: StepResult, now: number): Sql =>
  allOf(sql`${raw(step)} = ${result}`, result === "unanswered" && sql`${outcomeAt(now)} != 'pending'`);

/** The payments in the books that fit a scope. */
export function matchingPayments(scope: PaymentScope): Sql {
  const { endpoint, agentId, outcome, traceId, transaction, payer, variant, testnet, trusted, side, now } = scope;
  return allOf(
    startedWithin(scope),
    sql`NOT memory`,
    endpoint !== undefined && atFilteredEndpoint(endpoint),
    scope.host !== undefined && sql`${HOST} = ${scope.host}`,
    scope.reason !== undefined && sql`reason = ${scope.reason}`,
    scope.payTo !== undefined && sameHex(sql`payTo`, scope.payTo),
    agentId !== undefined && sql`agentId = ${agentId}`,
    ...Object.entries(scope.tag ?? {}).map(([key, value]) => sql`tags[${key}] = ${value}`),
    outcome !== undefined && sql`${outcomeAt(now)} = ${outcome}`,
    traceId !== undefined && sql`has(traceIds, ${traceId})`,
    transaction !== undefined && sameHex(sql`transaction`, transaction),
    payer !== undefined && sameHex(sql`payer`, payer),
    variant !== undefined && sql`variant = ${variant}`,
    testnet !== undefined && sql`testnet = ${testnet}`,
    trusted !== undefined && sql`trusted = ${trusted}`,
    scope.voided !== undefined && sql`voided = ${scope.voided}`,
    scope.facilitator !== undefined && sql`if(facilitator = '', 'none', facilitator) = ${scope.facilitator}`,
    scope.verify !== undefined && stepEnded("verify", scope.verify, now),
    scope.settle !== undefined && stepEnded("settle", scope.settle, now),
    scope.condition,
    side !== undefined && (side === "buyer" ? sql`buyer` : sql`seller`),
  );
}
