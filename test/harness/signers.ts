// The official EVM and Solana clients, with a record of what they sign that does not depend on the SDK's reading.
import {
  type Address,
  createKeyPairSignerFromPrivateKeyBytes,
  getAddressEncoder,
  getCompiledTransactionMessageDecoder,
  getProgramDerivedAddress,
  getU64Decoder,
} from "@solana/kit";
import { x402Client } from "@x402/core/client";
import { ExactEvmScheme } from "@x402/evm/exact/client";
import { ExactEvmSchemeV1 } from "@x402/evm/exact/v1/client";
import { UptoEvmScheme } from "@x402/evm/upto/client";
import { ExactSvmScheme } from "@x402/svm/exact/client";
import { ExactSvmSchemeV1 } from "@x402/svm/exact/v1/client";
import { privateKeyToAccount } from "viem/accounts";

export const SOLANA = "solana:5eykt4UsFv8P8NJdTREpY1vzqKqZKvdp";
export const SOLANA_OWNERS = [
  "9WzDXwBbmkg8ZTbNMqUxvQRAyrZzDsGYdLVL9zYtAWWM",
  "So11111111111111111111111111111111111111112",
];
const TOKEN_PROGRAM = "TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA";
const TOKEN_ACCOUNT_PROGRAM = "ATokenGPvbdGVxr1b2hvZbsiqW5xWH25efTNsLJA8knL" as Address;

/** Answers the two questions that the Solana client asks of a node: a mint with six decimals, and a block hash. */
export function solanaRpcResult(method: string): unknown {
  const mint = Buffer.alloc(82);
  mint.set([6, 1], 44);
  const account = {
    data: [mint.toString("base64"), "base64"],
    owner: TOKEN_PROGRAM,
    lamports: 1,
    executable: false,
    space: 82,
  };
  const block = { blockhash: SOLANA_OWNERS[0], lastValidBlockHeight: 1 };
  return { context: { slot: 1 }, value: method === "getAccountInfo" ? account : block };
}

function typedDataTerms({ domain, message }) {
  return {
    network: `eip155:${domain.chainId}`,
    asset: (message.permitted?.token ?? domain.verifyingContract).toLowerCase(),
    amount: `${message.permitted?.amount ?? message.value}`,
    payTo: (message.witness?.to ?? message.to).toLowerCase(),
  };
}

async function ownerOf(tokenAccount: string, mint: string): Promise<string | undefined> {
  for (const owner of SOLANA_OWNERS) {
    const seeds = [owner, TOKEN_PROGRAM, mint].map((seed) => getAddressEncoder().encode(seed as Address));
    const [derived] = await getProgramDerivedAddress({ programAddress: TOKEN_ACCOUNT_PROGRAM, seeds });
    if (derived === tokenAccount) return owner;
  }
  return undefined;
}

async function transactionTerms({ messageBytes }) {
  const { staticAccounts, instructions } = getCompiledTransactionMessageDecoder().decode(messageBytes);
  const transfer = instructions.find(
    ({ programAddressIndex }) => staticAccounts[programAddressIndex] === TOKEN_PROGRAM,
  );
  const [, asset, destination] = transfer.accountIndices.map((index) => staticAccounts[index]);
  const amount = `${getU64Decoder().decode(transfer.data, 1)}`;
  return { network: SOLANA, asset, amount, payTo: await ownerOf(destination, asset) };
}

/** A client with no limits of its own. `signed` gets the terms of each signature. */
export async function recordingPayer(rpcUrl: string) {
  const signed: Record<string, string | undefined>[] = [];
  const account = privateKeyToAccount(`0x${"11".repeat(32)}`);
  const evm = {
    address: account.address,
    async signTypedData(data) {
      const signature = await account.signTypedData(data);
      signed.push(typedDataTerms(data));
      return signature;
    },
  };
  const keyPair = await createKeyPairSignerFromPrivateKeyBytes(new Uint8Array(32).fill(7));
  const solana = {
    address: keyPair.address,
    async signTransactions(transactions) {
      signed.push(await transactionTerms(transactions[0]));
      return keyPair.signTransactions(transactions);
    },
  };
  const payer = new x402Client()
    .register("eip155:*", new ExactEvmScheme(evm))
    .register("eip155:*", new UptoEvmScheme(evm))
    .register(SOLANA, new ExactSvmScheme(solana, { rpcUrl }))
    .registerV1("base", new ExactEvmSchemeV1(evm))
    .registerV1("solana", new ExactSvmSchemeV1(solana, { rpcUrl }));
  payer.setSpendControls(false);
  return { payer, signed };
}
