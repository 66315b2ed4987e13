// Everything that payments are filtered or grouped by, in one table. A tag is one more entry.

import { DAY, HOUR } from "../../schemas/basics/time-units.ts";
import { normaliseEndpoint, spellingsOf } from "../../schemas/endpoints/endpoint.ts";
import type { StepResult } from "../../schemas/payments/facilitator.ts";
import type { ListFilter, PaymentFilter } from "../../schemas/payments/payment.ts";
import { type Grouping, type NamedGrouping, tagKeyOf } from "../../schemas/payments/summary.ts";
import { allOf, raw, type Sql, sql } from "../clickhouse/sql.ts";
import { endpointSortKey } from "../events/refs.ts";
import { outcomeAt } from "./rows.ts";

/** A time range is no dimension, since it also chooses the days that are read. */
export type DimensionFilter = Omit<PaymentFilter & ListFilter, "from" | "to" | "unconfirmedIn">;
export type FilterName = keyof DimensionFilter;

/** The tables that have some of the dimensions of `payments`, under the same column names. */
export type OtherTable = "challenges" | "channels";

interface Filter<Wanted> {
  matches: (wanted: Wanted, now: number) => Sql;
  alsoIn?: OtherTable[];
}

export interface GroupKey {
  /** The key of a payment's group. It is the empty text for a payment without one. */
  value: Sql;
  /** A column that holds `hashOf(value)`. */
  hash?: Sql;
  /** The key is the first millisecond of a period. */
  isTime?: boolean;
}

const atEndpoints = (endpoints: string[]): Sql =>
  sql`place IN ${endpoints.map(endpointSortKey)} AND endpoint IN ${endpoints}`;

/** Until a rebuild, rows that an earlier version stored keep a name that may hold a secret, so both names match. */
const atFilteredEndpoint = (endpoint: string): Sql =>
  atEndpoints([...new Set([endpoint, normaliseEndpoint(endpoint)].flatMap(spellingsOf))]);

/** An endpoint's host, with its port. It is empty for a bare path. */
export const HOST = sql`extract(endpoint, '^[a-z][^:/]*://([^/]*)')`;

/** Hex has no case; every other spelling of an address or a transaction does. */
export const sameHex = (column: Sql, value: string): Sql =>
  /^0x[\da-f]+$/i.test(value) ? sql`lower(${column}) = ${value.toLowerCase()}` : sql`${column} = ${value}`;

/** The answer to a payment that is still pending may yet come, so it is not counted as unanswered. */
export const stepEnded = (step: "verify" | "settle", result: StepResult, now: number): Sql =>
  allOf(sql`${raw(step)} = ${result}`, result === "unanswered" && sql`${outcomeAt(now)} != 'pending'`);

const column = (value: Sql, ...alsoIn: OtherTable[]): GroupKey & Filter<string | boolean> => ({
  value,
  matches: (wanted) => sql`${value} = ${wanted}`,
  alsoIn,
});

const hexColumn = (value: Sql, ...alsoIn: OtherTable[]): Filter<string> => ({
  matches: (wanted) => sameHex(value, wanted),
  alsoIn,
});

const tagValue = (key: string): Sql => sql`tags[${key}]`;
const agent = column(sql`agentId`, "channels");

type Filters = { [Name in FilterName]-?: Filter<NonNullable<DimensionFilter[Name]>> };

/** Its type makes every filter and grouping of the API need an entry. */
const DIMENSIONS: Filters & Record<NamedGrouping, GroupKey> = {
  endpoint: { value: sql`endpoint`, hash: sql`endpointHash`, matches: atFilteredEndpoint, alsoIn: ["challenges"] },
  host: column(HOST, "challenges"),
  reason: column(sql`reason`),
  // The API has one name for this filter and another for its grouping.
  agentId: agent,
  agent,
  network: { value: sql`network` },
  variant: column(sql`variant`, "challenges"),
  facilitator: {
    value: sql`facilitator`,
    matches: (wanted) => sql`if(facilitator = '', 'none', facilitator) = ${wanted}`,
  },
  tag: {
    alsoIn: ["challenges"],
    matches: (tags) =>
      allOf(sql`true`, ...Object.entries(tags).map(([key, value]) => sql`${tagValue(key)} = ${value}`)),
  },
  payTo: hexColumn(sql`payTo`),
  payer: hexColumn(sql`payer`, "channels"),
  transaction: hexColumn(sql`transaction`),
  traceId: { matches: (wanted) => sql`has(traceIds, ${wanted})` },
  purchaseId: column(sql`purchaseId`),
  adviceCode: { matches: (wanted) => sql`has(adviceCodes, ${wanted})` },
  outcome: { matches: (wanted, now) => sql`${outcomeAt(now)} = ${wanted}` },
  charged: column(sql`charged`),
  side: { matches: (wanted) => (wanted === "buyer" ? sql`buyer` : sql`seller`) },
  testnet: column(sql`testnet`, "channels"),
  trusted: column(sql`trusted`, "challenges"),
  voided: column(sql`voided`),
  verify: { matches: (wanted, now) => stepEnded("verify", wanted, now) },
  settle: { matches: (wanted, now) => stepEnded("settle", wanted, now) },
  hour: { value: sql`intDiv(startedAt, ${HOUR}) * ${HOUR}`, isTime: true },
  day: { value: sql`intDiv(startedAt, ${DAY}) * ${DAY}`, isTime: true },
  month: { value: sql`toInt64(toUInt16(toStartOfMonth(day))) * ${DAY}`, isTime: true },
};

/** The conditions of a filter on `payments`, or those of them that another table has columns for. */
export function conditionsOf(filter: DimensionFilter & { now: number }, table?: OtherTable): Sql[] {
  return Object.entries(DIMENSIONS as Record<string, Partial<Filter<never>>>).flatMap(([name, { matches, alsoIn }]) => {
    const wanted = filter[name as FilterName];
    const applies = matches && wanted !== undefined && (!table || alsoIn?.includes(table));
    return applies ? [matches(wanted as never, filter.now)] : [];
  });
}

/** What a grouping groups the rows of `payments` by. */
export function groupKeyOf(grouping: Grouping): GroupKey {
  const tagKey = tagKeyOf(grouping);
  return tagKey === undefined ? DIMENSIONS[grouping as NamedGrouping] : { value: tagValue(tagKey) };
}
