// The money rules of each protocol and scheme, in one file: what identifies a purchase, and a table of when money moves
// and what a missing receipt means. docs/reference/protocols.md shows the same rules.

/** What a payment's proof and offer say about how it is paid. Any of it may be missing. */
export interface SchemeFacts {
  protocol?: unknown;
  scheme?: unknown;
  prepaid?: unknown;
  paymentFlow?: unknown;
  captureMode?: unknown;
  transferMethod?: unknown;
  channelId?: unknown;
}

type Answer = "yes" | "no" | "unknown";

export interface MoneyRules {
  /**
   * - `before-proof`: the buyer has paid by the time it shows the proof.
   * - `per-call`: the seller takes the money while it answers, before or after its handler runs.
   * - `on-capture`: a hold comes first, and the capture follows within the call.
   * - `on-later-capture`: the call only places a hold, so its receipt shows no charge.
   * - `billed`: the seller's network bills what the answer states. There is nothing to cash later.
   */
  moves: "before-proof" | "per-call" | "on-capture" | "on-later-capture" | "billed";
  /** Whether it always takes the whole amount, so that no receipt can lower it. */
  fixedSum: boolean;
  /** Whether the signed amount is only a limit, so that a charge whose sum nobody states is in doubt. */
  isCeiling: boolean;
  /** Whether a call was charged if its answer has no receipt, and no reason that decides it. */
  withoutReceipt: { served: Answer; clientError: Answer; serverError: Answer };
}

interface Row extends MoneyRules {
  matches(facts: SchemeFacts): boolean;
}

/** Sellers vary the case of `exact` and add to its name. */
export const isExact = (scheme: unknown): boolean => scheme === "exact" || /^exact(?![a-z])/i.test(`${scheme}`);

const isMpp = ({ protocol, scheme }: SchemeFacts, intent: string): boolean => protocol === "mpp" && scheme === intent;
const isExactOrUnnamed = ({ protocol, scheme }: SchemeFacts): boolean =>
  protocol !== "mpp" && (scheme == null || isExact(scheme));
const namesCeiling = ({ scheme }: SchemeFacts): boolean => /^(upto|auth-?capture)/i.test(`${scheme}`);
const isEscrow = (facts: SchemeFacts): boolean => facts.paymentFlow === "escrow" && !isExact(facts.scheme);

/** Whether each call is a purchase, whatever it carries. Otherwise, showing a proof again is the same purchase. */
export function isPurchasePerCall(facts: SchemeFacts): boolean {
  const { protocol, scheme } = facts;
  if (facts.prepaid === true || /^[sl]402$/i.test(`${protocol}`)) return false;
  // Every crawl carries the same header.
  if (protocol === "pay-per-crawl") return true;
  if (protocol === "mpp") return scheme === "session";
  if (isEscrow(facts)) return false;
  // A credit line sends the same payload with every call, and one ERC-7710 delegation is redeemed again and again.
  return scheme === "batch-settlement" || facts.transferMethod === "erc7710";
}

// A bundle that never reads the table, such as a buyer's, leaves it out.
/* @__NO_SIDE_EFFECTS__ */
function row(
  matches: Row["matches"],
  moves: Row["moves"],
  sum: "fixed" | "up-to" | "ceiling",
  [served, clientError, serverError]: [Answer, Answer, Answer],
): Row {
  return {
    matches,
    moves,
    fixedSum: sum === "fixed",
    isCeiling: sum === "ceiling",
    withoutReceipt: { served, clientError, serverError },
  };
}

const IN_DOUBT: [Answer, Answer, Answer] = ["unknown", "unknown", "unknown"];

/** The first row that matches counts. The last three columns are for a 2xx, a 4xx and a 5xx without a receipt. */
// biome-ignore format: it reads as a table.
const ROWS: Row[] = [
  // A transfer that was pushed, or an invoice that was paid.
  row((f) => f.prepaid === true || /^[sl]402$/i.test(`${f.protocol}`), "before-proof", "fixed", ["yes", "yes", "yes"]),

  // Every crawl carries the same header, and only `crawler-charged` bills it.
  row((f) => f.protocol === "pay-per-crawl" && isExact(f.scheme), "billed", "fixed", ["no", "no", "no"]),
  row((f) => f.protocol === "pay-per-crawl", "billed", "ceiling", ["no", "no", "no"]),

  // MPP charges before the handler runs, so an error without a receipt may well have been paid for.
  row((f) => isMpp(f, "charge") || isMpp(f, "subscription"), "per-call", "fixed", ["yes", "unknown", "unknown"]),
  row((f) => isMpp(f, "session"), "per-call", "ceiling", IN_DOUBT),
  row((f) => isMpp(f, "authorize"), "on-later-capture", "ceiling", IN_DOUBT),
  row((f) => f.protocol === "mpp", "per-call", "up-to", IN_DOUBT),

  // x402's `auth-capture`, and `upto` on Solana.
  row((f) => isEscrow(f) && f.captureMode === "deferred", "on-later-capture", "ceiling", IN_DOUBT),
  row(isEscrow, "on-capture", "ceiling", IN_DOUBT),

  // A voucher that was not served is not added to the channel's total, and the client signs the same one again.
  row((f) => f.scheme === "batch-settlement" && f.channelId != null, "per-call", "ceiling", ["unknown", "no", "no"]),
  // Cloudflare's form and other credit lines send the same payload with every call.
  row((f) => f.scheme === "batch-settlement", "per-call", "up-to", ["unknown", "no", "unknown"]),
  // One ERC-7710 delegation is redeemed again and again.
  row((f) => f.transferMethod === "erc7710", "per-call", "fixed", ["yes", "no", "unknown"]),

  // `upfront` settles before the handler runs. x402's default is to settle after it, and only below status 400.
  row((f) => isExactOrUnnamed(f) && f.paymentFlow === "upfront", "per-call", "fixed", ["yes", "unknown", "unknown"]),
  row(isExactOrUnnamed, "per-call", "fixed", ["yes", "no", "unknown"]),
  row((f) => namesCeiling(f) && f.paymentFlow === "upfront", "per-call", "ceiling", IN_DOUBT),
  row(namesCeiling, "per-call", "ceiling", ["unknown", "no", "unknown"]),
  row((f) => f.paymentFlow === "upfront", "per-call", "up-to", IN_DOUBT),
];

/** A scheme that is not known: only a receipt says that it was charged, and it may state a lower sum. */
const OTHER: MoneyRules = row(() => true, "per-call", "up-to", ["unknown", "no", "unknown"]);

export const moneyRulesOf = (facts: SchemeFacts): MoneyRules => ROWS.find(({ matches }) => matches(facts)) ?? OTHER;
