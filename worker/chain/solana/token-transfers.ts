// A Solana transaction's token transfers, from its balances before and after. That covers transfers by any program.

export interface TokenBalance {
  mint: string;
  owner?: string;
  uiTokenAmount: { amount: string };
}

export interface Movement {
  sender: string;
  recipient: string;
  asset: string;
  amount: string;
}

/** What each owner gained or lost of each mint. */
function changesByMint(
  before: readonly TokenBalance[],
  after: readonly TokenBalance[],
): Map<string, Map<string, bigint>> {
  const changes = new Map<string, Map<string, bigint>>();
  for (const [balances, sign] of [
    [before, -1n],
    [after, 1n],
  ] as const) {
    for (const { mint, owner = "", uiTokenAmount } of balances) {
      const owners = changes.get(mint) ?? new Map<string, bigint>();
      changes.set(mint, owners.set(owner, (owners.get(owner) ?? 0n) + sign * BigInt(uiTokenAmount.amount)));
    }
  }
  return changes;
}

/** One wallet's movements. Where several others move the opposite way and do not add up, the largest stands for all. */
export function movementsOf(
  wallet: string,
  before: readonly TokenBalance[],
  after: readonly TokenBalance[],
): Movement[] {
  const movements: Movement[] = [];
  for (const [asset, owners] of changesByMint(before, after)) {
    const own = owners.get(wallet) ?? 0n;
    if (own === 0n) continue;
    const sign = own < 0n ? 1n : -1n;
    const others = [...owners]
      .map(([owner, change]) => ({ owner, amount: sign * change }))
      .filter(({ amount }) => amount > 0n);
    others.sort((a, b) => Number(b.amount - a.amount) || (a.owner < b.owner ? -1 : 1));
    const addsUp = others.reduce((sum, { amount }) => sum + amount, 0n) === -sign * own;
    for (const { owner, amount } of addsUp ? others : [{ owner: others[0]?.owner ?? "", amount: -sign * own }]) {
      const [sender, recipient] = own < 0n ? [wallet, owner] : [owner, wallet];
      movements.push({ sender, recipient, asset, amount: `${amount}` });
    }
  }
  return movements;
}
