import type { Scope } from "../../schemas/budgets/budget.ts";
import type { Balances } from "./balances.ts";

/** Describes each of the scope's current accounts in which two sets of balances differ. */
export function differencesIn(scope: Scope, kept: Balances, stored: Balances, now: number): string[] {
  if (!kept.counts(scope) || !stored.counts(scope)) return [];
  return stored.periodsAt(scope, now).flatMap((period) =>
    [false, true].flatMap((testnet) => {
      const [was, is] = [kept, stored].map((balances) => JSON.stringify(balances.exposure(scope, period, testnet)));
      const name = `${JSON.stringify(scope)}, ${period.period}, ${testnet ? "test" : "live"} money`;
      return was === is ? [] : [`${name}: ${was} in memory, and ${is} in the store`];
    }),
  );
}
