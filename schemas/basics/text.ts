/** Long enough for any address, hash or scheme name in use. */
const NAME_LENGTH = 256;

/** A sender's value as a label, whole. Numbers count as their digits; an empty string and other types as nothing. */
export function labelOf(value: unknown): string | null {
  if (typeof value === "string") return value === "" ? null : value;
  return typeof value === "number" && Number.isFinite(value) ? `${value}` : null;
}

/** A sender's value as trimmed text of bounded length, never cut inside a surrogate pair. */
export function textOf(value: unknown, maxLength: number = NAME_LENGTH): string | null {
  const text = labelOf(value)?.trim();
  if (!text) return null;
  return text.length <= maxLength ? text : text.slice(0, maxLength).replace(/[\ud800-\udbff]$/, "");
}

export const isWholeNumber = (text: string, least: number, most: number): boolean =>
  /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most;
