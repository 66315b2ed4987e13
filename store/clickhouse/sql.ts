/** A piece of SQL. Only `sql` and `raw` make one, so a plain string can never reach a query unquoted. */
export class Sql {
  constructor(readonly text: string) {}
}

type Value = Sql | string | number | bigint | boolean | readonly Value[];

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters to escape
const SPECIAL = /['\\\u0000-\u001f]/g;
const escaped = (character: string): string => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;

function literal(value: Value): string {
  if (typeof value === "string") return `'${value.toWellFormed().replace(SPECIAL, escaped)}'`;
  if (value instanceof Sql) return value.text;
  if (typeof value === "object") return `(${value.map(literal).join() || "NULL"})`;
  return `${value}`;
}

/**
 * Quotes each value; an array becomes a list for `IN`. Query parameters would do the same, but the embedded
 * ClickHouse runs only one parameterised query at a time in the whole process.
 */
export function sql(parts: TemplateStringsArray, ...values: Value[]): Sql {
  return new Sql(values.reduce<string>((text, value, at) => text + literal(value) + parts[at + 1], parts[0] ?? ""));
}

/** Text that the project wrote itself, such as a column's name. */
export const raw = (text: string): Sql => new Sql(text);

/** Thousands of numbers parse much faster inside one string than as a list of literals. */
export const uint64Array = (numbers: (number | bigint)[]): Sql => raw(`CAST('[${numbers.join()}]' AS Array(UInt64))`);

export const stringArray = (texts: readonly string[]): Sql => raw(`[${texts.map(literal).join()}]`);

/**
 * A number to group by in place of a text, which is several times faster among many groups. The chance that any two of
 * a million texts share one is about 1 in 40 million.
 */
export const hashOf = (text: Sql): Sql => sql`CAST(sipHash64(${text}), 'UInt64')`;

/** The conditions that are given, all at once. */
export function allOf(...conditions: (Sql | false | undefined)[]): Sql {
  return raw(conditions.flatMap((condition) => (condition ? [`(${condition.text})`] : [])).join(" AND "));
}
