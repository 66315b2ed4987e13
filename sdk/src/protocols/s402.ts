// s402: satoshis that are sent before the request is tried again.

import { textOf } from "./members.ts";
import { omitUndefined, type Protocol, paymentIdOf } from "./protocol.ts";
import { offerOf, transferOf } from "./x402.ts";

export const s402: Protocol = {
  challenge(header, body) {
    const said = (name: string): unknown => header(`x-payment-${name}`) ?? body?.[name];
    if (textOf(said("protocol"))?.toLowerCase() !== "s402") return undefined;
    const offer = offerOf(
      { asset: said("currency") ?? "sats", amount: said("amount"), payTo: said("address") },
      { protocol: "s402" },
    );
    return [{ ...offer, network: /^(tb|bcrt)1/i.test(`${offer.payTo}`) ? "bitcoin-testnet" : "bitcoin" }];
  },
  proof(header) {
    const value = header("x-payment");
    if (!value || !/^s402:/i.test(value)) return undefined;
    const [, id, amount = ""] = value.split(":", 3);
    const { transaction } = transferOf(id, "bitcoin");
    const terms = {
      protocol: "s402",
      asset: "sats",
      amount: /^\d{1,16}$/.exec(amount)?.[0],
      transaction,
      prepaid: true,
    };
    return { paymentId: paymentIdOf(undefined, value), terms: omitUndefined(terms) };
  },
};
