import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "../../schemas/api/api-common.ts";
import { OperatorError } from "../../schemas/basics/errors.ts";
import { SECOND } from "../../schemas/basics/time-units.ts";
import type { Recipient, SuggestedWallet, Transfer, Wallet } from "../../schemas/wallets/wallet.ts";
import { isCurrent } from "../../schemas/wallets/wallet-status.ts";
import { type Client, createClient, encodePathSegment } from "../client.ts";
import { type Column, formatTable } from "../table.ts";
import { log, printable } from "../terminal.ts";
import { formatTime, formatUsd } from "./format.ts";
import { type ListOptions, readList, showList } from "./list.ts";
import { printResult } from "./output.ts";

interface Options extends ListOptions {
  network?: string;
  agent?: string;
  wait?: boolean;
  address?: string;
  state?: string;
  note?: string;
  undo?: boolean;
}

/** A worker takes a new wallet up within a second or two. Silence for this long means that none has a node for it. */
const PATIENCE_MS = 20 * SECOND;

const WALLET_COLUMNS: Column<Wallet>[] = [
  { title: "ADDRESS", cell: ({ address }) => address },
  { title: "NETWORK", cell: ({ network }) => network },
  ...(["in", "out", "matched", "untraced", "dismissed", "unconfirmed"] as const).map((sum) => ({
    title: sum.toUpperCase(),
    cell: (wallet: Wallet) => formatUsd(wallet[`${sum}Usd`], wallet.testnet),
    right: true,
  })),
  { title: "CHECKED THROUGH", cell: ({ checkedThrough }) => formatTime(checkedThrough) },
  { title: "PROBLEM", cell: ({ problem }) => problem },
];

const RECIPIENT_COLUMNS: Column<Recipient>[] = [
  { title: "RECIPIENT", cell: ({ address }) => address },
  { title: "KNOWN AS", cell: ({ name }) => name },
  { title: "TRANSFERS", cell: ({ transfers }) => transfers, right: true },
  { title: "OUT", cell: ({ outUsd }) => formatUsd(outUsd), right: true },
  { title: "UNTRACED", cell: ({ untracedUsd }) => formatUsd(untracedUsd), right: true },
];

const TRANSFER_COLUMNS: Column<Transfer>[] = [
  { title: "AT", cell: ({ at }) => formatTime(at) },
  { title: "STATE", cell: ({ state }) => state },
  { title: "USD", cell: ({ usd }) => formatUsd(usd), right: true },
  { title: "WITH", cell: ({ state, from, to }) => (state === "incoming" ? from : to) },
  { title: "PAYMENT", cell: ({ paymentId, refundFor }) => paymentId ?? (refundFor && `refund of ${refundFor}?`) },
  { title: "ID", cell: ({ id }) => id },
  { title: "NOTE", cell: ({ note }) => note },
];

function pathOf(address: string, { network }: Options): string {
  const named = network ?? (address.startsWith("0x") ? "base" : "solana");
  return `/v1/wallets/${encodePathSegment(named)}/${encodePathSegment(address)}`;
}

async function printWallet(client: Client, path: string, wallet: Wallet, options: Options): Promise<void> {
  const { items: recipients } = await client.request<Page<Recipient>>("GET", `${path}/recipients`, {
    query: { limit: 25 },
  });
  const tables = [
    formatTable([wallet], WALLET_COLUMNS),
    ...(recipients.length > 0 ? [formatTable(recipients, RECIPIENT_COLUMNS)] : []),
  ];
  await printResult(options, { ...wallet, recipients }, () => tables.join("\n\n"));
}

export async function showWallets(address: string | undefined, options: Options): Promise<void> {
  const client = createClient(options);
  if (address !== undefined) {
    const path = pathOf(address, options);
    return printWallet(client, path, await client.request<Wallet>("GET", path), options);
  }
  const page = await readList<Wallet>(client, "/v1/wallets", {}, { all: true });
  await showList(
    options,
    page,
    (items) => formatTable(items, WALLET_COLUMNS),
    "no wallet is watched; `tollbook wallets add ADDRESS` starts",
  );
  const suggested = options.json
    ? undefined
    : await client.request<Page<SuggestedWallet>>("GET", "/v1/wallets/suggestions").catch(() => undefined);
  for (const { address, network, payments } of suggested?.items.slice(0, 5) ?? []) {
    log(
      `${payments} payment(s) came from a wallet that is not watched: tollbook wallets add ${address} --network ${network}`,
    );
  }
}

async function waitForScan(client: Client, path: string, first: Wallet): Promise<Wallet> {
  let [wallet, movedAt, loggedAt] = [first, Date.now(), 0];
  while (!isCurrent(wallet, Date.now()) && Date.now() - movedAt < PATIENCE_MS) {
    await sleep(500);
    const before = wallet;
    wallet = await client.request<Wallet>("GET", path);
    if (wallet.checkedThrough === before.checkedThrough && wallet.outUsd === before.outUsd) continue;
    movedAt = Date.now();
    if (movedAt - loggedAt < 2 * SECOND) continue;
    loggedAt = movedAt;
    log(
      `scanned through ${formatTime(wallet.checkedThrough) ?? "its first transfers"}: ${formatUsd(wallet.outUsd)} out so far`,
    );
  }
  return wallet;
}

export async function addWallet(address: string, options: Options): Promise<void> {
  const [client, path] = [createClient(options), pathOf(address, options)];
  const added = await client.request<Wallet>("PUT", path, { body: { agentId: options.agent, from: options.from } });
  const wallet = options.wait === false ? added : await waitForScan(client, path, added);
  await printWallet(client, path, wallet, options);
  if (options.wait === false || isCurrent(wallet, Date.now())) return;
  throw new OperatorError(
    `the wallet is watched, but its sums are not whole yet: ${wallet.problem ?? "the node's latest block is old"}`,
  );
}

export async function removeWallet(address: string, options: Options): Promise<void> {
  const [client, path] = [createClient(options), pathOf(address, options)];
  // The API removes what is not there without a word, and a misspelt address would read as done.
  await client.request("GET", path);
  await client.request("DELETE", path);
  await printResult(options, { address, removed: true }, () => `${printable(address)} is no longer watched.`);
}

export async function showTransfers(options: Options): Promise<void> {
  const page = await readList<Transfer>(
    createClient(options),
    "/v1/transfers",
    { address: options.address, state: options.state },
    options,
  );
  await showList(options, page, (items) => formatTable(items, TRANSFER_COLUMNS), "no transfer matches");
}

export async function dismissTransfer(id: string, options: Options): Promise<void> {
  const [client, path] = [createClient(options), `/v1/transfers/${encodePathSegment(id)}/dismissal`];
  if (options.undo) {
    await client.request("DELETE", path);
    return printResult(options, { id, dismissed: false }, () => `${printable(id)} is not dismissed.`);
  }
  await client.request("PUT", path, { body: { note: options.note } });
  await printResult(options, { id, dismissed: true }, () => `Dismissed ${printable(id)}.`);
}
