// What a payment's events say about its place on a chain.

import { textOf } from "../../schemas/basics/text.ts";
import type { MoneyRules } from "../../schemas/money/schemes.ts";
import type { Authorization, OnChain, PaymentEntry, Terms } from "../../schemas/payments/payment-entry.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import { firstOf } from "./events.ts";
import { numberOf, settledOf, successOf, transactionOf } from "./metadata.ts";

/** Some clients sign for ever, with 2^256 - 1. The year 2106 says the same and fits every integer type. */
const LAST_SECOND = 2 ** 32 - 1;

const serialOf = ({ metadata }: StoredEvent): number => numberOf(metadata.serial) ?? 0;

/**
 * Whether it was signed for a contract other than its token, as Circle Gateway's are, so that the token never sees it.
 * The first release's SDK did not say so, but those receipts give a batch's id in place of a transaction's hash.
 */
function isSettledElsewhere(events: StoredEvent[]): boolean {
  return events.some(
    (event) =>
      event.metadata.verifyingContract !== undefined ||
      (event.metadata.nonce !== undefined &&
        settledOf(event) === true &&
        /^[\da-f-]{32,36}$/i.test(transactionOf(event) ?? "")),
  );
}

/** The chain watcher's latest finding. A retraction, which has no `success`, leaves none. */
export function currentFindings(chain: StoredEvent[], events: StoredEvent[]): StoredEvent[] {
  if (chain.length === 0) return chain;
  const latest = Math.max(...chain.map(serialOf));
  const findings = chain.filter((event) => serialOf(event) === latest && successOf(event) !== null);
  // That one nonce went unused says nothing of a retry's, or of one that another contract keeps.
  const nonces = new Set(events.flatMap(({ metadata }) => textOf(metadata.nonce) ?? []));
  return nonces.size > 1 || isSettledElsewhere(events) ? findings.filter((event) => successOf(event)) : findings;
}

export function onChainOf(events: StoredEvent[], terms: Terms, { moves }: MoneyRules): OnChain {
  if (moves === "on-capture" || moves === "on-later-capture") return "escrow";
  const isFromDeposit = terms.scheme === "batch-settlement" || terms.scheme === "session" || isSettledElsewhere(events);
  return isFromDeposit || moves === "billed" ? "none" : "direct";
}

export function authorizationOf(events: StoredEvent[], terms: Terms, payer: string | null): Authorization | null {
  const signed = events.find(({ metadata }) => metadata.nonce !== undefined)?.metadata;
  const nonce = textOf(signed?.nonce);
  if (!payer || !terms.asset || !signed || nonce === null) return null;
  if (terms.network?.startsWith("solana:")) {
    return { method: "solana", nonce, validBefore: 0, blockhash: textOf(signed.blockhash) ?? undefined };
  }
  const validBefore = firstOf(events, ({ metadata }) => numberOf(metadata.validBefore));
  if (validBefore === null || !terms.network?.startsWith("eip155:")) return null;
  const method = signed.transferMethod === "permit2" ? "permit2" : "eip3009";
  return { method, nonce, validBefore: Math.min(Math.ceil(validBefore), LAST_SECOND) };
}

/** `isOpen`: it has an authorization that the chain could still say something about. */
export function chainStateOf(
  { events, chain }: { events: StoredEvent[]; chain: StoredEvent[] },
  isOpen: boolean,
): Pick<PaymentEntry, "awaitsChain" | "chainSerial" | "provisionalBlock"> {
  const all = events.filter(({ source }) => source === "chain");
  if (all.length === 0) return { awaitsChain: isOpen, chainSerial: 0, provisionalBlock: null };
  const chainSerial = Math.max(...all.map(serialOf));
  const latest = all.filter((event) => serialOf(event) === chainSerial);
  const isFinal = latest.some(({ metadata }) => metadata.provisional === undefined && !metadata.retracted);
  const provisionalBlock = isFinal ? null : firstOf(chain, ({ metadata }) => textOf(metadata.provisional));
  return {
    awaitsChain: provisionalBlock !== null || (isOpen && !isFinal && chain.length === 0),
    chainSerial,
    provisionalBlock,
  };
}
