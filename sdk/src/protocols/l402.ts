// L402, once called LSAT: a macaroon that becomes a credential when its Lightning invoice is paid.
import type { Offer } from "../../../schemas/api/api-types.ts";
import { omitUndefined, type Protocol, paymentIdOf, withSecret } from "./protocol.ts";
import { challengesOf } from "./www-authenticate.ts";

// BOLT 11: chain, amount, multiplier. The data after the separator never holds a 1.
const INVOICE = /^(?:lightning:)?ln(bcrt|bc|tbs|tb|sb)(?:(\d{1,20})([munp]?))?1[^1]+$/;
const TEST_CHAINS: Record<string, string> = { bcrt: "-regtest", tbs: "-signet", tb: "-testnet", sb: "-simnet" };

function offerOf(invoice: string): Offer {
  const [, chain, digits = 0, multiplier] = INVOICE.exec(invoice) ?? [];
  const picobitcoin = BigInt(digits) * 1000n ** BigInt(multiplier ? "pnum".indexOf(multiplier) : 4);
  const unit = picobitcoin % 10_000n ? 10n : 10_000n;
  return omitUndefined({
    protocol: "l402",
    network: `lightning${TEST_CHAINS[chain ?? ""] ?? ""}`,
    asset: unit > 10n ? "sats" : "msat",
    amount: picobitcoin && !(picobitcoin % unit) ? `${picobitcoin / unit}` : undefined,
  });
}

export const l402: Protocol = {
  challenge(header) {
    // Servers send one invoice under both names of the scheme.
    const offers = new Map<string, Offer>();
    for (const { invoice, token, macaroon = token } of challengesOf(header, /^(l402|lsat)$/i)) {
      if (invoice) offers.set(invoice, withSecret(offerOf(invoice.toLowerCase()), macaroon));
    }
    return [...offers.values()];
  },
  proof(header) {
    const value = header("authorization");
    const macaroon = value && /(?:^|, ?)(?:l402|lsat) +([^\s:]+):\w/i.exec(value)?.[1];
    if (!macaroon) return undefined;
    const terms = withSecret({ protocol: "l402", prepaid: true }, macaroon.split(",")[0]);
    return { paymentId: paymentIdOf(undefined, value), terms };
  },
};
