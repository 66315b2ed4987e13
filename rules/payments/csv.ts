// Payments as CSV (RFC 4180) in which no sender's text can act in a spreadsheet or a terminal.
import type { Tags } from "../../schemas/api/api-types.ts";
import { subtractUsd } from "../../schemas/money/money.ts";
import { type Payment, paymentSchema } from "../../schemas/payments/payment.ts";

const COLUMNS = [...paymentSchema.keyof().options, "netUsd"] as const;

// Also after a separator: a spreadsheet that expects another one than the comma splits inside the quotes.
const FORMULA = /(?<=^|[,;\t\r\n])(?=[^\S\t\r\n]*"*[=+\-@＝＋－＠])/g;
const CONTROL = /(?![\t\r\n])\p{Cc}/gu;

/** What `FORMULA` and `CONTROL` would change in JSON is written as an escape, so the cell parses to the same tags. */
const jsonOf = (tags: Tags): string =>
  JSON.stringify(tags).replace(
    /(?<=[,;]\s*"*)[=+\-@＝＋－＠]|\p{Cc}/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

const textOf = (value: string | string[] | Tags): string =>
  typeof value === "string" ? value : Array.isArray(value) ? value.join(" ") : jsonOf(value);

/** What a payment adds to the summary's spend in one kind of money, or `null` if its dollar value is unknown. */
function netUsdOf({ sides, charged, voided, testnet, usd, refundedUsd }: Payment, ofTestMoney: boolean): string | null {
  const isSpend = sides.includes("buyer") && charged === "yes" && !voided && testnet === ofTestMoney;
  if (!isSpend) return "0";
  return usd === null ? null : subtractUsd(usd, refundedUsd);
}

export function cellOf(value: Payment[keyof Payment], quoted: boolean): string {
  if (value === null) return "";
  if (typeof value === "number" || typeof value === "boolean") return `${value}`;
  const text = textOf(value).replace(CONTROL, "\ufffd").replace(FORMULA, "'");
  return quoted || /[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Without the byte order mark, Excel does not read the file as UTF-8. */
export const CSV_HEADER = `\ufeff${COLUMNS.join()}\r\n`;

/** Every row begins with a quote. A column must not mix live and test money, so `netUsd` is of one of them. */
export function csvRowOf(payment: Payment, ofTestMoney: boolean): string {
  const row = { ...payment, netUsd: netUsdOf(payment, ofTestMoney) };
  return `${COLUMNS.map((column, index) => cellOf(row[column], index === 0)).join()}\r\n`;
}

/** A whole file, for any other table. The header is the program's own text. */
export const csvOf = (header: string[], rows: (string | number | null)[][]): string =>
  `\ufeff${[header, ...rows.map((row) => row.map((value) => cellOf(value, false)))].map((cells) => `${cells.join()}\r\n`).join("")}`;
