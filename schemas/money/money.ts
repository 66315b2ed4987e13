// Exact decimal arithmetic on strings. Results have no exponent and no trailing zeros.

/** `units / 10 ** scale`, with a scale of zero or more. */
export interface Decimal {
  units: bigint;
  scale: number;
}

// Room for 2^256 at any number of decimals, and small enough that no input makes BigInt slow.
const MAX_LENGTH = 200;
const MAX_EXPONENT = 100;
const QUOTIENT_DIGITS = 6;
const WRITTEN = /^(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;
const PLAIN = /^-?\d{1,500}(?:\.\d{1,500})?$/;

const powers: bigint[] = [];
export function powerOfTen(exponent: number): bigint {
  powers[exponent] ??= 10n ** BigInt(exponent);
  return powers[exponent];
}

/** A non-negative decimal in any usual spelling, at the smallest scale that holds it. */
export function parseDecimal(text: string): Decimal | null {
  const match = text.length <= MAX_LENGTH ? WRITTEN.exec(text) : null;
  if (!match) return null;
  const [, whole = "", fraction = "", exponent = "0"] = match;
  if (Math.abs(Number(exponent)) > MAX_EXPONENT) return null;
  let units = BigInt(whole + fraction);
  let scale = fraction.length - Number(exponent);
  if (scale < 0) return { units: units * powerOfTen(-scale), scale: 0 };
  for (; scale > 0 && units % 10n === 0n; scale--) units /= 10n;
  return { units, scale };
}

export function formatDecimal(units: bigint, scale: number): string {
  if (units < 0n) return `-${formatDecimal(-units, scale)}`;
  const digits = units.toString().padStart(scale + 1, "0");
  const point = digits.length - scale;
  let end = digits.length;
  while (end > point && digits[end - 1] === "0") end--;
  return end === point ? digits.slice(0, point) : `${digits.slice(0, point)}.${digits.slice(point, end)}`;
}

/** The text of a string or number; `null` for other values, and for a number too large to have kept its digits. */
export function numericTextOf(value: unknown): string | null {
  if (typeof value === "string") return value.trim();
  if (typeof value === "bigint") return `${value}`;
  return typeof value === "number" && Math.abs(value) <= Number.MAX_SAFE_INTEGER ? `${value}` : null;
}

/** A non-negative dollar value, such as `"$0.010"`, `0.01` or `"1e-2"`; `null` for anything else. */
export function parseUsd(value: unknown): string | null {
  const text = numericTextOf(value);
  const decimal = text === null ? null : parseDecimal(text.replace(/^\$\s*/, ""));
  return decimal && formatDecimal(decimal.units, decimal.scale);
}

export function readUsd(usd: string): Decimal {
  if (!PLAIN.test(usd)) throw new RangeError(`Not a decimal dollar value: ${JSON.stringify(`${usd}`.slice(0, 40))}`);
  const point = usd.indexOf(".");
  if (point < 0) return { units: BigInt(usd), scale: 0 };
  return { units: BigInt(usd.slice(0, point) + usd.slice(point + 1)), scale: usd.length - point - 1 };
}

export function addDecimals(a: Decimal, b: Decimal): Decimal {
  if (a.scale === b.scale) return { units: a.units + b.units, scale: a.scale };
  const scale = Math.max(a.scale, b.scale);
  return { units: a.units * powerOfTen(scale - a.scale) + b.units * powerOfTen(scale - b.scale), scale };
}

function difference(a: string, b: string): Decimal {
  const { units, scale } = readUsd(b);
  return addDecimals(readUsd(a), { units: -units, scale });
}

export function addUsd(...values: string[]): string {
  let sum: Decimal = { units: 0n, scale: 0 };
  for (const value of values) sum = addDecimals(sum, readUsd(value));
  return formatDecimal(sum.units, sum.scale);
}

/** `a - b`, which may be negative. */
export function subtractUsd(a: string, b: string): string {
  const { units, scale } = difference(a, b);
  return formatDecimal(units, scale);
}

/** `count` is an integer. */
export function multiplyUsd(usd: string, count: number): string {
  const { units, scale } = readUsd(usd);
  return formatDecimal(units * BigInt(count), scale);
}

/** -1, 0 or 1, as `sort` expects. */
export function compareUsd(a: string, b: string): number {
  const { units } = difference(a, b);
  return units < 0n ? -1 : Number(units > 0n);
}

export const largerUsd = (a: string, b: string): string => (compareUsd(a, b) >= 0 ? a : b);

/** `usd / count` for a positive integer `count`, to six significant digits. A half rounds away from zero. */
export function divideUsd(usd: string, count: number): string {
  if (!Number.isSafeInteger(count) || count <= 0) throw new RangeError(`Cannot divide dollars by ${count}`);
  const { units, scale } = readUsd(usd);
  if (units === 0n) return "0";
  // Enough extra places that the quotient always has a digit to round by.
  const extra = QUOTIENT_DIGITS + 1 + `${count}`.length;
  const quotient = ((units < 0n ? -units : units) * powerOfTen(extra)) / BigInt(count);
  const step = powerOfTen(`${quotient}`.length - QUOTIENT_DIGITS);
  const rounded = ((quotient + step / 2n) / step) * step;
  return formatDecimal(units < 0n ? -rounded : rounded, scale + extra);
}

/** With every digit that the value has, and at least cents. */
export function formatDollars(usd: string): string {
  const [whole, fraction = ""] = usd.replace(/^-/, "").split(".");
  return `${usd.startsWith("-") ? "-" : ""}$${whole}.${fraction.padEnd(2, "0")}`;
}
