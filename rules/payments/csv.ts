// Payments as CSV (RFC 4180) in which no sender's text can act in a spreadsheet or a terminal.
import { type Payment, paymentSchema } from "../../schemas/payment.ts";

const COLUMNS = paymentSchema.keyof().options;

// Also after a separator: a spreadsheet that expects another one than the comma splits inside the quotes.
const FORMULA = /(?<=^|[,;\t\r\n])(?=[^\S\t\r\n]*"*[=+\-@＝＋－＠])/g;
const CONTROL = /(?![\t\r\n])\p{Cc}/gu;

const textOf = (value: string | object): string =>
  typeof value === "string" ? value : Array.isArray(value) ? value.join(" ") : JSON.stringify(value);

export function cellOf(value: Payment[keyof Payment], quoted: boolean): string {
  if (value === null) return "";
  if (typeof value === "number" || typeof value === "boolean") return `${value}`;
  const text = textOf(value).replace(CONTROL, "\ufffd").replace(FORMULA, "'");
  return quoted || /[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Without the byte order mark, Excel does not read the file as UTF-8. */
export const CSV_HEADER = `\ufeff${COLUMNS.join()}\r\n`;

/** Every row begins with a quote. */
export const csvRowOf = (payment: Payment): string =>
  `${COLUMNS.map((column, index) => cellOf(payment[column], index === 0)).join()}\r\n`;

/** A whole file, for any other table. The header is the program's own text. */
export const csvOf = (header: string[], rows: (string | number | null)[][]): string =>
  `\ufeff${[header, ...rows.map((row) => row.map((value) => cellOf(value, false)))].map((cells) => `${cells.join()}\r\n`).join("")}`;
