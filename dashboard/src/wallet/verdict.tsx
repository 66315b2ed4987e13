// Whether the chain agrees with the books, over every watched wallet.
import type { ReactNode } from "react";
import { Link } from "react-router";
import { addUsd } from "../../../schemas/money/money.ts";
import type { Wallet } from "../../../schemas/wallets/wallet.ts";
import { isCurrent } from "../../../schemas/wallets/wallet-status.ts";
import { useNow } from "../clock.ts";
import { dollars } from "../format/numbers.ts";
import type { Tone } from "../format/words.ts";
import { nameOf, unconfirmedLink } from "./address.ts";

interface Finding {
  tone: Tone;
  sentence: string;
  detail?: ReactNode;
}

type Sum = "outUsd" | "untracedUsd" | "unconfirmedUsd";

/** Live and test money are never added up, so each is named by itself. It is empty where both are zero. */
function sumOf(wallets: Wallet[], sum: Sum): string {
  return [false, true]
    .flatMap((isTest) => {
      const usd = addUsd("0", ...wallets.filter(({ testnet }) => testnet === isTest).map((wallet) => wallet[sum]));
      return usd === "0" ? [] : `${dollars(usd)}${isTest ? " of test money" : ""}`;
    })
    .join(" and ");
}

/** What speaks against the books, the worst first. */
function findingsOn(wallets: Wallet[], now: number): Finding[] {
  const findings: Finding[] = [];
  const untraced = sumOf(wallets, "untracedUsd");
  if (untraced) findings.push({ tone: "bad", sentence: `${untraced} that left is not in the books.` });
  const unchecked = wallets.filter((wallet) => !isCurrent(wallet, now));
  if (unchecked.length > 0) {
    const detail = `This concerns ${unchecked.map(nameOf).join(", ")}.`;
    findings.push({ tone: "warn", sentence: "The chain has not been checked up to now.", detail });
  }
  const unconfirmed = wallets.filter(({ unconfirmedUsd }) => unconfirmedUsd !== "0");
  if (unconfirmed.length > 0) {
    findings.push({
      tone: "warn",
      sentence: `The books call ${sumOf(unconfirmed, "unconfirmedUsd")} charged that the chain does not show.`,
      detail: unconfirmed.map((wallet) => (
        <span key={unconfirmedLink(wallet)}>
          <Link to={unconfirmedLink(wallet)}>See those of {nameOf(wallet)}</Link>.{" "}
        </span>
      )),
    });
  }
  return findings;
}

function withoutFindings(wallets: Wallet[], isOutOfDate: boolean): Finding {
  if (wallets.length === 0) return { tone: "faint", sentence: "No wallet is watched yet." };
  if (isOutOfDate) return { tone: "warn", sentence: "It is not known whether the wallets still match the books." };
  const out = sumOf(wallets, "outUsd");
  if (!out) return { tone: "good", sentence: "Nothing has left the watched wallets." };
  const isAnyDismissed = wallets.some(({ dismissedUsd }) => dismissedUsd !== "0");
  return { tone: "good", sentence: `All ${out} that left is matched${isAnyDismissed ? " or dismissed" : ""}.` };
}

/** `isOutOfDate` says that the last attempt to read the wallets failed. */
export function WalletVerdict({ wallets, isOutOfDate }: { wallets: Wallet[]; isOutOfDate: boolean }): ReactNode {
  const [worst = withoutFindings(wallets, isOutOfDate), ...others] = findingsOn(wallets, useNow());
  return (
    <section className={`card verdict ${worst.tone}`} aria-label="Verdict">
      <h2>{worst.sentence}</h2>
      {worst.detail && <p>{worst.detail}</p>}
      {others.map(({ sentence, detail }) => (
        <p key={sentence}>
          {sentence} {detail}
        </p>
      ))}
    </section>
  );
}
