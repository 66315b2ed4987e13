export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function objectOf(value: unknown): JsonObject {
  return isObject(value) ? value : {};
}

/** What a text holds; `undefined` if it is not JSON. */
export function tryParseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** RFC 8785: sorted keys, no white space. */
export function canonicalJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join()}]`;
  if (!isObject(value)) return JSON.stringify(typeof value === "bigint" ? `${value}` : value) ?? "null";
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  return `{${keys.sort().map((key) => `${JSON.stringify(key)}:${canonicalJson(value[key])}`)}}`;
}

// The closing quote of the key cannot stand unescaped inside a string, so only real members match.
const LONG_MONEY_NUMBER = /((?:(mount|equired)|rice|usd|Usd)"\s*:\s*)(\d[\d.]{15,})(?=\s*[,}])/g;

function quoteLongNumber(member: string, key: string, amountKey: string | undefined, digits: string): string {
  // A client signs `5.0000000000000000` as 5 units, whereas the same digits in a string would mean 5 whole tokens.
  const isPaddedInteger = amountKey && digits.includes(".") && Number.isInteger(Number(digits));
  return isPaddedInteger ? member : `${key}"${digits}"`;
}

/** `JSON.parse`, except that money written as a number too long for a double comes back as its digits. */
export function parseKeepingAmounts(text: string): unknown {
  return JSON.parse(text.replace(LONG_MONEY_NUMBER, quoteLongNumber));
}
