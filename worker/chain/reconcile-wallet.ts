// Matches a wallet's open transfers with the books, and stores what each match shows about its payment.

import { matchTransfers } from "../../rules/index.ts";
import { SECOND } from "../../schemas/basics/time-units.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import {
  MAX_CANDIDATES,
  type ProjectWallet,
  packEvents,
  readOpenTransfers,
  readPaymentsById,
  readUnmatched,
  shipmentOf,
  writeTransfers,
} from "../../store/index.ts";
import { findingEvent, retractionEvent } from "./chain-events.ts";
import type { Tip } from "./chain-reader.ts";
import type { NetworkContext } from "./network-context.ts";

/** Returns whether there may be more to match at once. */
export async function reconcileWallet(
  { database, eventSink, tokens }: NetworkContext,
  wallet: ProjectWallet,
  since: number,
  tip: Tip,
): Promise<boolean> {
  const connection = database.bulk;
  const transfers = await readOpenTransfers(connection, wallet, since);
  if (transfers.length === 0) return false;
  const { payments, deposits } = await readUnmatched(connection, wallet, since);
  const matches = matchTransfers(transfers, { wallet, payments, deposits, tokenOf: tokens.addressOf });

  const events: StoredEvent[] = [];
  for (const {
    transfers: [first, ...others],
    payment,
  } of matches) {
    // A hold's transfer into escrow is no charge.
    if (!first || payment?.onChain !== "direct") continue;
    const isKnown =
      payment.evidence === "chain" && payment.charged === "yes" && payment.transaction === first.transaction;
    if (isKnown && (payment.provisionalBlock?.endsWith(first.blockHash) ?? true)) continue;
    const block = { number: BigInt(first.block), hash: first.blockHash, time: first.at / SECOND };
    const amount = others.length === 0 && first.amount !== payment.amount ? first.amount : undefined;
    events.push(
      findingEvent(
        payment,
        { kind: "paid", transaction: first.transaction, transfers: 1, amount, block, time: block.time },
        tip,
      ),
    );
  }
  // A payment that had only terms and time on its side gives way to the one that names the transfer.
  const displaced = matches.flatMap((match) => match.transfers.flatMap(({ paymentId }) => paymentId || []));
  for (const entry of await readPaymentsById(connection, wallet.project, displaced))
    events.push(retractionEvent(entry));

  // The events go first, because a transfer that is stored as matched is not looked at again.
  if (events.length > 0) await eventSink.accept(shipmentOf(packEvents(wallet.project, events)));
  const matched = matches.flatMap(({ transfers, id, by }) =>
    transfers.map((each) => ({ ...each, paymentId: id, matchedBy: by })),
  );
  await writeTransfers(connection, wallet, matched);
  return displaced.length > 0 || (payments.length === MAX_CANDIDATES && matches.length > 0);
}
