// A `*` budget with a total gives every task that ever was an account. A value that has not been used lately is kept as
// four bytes instead, and its money is read from the store if it returns.
import { crc32 } from "node:zlib";
import { createBatcher } from "../async/index.ts";
import type { Scope } from "../schemas/budgets/budget.ts";
import type { Spending } from "../schemas/budgets/ledger.ts";
import type { DormantScopes } from "../store/index.ts";

export interface DormantValues {
  /** It may also be true of a new value with the same checksum, whose waking then finds nothing. */
  has(scope: Scope): boolean;
  wake(scopes: Scope[]): Promise<void>;
}

function includes(sorted: Uint32Array, value: number): boolean {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] as number) < value) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === value;
}

/** `loaded` are the scopes whose money was read with the rest. `add` is given what a waking finds. */
export function createDormantValues(
  { checksums, readSpending }: DormantScopes,
  loaded: Iterable<Scope>,
  add: (spending: Spending) => void,
): DormantValues {
  const mayBeDormant = (scope: Scope): boolean => checksums.length > 0 && includes(checksums, crc32(scope));
  const awake = new Set([...loaded].filter(mayBeDormant));
  const has = (scope: Scope): boolean => mayBeDormant(scope) && !awake.has(scope);
  const wake = createBatcher<Scope[], void>(async (wanted) => {
    const scopes = [...new Set(wanted.flat())].filter(has);
    if (scopes.length === 0) return;
    for (const spending of await readSpending(scopes)) add(spending);
    for (const scope of scopes) awake.add(scope);
  });
  return { has, wake };
}
