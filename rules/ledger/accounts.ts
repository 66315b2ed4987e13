// One project's accounts. An account is a scope, a period, and live or test money.
import { EACH_VALUE, type PeriodName, type Scope, tagOfScope } from "../../schemas/budgets/budget.ts";
import { addDecimals, type Decimal, formatDecimal, readUsd } from "../../schemas/money/money.ts";
import { calendarSpanOf, type Exposure, NO_EXPOSURE } from "./limits.ts";
import type { Posting } from "./postings.ts";
import { fallbackOf } from "./scopes.ts";

export interface Period {
  period: PeriodName;
  from: number;
}

interface Account extends Period, Record<keyof Exposure, Decimal> {
  testnet: boolean;
  /** What each payment channel has signed for and not been charged. */
  channels: Map<string, Decimal> | undefined;
}

export interface Accounts {
  /** Adds the postings, or with a `sign` of -1 takes them back. */
  post(postings: readonly Posting[], sign: 1 | -1): void;
  exposure(scope: Scope, period: Period, testnet: boolean): Exposure;
  scopes(): IterableIterator<Scope>;
  /** The scopes that money has been posted to since the last call. The first call gives all. */
  takeChangedScopes(): Iterable<Scope>;
  /** The periods that the scope counts money in at this time. */
  periodsAt(scope: Scope, time: number): Period[];
  /** When the scope's total began. A tag's value that has none of its own has that of the `*` budget. */
  totalSince(scope: Scope): number | undefined;
  /** Sets the scope's own start, or with `undefined` takes it away. A total whose start changes begins at zero. */
  setTotal(scope: Scope, since: number | undefined): void;
  /** Money from before this time counts in no account. */
  earliestTime(now: number): number;
  /** Forgets the periods that are over at this time. */
  closePeriodsBefore(now: number): void;
  /** Whether no period that includes this time has been forgotten. */
  covers(now: number): boolean;
}

const CALENDAR = ["hour", "day", "month"] as const;
const ZERO: Decimal = { units: 0n, scale: 0 };
const negated = ({ units, scale }: Decimal): Decimal => ({ units: -units, scale });
const positivePart = (value: Decimal): Decimal => (value.units > 0n ? value : ZERO);
const written = ({ units, scale }: Decimal): string => (units === 0n ? "0" : formatDecimal(units, scale));

/** Returns by how much the part of the channel that counts has changed. */
function addToChannel(account: Account, name: string, amount: Decimal): Decimal {
  account.channels ??= new Map();
  const before = account.channels.get(name) ?? ZERO;
  const after = addDecimals(before, amount);
  if (after.units === 0n) account.channels.delete(name);
  else account.channels.set(name, after);
  return addDecimals(positivePart(after), negated(positivePart(before)));
}

/** Every scope has its hours, days and months, so that a new budget finds its sums. Only those in `totals` have a total. */
export function createAccounts(now: number, totals: Map<Scope, number>): Accounts {
  const byScope = new Map<Scope, Account[]>();
  let closedUpTo = now;
  let changed: Set<Scope> | undefined;

  function openCalendarPeriods(time: number): Period[] {
    const periods: Period[] = [];
    for (const period of CALENDAR) {
      const { from, to } = calendarSpanOf(period, time);
      if (to > closedUpTo) periods.push({ period, from });
    }
    return periods;
  }

  const totalSince = (scope: Scope): number | undefined => totals.get(scope) ?? totals.get(fallbackOf(scope) ?? scope);

  function withTotal(calendar: Period[], scope: Scope, time: number): Period[] {
    const from = totalSince(scope);
    return from === undefined || time < from ? calendar : [...calendar, { period: "total", from }];
  }

  const find = (accounts: Account[] | undefined, { period, from }: Period, testnet: boolean): Account | undefined =>
    accounts?.find((account) => account.from === from && account.period === period && account.testnet === testnet);

  function open(scope: Scope, { period, from }: Period, testnet: boolean): Account {
    const sums = { held: ZERO, spent: ZERO, atRisk: ZERO, disclaimed: ZERO };
    const account: Account = { period, from, testnet, channels: undefined, ...sums };
    byScope.set(scope, (byScope.get(scope) ?? []).concat(account));
    return account;
  }

  function keepOnly(scope: Scope, isKept: (account: Account) => boolean): void {
    const kept = byScope.get(scope)?.filter(isKept) ?? [];
    if (kept.length > 0) byScope.set(scope, kept);
    else byScope.delete(scope);
  }

  return {
    post(postings, sign) {
      for (const { scopes, at, testnet, sum, usd, channel } of postings) {
        const amount = sign === 1 ? readUsd(usd) : negated(readUsd(usd));
        const calendar = openCalendarPeriods(at);
        for (const scope of scopes) {
          changed?.add(scope);
          const accounts = byScope.get(scope);
          for (const period of withTotal(calendar, scope, at)) {
            const account = find(accounts, period, testnet) ?? open(scope, period, testnet);
            const change = channel === undefined ? amount : addToChannel(account, `${sum} ${channel}`, amount);
            account[sum] = addDecimals(account[sum], change);
          }
        }
      }
    },
    exposure(scope, period, testnet) {
      const account = find(byScope.get(scope), period, testnet);
      if (!account) return NO_EXPOSURE;
      const { held, spent, atRisk, disclaimed } = account;
      return { held: written(held), spent: written(spent), atRisk: written(atRisk), disclaimed: written(disclaimed) };
    },
    scopes: () => byScope.keys(),
    takeChangedScopes() {
      const taken = changed ?? byScope.keys();
      changed = new Set();
      return taken;
    },
    periodsAt: (scope, time) => withTotal(openCalendarPeriods(time), scope, time),
    totalSince,
    setTotal(scope, since) {
      if (since === undefined) totals.delete(scope);
      else totals.set(scope, since);
      for (const each of tagOfScope(scope)?.value === EACH_VALUE ? byScope.keys() : [scope]) {
        keepOnly(each, ({ period, from }) => period !== "total" || from === totalSince(each));
      }
    },
    earliestTime: (time) => earliestTimeOf(time, totals),
    closePeriodsBefore(time) {
      if (time < calendarSpanOf("hour", closedUpTo).to) return;
      closedUpTo = time;
      for (const scope of byScope.keys()) {
        keepOnly(scope, ({ period, from }) => period === "total" || calendarSpanOf(period, from).to > time);
      }
    },
    covers: (time) => time >= calendarSpanOf("hour", closedUpTo).from,
  };
}

export function earliestTimeOf(now: number, totals: ReadonlyMap<Scope, number>): number {
  let earliest = calendarSpanOf("month", now).from;
  for (const since of totals.values()) earliest = Math.min(earliest, since);
  return earliest;
}
