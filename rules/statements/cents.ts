import { addUsd, powerOfTen, readUsd } from "../../schemas/money/money.ts";

/**
 * Whole cents for each amount, which add up to the rounded sum of them all. Each is rounded down, and the cents that are
 * then missing go to the largest remainders, the earlier amount first. In the sum, half a cent rounds away from zero.
 */
export function apportionCents(amounts: string[]): bigint[] {
  const total = amounts.reduce((sum, usd) => addUsd(sum, usd), "0");
  const scale = amounts.reduce((most, usd) => Math.max(most, readUsd(usd).scale), 3);
  const cent = powerOfTen(scale - 2);
  const unitsOf = (usd: string): bigint => {
    const decimal = readUsd(usd);
    return decimal.units * powerOfTen(scale - decimal.scale);
  };

  const shares = amounts.map(unitsOf).map((units) => {
    const remainder = ((units % cent) + cent) % cent;
    return { cents: (units - remainder) / cent, remainder };
  });
  const rounded = (unitsOf(total) + (total.startsWith("-") ? -cent : cent) / 2n) / cent;
  const missing = shares.reduce((left, { cents }) => left - cents, rounded);
  const byRemainder = shares.toSorted((a, b) => Number(b.remainder - a.remainder));
  for (const share of byRemainder.slice(0, Number(missing))) share.cents++;
  return shares.map(({ cents }) => cents);
}

export function formatCents(cents: bigint): string {
  const digits = `${cents < 0n ? -cents : cents}`.padStart(3, "0");
  return `${cents < 0n ? "-" : ""}${digits.slice(0, -2)}.${digits.slice(-2)}`;
}
