// The sender's own books, and how Tollbook's differ from them.
import type { Json } from "../harness/api.ts";

const OUTCOMES = ["delivered", "paid_not_delivered", "failed", "in_doubt", "declined", "pending"] as const;
const SUMS = ["spendUsd", "wastedUsd", "inDoubtUsd", "revenueUsd", "refundedUsd", "depositedUsd"] as const;
const WHOLE = "all endpoints";

/** One payment, and the sums that its value belongs in. */
export interface Line {
  endpoint: string;
  money: "live" | "test";
  outcome: (typeof OUTCOMES)[number];
  sums: (typeof SUMS)[number][];
  attoUsd: bigint;
  refundedAttoUsd?: bigint;
  /** What it leaves in its channel. */
  depositedAttoUsd?: bigint;
}

/** Counts, and dollars times 10^18, by endpoint, kind of money and name. */
export type Books = Map<string, bigint>;

export function addToBooks(books: Books, line: Line): void {
  const { endpoint, money, outcome, sums, attoUsd, refundedAttoUsd = 0n, depositedAttoUsd = 0n } = line;
  for (const place of [WHOLE, endpoint]) {
    const add = (name: string, value: bigint): void => {
      const figure = `${place}, ${money}, ${name}`;
      books.set(figure, (books.get(figure) ?? 0n) + value);
    };
    add("payments", 1n);
    add(outcome, 1n);
    for (const sum of sums) add(sum, attoUsd);
    add("refundedUsd", refundedAttoUsd);
    if (place === WHOLE) add("depositedUsd", depositedAttoUsd);
  }
}

export function attoOf(usd: string): bigint {
  const [, whole, fraction = ""] = /^(\d+)(?:\.(\d{1,18}))?$/.exec(usd) ?? [];
  if (whole === undefined) throw new Error(`${usd} is no sum of the amounts that were sent`);
  return BigInt(whole + fraction.padEnd(18, "0"));
}

/** `summary` is the answer of `/v1/summary?groupBy=endpoint`. */
export function differences(expected: Books, summary: Json): string[] {
  const found: Books = new Map();
  for (const group of [{ ...summary, key: WHOLE }, ...summary.groups]) {
    for (const money of ["live", "test"]) {
      const [totals, place] = [group[money], `${group.key}, ${money}`];
      found.set(`${place}, payments`, BigInt(totals.payments));
      for (const outcome of OUTCOMES) found.set(`${place}, ${outcome}`, BigInt(totals.outcomes[outcome]));
      for (const sum of SUMS) found.set(`${place}, ${sum}`, attoOf(totals[sum] ?? "0"));
    }
  }
  return [...new Set([...expected.keys(), ...found.keys()])].flatMap((figure) => {
    const [sent, booked] = [expected.get(figure) ?? 0n, found.get(figure) ?? 0n];
    return sent === booked ? [] : `${figure}: sent ${sent}, booked ${booked}`;
  });
}
