// Reads wallets' transfers from the logs of a range of blocks.
import pLimit from "p-limit";
import { type Hex, pad, type RpcLog } from "viem";
import { SECOND } from "../../../schemas/basics/time-units.ts";
import { formatDecimal } from "../../../schemas/money/money.ts";
import type { FoundTransfer } from "../chain-reader.ts";
import { AUTHORIZATION_USED_TOPIC, type Rpc, TRANSFER_TOPIC } from "./rpc.ts";

/** On Arc, USDC is the native coin. A system address logs all its moves in 18 decimals, and the token repeats its own in 6. */
const ARC = {
  networks: ["eip155:5042", "eip155:5042002"],
  emitter: "0xfffffffffffffffffffffffffffffffffffffffe",
  usdc: "0x3600000000000000000000000000000000000000",
  decimals: 18,
  scale: 10n ** 12n,
};
/** On Tempo, a transaction ends with a token transfer of its gas to the fee manager. */
const TEMPO = { networks: ["eip155:4217", "eip155:42431"], feeManager: "0xfeec000000000000000000000000000000000000" };

const addressIn = (topic: Hex | undefined): string => `0x${topic?.slice(-40)}`.toLowerCase();

/** Each EIP-3009 transfer's nonce. They pair up in order, if a payer's transaction has as many of one as of the other. */
function noncesOf(logs: RpcLog[]): Map<RpcLog, string> {
  const groups = new Map<string, RpcLog[]>();
  for (const log of logs) {
    const key = `${log.transactionHash} ${log.address} ${log.topics[1]}`;
    if (!groups.get(key)?.push(log)) groups.set(key, [log]);
  }
  const nonces = new Map<RpcLog, string>();
  for (const group of groups.values()) {
    const uses = group.filter(({ topics }) => topics[0] === AUTHORIZATION_USED_TOPIC);
    const transfers = group.filter(({ topics }) => topics[0] === TRANSFER_TOPIC);
    if (uses.length !== transfers.length) continue;
    for (const [index, transfer] of transfers.entries()) nonces.set(transfer, uses[index]?.topics[2] ?? "");
  }
  return nonces;
}

/** Counts each of Arc's moves once, as the token's. Only `usd` can hold a fraction of the token's smallest unit. */
function mergeNativeTransfers(transfers: FoundTransfer[]): FoundTransfer[] {
  const keyOf = ({ transaction, outgoing, sender, recipient }: FoundTransfer, units: bigint): string =>
    [transaction, outgoing, sender, recipient, units].join();
  const repeats = new Map<string, number>();
  for (const transfer of transfers.filter(({ asset }) => asset === ARC.usdc)) {
    const key = keyOf(transfer, BigInt(transfer.amount) * ARC.scale);
    repeats.set(key, (repeats.get(key) ?? 0) + 1);
  }
  return transfers.flatMap((transfer) => {
    if (transfer.asset !== ARC.emitter) return [transfer];
    const units = BigInt(transfer.amount);
    const key = keyOf(transfer, units);
    const left = repeats.get(key) ?? 0;
    repeats.set(key, left - 1);
    if (left > 0) return [];
    return [{ ...transfer, asset: ARC.usdc, amount: `${units / ARC.scale}`, usd: formatDecimal(units, ARC.decimals) }];
  });
}

/** Gas is in a wallet's sums on no network. A transaction pays it once, so an earlier transfer to the fee manager counts. */
function withoutGas(transfers: FoundTransfer[]): FoundTransfer[] {
  const toFeeManager = transfers.filter(({ outgoing, recipient }) => outgoing && recipient === TEMPO.feeManager);
  const gas = new Map(toFeeManager.map((transfer) => [transfer.transaction, transfer]));
  return transfers.filter((transfer) => gas.get(transfer.transaction) !== transfer);
}

export async function readTransfers(
  rpc: Pick<Rpc, "logs" | "block">,
  { network, tokens, wallets }: { network: string; tokens: string[]; wallets: string[] },
  from: bigint,
  to: bigint,
): Promise<FoundTransfer[]> {
  const isArc = ARC.networks.includes(network);
  const parties = wallets.map((wallet) => pad(wallet as Hex));
  const address = isArc ? [...tokens, ARC.emitter] : tokens;
  const sent = await rpc.logs({ address, topics: [[TRANSFER_TOPIC, AUTHORIZATION_USED_TOPIC], parties] }, from, to);
  const received = await rpc.logs({ address, topics: [TRANSFER_TOPIC, null, parties] }, from, to);
  const nonces = noncesOf(sent);
  const found = [...sent.map((log) => ({ log, outgoing: true })), ...received.map((log) => ({ log, outgoing: false }))]
    // Anyone can log a transfer of nothing in another's name.
    .filter(({ log }) => log.topics[0] === TRANSFER_TOPIC && log.data.length === 66 && BigInt(log.data) > 0n);

  const times = new Map<Hex | null, number>();
  const untimed = new Set(
    found.flatMap(({ log }) => (Number(log.blockTimestamp ?? 0) ? [] : (log.blockNumber as Hex))),
  );
  await pLimit(4).map(untimed, async (number) => times.set(number, (await rpc.block(BigInt(number))).time));
  const transfers = found.map(({ log, outgoing }) => ({
    outgoing,
    transaction: log.transactionHash as string,
    position: Number(log.logIndex),
    block: Number(log.blockNumber),
    blockHash: log.blockHash as string,
    at: (times.get(log.blockNumber) ?? Number(log.blockTimestamp)) * SECOND,
    sender: addressIn(log.topics[1]),
    recipient: addressIn(log.topics[2]),
    asset: log.address.toLowerCase(),
    amount: `${BigInt(log.data)}`,
    nonce: nonces.get(log) ?? "",
  }));
  if (isArc) return mergeNativeTransfers(transfers);
  return TEMPO.networks.includes(network) ? withoutGas(transfers) : transfers;
}
