// Where a wallet is in the API, and where its payments are in the dashboard.
import { DAY } from "../../../schemas/basics/time-units.ts";
import type { Wallet } from "../../../schemas/wallets/wallet.ts";
import { searchOf } from "../api/client.ts";
import { networkName } from "../format/chains.ts";
import { isoDay } from "../format/time.ts";
import { shortId } from "../format/words.ts";
import { moneyOf } from "../view.ts";

type Named = Pick<Wallet, "network" | "address">;

export const pathOf = ({ network, address }: Named): string =>
  `v1/wallets/${encodeURIComponent(network)}/${encodeURIComponent(address)}`;

export const nameOf = ({ network, address }: Named): string => `${shortId(address)} on ${networkName(network)}`;

/** It covers the wallet's whole history and its kind of money, whatever is being looked at. */
export const unconfirmedLink = ({ network, address, testnet, from }: Wallet): string =>
  `/payments${searchOf({
    unconfirmedIn: `${network}/${address}`,
    money: moneyOf(testnet),
    from: isoDay(Date.parse(from)),
    to: isoDay(Date.now() + DAY),
  })}`;
