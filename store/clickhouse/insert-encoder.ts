// Rows on their way to the store, as bytes.
import { forEachYielding } from "../../async/index.ts";

type Format = "TabSeparated" | "JSONCompactEachRow";

/** The rows of one insert. Fields of a tab-separated line are not escaped, and hold no tab or line break. */
export interface InsertRows {
  table: string;
  /** All of the table's, in their order, unless named. */
  columns?: readonly string[];
  format: Format;
  lines: Iterable<string>;
}

const LEAST = 2 ** 12;
const MAX_KEPT = 2 ** 24;

/** Its bytes hold until its next call: it writes over them, because fresh memory costs more than filling it does. */
export type Encoder = (rows: InsertRows) => Promise<Buffer>;

export function createEncoder(): Encoder {
  let kept: Buffer = Buffer.alloc(0);
  return async ({ format, lines }) => {
    let [bytes, length] = [kept, 0];
    await forEachYielding(lines, (given) => {
      const line = format === "TabSeparated" && given.includes("\\") ? given.replaceAll("\\", "\\\\") : given;
      const most = length + 3 * line.length + 1;
      if (most > bytes.length) {
        const larger = Buffer.allocUnsafe(Math.max(most, 2 * bytes.length, LEAST));
        bytes.copy(larger, 0, 0, length);
        bytes = larger;
      }
      length += bytes.write(line, length);
      bytes[length++] = 0x0a;
    });
    if (bytes.length <= MAX_KEPT) kept = bytes;
    return bytes.subarray(0, length);
  };
}

/** Makes each line only when it is written, so that it is garbage at once. */
export function* linesOf<Item>(items: Iterable<Item>, lineOf: (item: Item) => string): Generator<string> {
  for (const item of items) yield lineOf(item);
}
