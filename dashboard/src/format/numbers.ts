export const UNKNOWN = "—";

const CENTS = new Intl.NumberFormat("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const SMALL = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });
const WHOLE = new Intl.NumberFormat("en-US");

const withCents = (digits: string): string => (digits.includes(".") ? digits.replace(/\.\d$/, "$&0") : `${digits}.00`);

/** A minus goes before the dollar sign. */
const withDollarSign = (digits: string): string => digits.replace(/^-?/, (minus) => `${minus}$`);

/** Every digit. */
export const exactDollars = (usd: string): string =>
  withDollarSign(withCents(usd).replace(/\d+/, (whole) => WHOLE.format(BigInt(whole))));

/** Cents from a dollar up, and four digits below it, so that no charge reads as zero. Text is never made a float. */
export function dollars(usd: string | number | null): string {
  if (usd === null) return UNKNOWN;
  const value = usd as `${number}`;
  return withDollarSign(Math.abs(Number(usd)) < 1 ? withCents(SMALL.format(value)) : CENTS.format(value));
}

export const count = (value: number): string => WHOLE.format(value);

export const plural = (value: number, noun: string): string => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;

/** Never 0% or 100% unless it is. */
export function percent(share: number | null): string {
  if (share === null) return UNKNOWN;
  if (share > 0 && share < 0.001) return "<0.1%";
  if (share > 0.999 && share < 1) return ">99.9%";
  return `${Number((share * 100).toFixed(share < 0.1 || share > 0.99 ? 1 : 0))}%`;
}

export function duration(ms: number | null): string {
  if (ms === null) return UNKNOWN;
  if (ms < 1000) return `${Math.round(ms)} ms`;
  if (ms < 120_000) return `${Number((ms / 1000).toFixed(ms < 10_000 ? 2 : 0))} s`;
  return ms < 7_200_000 ? `${Math.round(ms / 60_000)} min` : `${Math.round(ms / 3_600_000)} h`;
}
