// What one run paid. The books cannot tell two runs of one agent apart, so the run's own events are folded here, by the
// books' own rules.
import { addUsd, formatDollars, subtractUsd } from "../../schemas/money/money.ts";
import { outcomeAt, type PaymentEntry, PENDING_MS } from "../../schemas/payments/payment-entry.ts";
import { isChallenge, keyOf, type StoredEvent } from "../../schemas/payments/stored-event.ts";

export interface Tally {
  add(event: StoredEvent): void;
  countDenial(): void;
  /** Such as "paid $0.03 in 3 payments, wasted nothing, denied 2". */
  describe(): Promise<string>;
}

interface Sum {
  count: number;
  live: string;
  test: string;
  unpriced: number;
}

/** A long run folds its older traces whenever it has this many more, so that its memory stays flat. */
const TRACES_PER_FOLD = 1000;

const emptySum = (): Sum => ({ count: 0, live: "0", test: "0", unpriced: 0 });

function addTo(sum: Sum, { usd, refundedUsd, testnet }: PaymentEntry): void {
  const money = testnet ? "test" : "live";
  sum.count++;
  if (usd === null) sum.unpriced++;
  else sum[money] = addUsd(sum[money], subtractUsd(usd, refundedUsd));
}

function describeSum({ count, live, test, unpriced }: Sum): string {
  if (count === 0) return "nothing";
  const amounts = [
    live !== "0" && formatDollars(live),
    test !== "0" && `test ${formatDollars(test)}`,
    unpriced > 0 && "an unknown sum",
  ].filter(Boolean);
  return `${amounts.join(" and ") || formatDollars("0")} in ${count} ${count === 1 ? "payment" : "payments"}`;
}

export function createTally(): Tally {
  const traces = new Map<string, StoredEvent[]>();
  const [paid, wasted, inDoubt] = [emptySum(), emptySum(), emptySum()];
  let [denied, newTraces] = [0, 0];

  async function foldTracesBefore(time: number): Promise<void> {
    if (traces.size === 0) return;
    const [{ foldPayments, indexTraces }, { createAssets }] = await Promise.all([
      import("../../rules/index.ts"),
      import("../../schemas/money/assets.ts"),
    ]);
    const assets = createAssets();
    for (const [traceId, events] of traces) {
      if (events.some(({ timestamp }) => timestamp >= time)) continue;
      traces.delete(traceId);
      const [challenges, own] = [
        indexTraces(events.filter(isChallenge)),
        events.filter((event) => !isChallenge(event)),
      ];
      for (const key of new Set(own.map(keyOf))) {
        const underKey = own.filter((event) => keyOf(event) === key);
        for (const payment of foldPayments(key, underKey, challenges, assets)) {
          if (payment.charged === "yes") addTo(paid, payment);
          if (payment.charged === "unknown") addTo(inDoubt, payment);
          if (outcomeAt(payment, Number.POSITIVE_INFINITY) === "paid_not_delivered") addTo(wasted, payment);
        }
      }
    }
  }

  return {
    add(event) {
      const known = traces.get(event.traceId);
      if (known) return void known.push(event);
      traces.set(event.traceId, [event]);
      if (++newTraces % TRACES_PER_FOLD === 0) void foldTracesBefore(Date.now() - PENDING_MS);
    },
    countDenial: () => void denied++,
    async describe() {
      await foldTracesBefore(Number.POSITIVE_INFINITY);
      const doubt = inDoubt.count > 0 ? `, may have paid ${describeSum(inDoubt)} more` : "";
      return `paid ${describeSum(paid)}${doubt}, wasted ${describeSum(wasted)}, denied ${denied}`;
    },
  };
}
