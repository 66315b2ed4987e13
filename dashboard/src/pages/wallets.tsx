import type { ReactNode } from "react";
import type { Wallet } from "../../../schemas/wallets/wallet.ts";
import { useIsAdmin } from "../api/actions.ts";
import { useList } from "../api/queries.ts";
import { Segments } from "../parts/controls.tsx";
import { PageHead } from "../parts/layout.tsx";
import { Loaded } from "../parts/states.tsx";
import { useAddress } from "../view.ts";
import { pathOf } from "../wallet/address.ts";
import { WalletCard } from "../wallet/card.tsx";
import { WalletVerdict } from "../wallet/verdict.tsx";
import { WatchForm } from "../wallet/watch-form.tsx";

const STATES = { "": "All", untraced: "Untraced", dismissed: "Dismissed", incoming: "Incoming" };

/** Live and test wallets are shown together, so that no choice of money can hide one that is in trouble. */
export function WalletsPage(): ReactNode {
  const { get } = useAddress();
  const isAdmin = useIsAdmin();
  const all = useList<Wallet>("v1/wallets", { limit: 1000 });
  // A payment in doubt links here with its payer.
  const proposed = { address: get("watch"), network: get("network") || "base" };
  const isProposed = ({ network, address }: Wallet): boolean =>
    network === proposed.network && address.toLowerCase() === proposed.address.toLowerCase();
  return (
    <>
      <PageHead title="Wallets" about="What the chain shows, against the books.">
        <Segments label="Transfers" name="state" value={get("state")} options={STATES} />
      </PageHead>
      <Loaded query={all}>
        {(wallets) => {
          const isFormFirst = proposed.address !== "" && !wallets.some(isProposed);
          return (
            <>
              {isAdmin && isFormFirst && <WatchForm key={pathOf(proposed)} {...proposed} />}
              <WalletVerdict wallets={wallets} isOutOfDate={all.error !== null} />
              {wallets.map((wallet) => (
                <WalletCard key={pathOf(wallet)} wallet={wallet} />
              ))}
              {isAdmin && !isFormFirst && <WatchForm network="base" />}
            </>
          );
        }}
      </Loaded>
    </>
  );
}
