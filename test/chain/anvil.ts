// A local chain with Base Sepolia's id, and an EIP-3009 token where its USDC would be.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { type FacilitatorEvmSigner, PERMIT2_ADDRESS } from "@x402/evm";
import {
  type Address,
  createTestClient,
  defineChain,
  type Hex,
  http,
  parseEther,
  parseSignature,
  publicActions,
  walletActions,
} from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { spawnNode } from "../../examples/economy/process.ts";
import { USDC } from "../../examples/economy/token.ts";
import { EIP_3009 } from "../../worker/chain/evm/rpc.ts";
import { clockOffsetMs } from "../harness/clock.ts";

const require = createRequire(import.meta.url);
const domain = { name: "USDC", version: "2", chainId: 84532, verifyingContract: USDC };
const fields = (list: string) =>
  list.split(",").map((field) => ({ type: field.split(" ")[0] ?? "", name: field.split(" ")[1] ?? "" }));
const types = {
  TransferWithAuthorization: fields(
    "address from,address to,uint256 value,uint256 validAfter,uint256 validBefore,bytes32 nonce",
  ),
  CancelAuthorization: fields("address authorizer,bytes32 nonce"),
};

function compileContracts() {
  const sources = { token: { content: readFileSync(new URL("Token.sol", import.meta.url), "utf8") } };
  const outputSelection = { "*": { "*": ["abi", "evm.deployedBytecode.object"] } };
  const settings = { viaIR: true, optimizer: { enabled: true }, evmVersion: "cancun", outputSelection };
  const output = JSON.parse(require("solc").compile(JSON.stringify({ language: "Solidity", sources, settings })));
  if (!output.contracts) throw new Error(JSON.stringify(output.errors));
  const contract = (name: string) => {
    const { abi, evm } = output.contracts.token[name];
    return { abi, bytecode: `0x${evm.deployedBytecode.object}` as Hex };
  };
  return { token: contract("Token"), permit2: contract("Permit2") };
}

export async function startAnvil() {
  const options = ["--host", "127.0.0.1", "--port", "0", "--chain-id", `${domain.chainId}`, "--accounts", "1"];
  if (clockOffsetMs() !== 0) options.push("--timestamp", `${Math.ceil(Date.now() / 1000)}`);
  const child = spawnNode([require.resolve("@foundry-rs/anvil/bin.mjs"), ...options]);
  const { token, permit2 } = compileContracts();
  const url = `http://${(await child.waitForOutput(/Listening on (\S+)\s/))[1]}`;
  const account = privateKeyToAccount(generatePrivateKey());
  const nativeCurrency = { name: "Ether", symbol: "ETH", decimals: 18 };
  const chain = defineChain({
    id: domain.chainId,
    name: "anvil",
    nativeCurrency,
    rpcUrls: { default: { http: [url] } },
  });
  const client = createTestClient({ mode: "anvil", account, chain, transport: http(url), pollingInterval: 10 })
    .extend(publicActions)
    .extend(walletActions);
  await client.setBalance({ address: account.address, value: parseEther("100") });
  await client.setCode({ address: USDC, bytecode: token.bytecode });
  await client.setCode({ address: PERMIT2_ADDRESS, bytecode: permit2.bytecode });

  // One account sends everything, so its transactions take turns.
  let last: Promise<unknown> = Promise.resolve();
  function write(call: object): Promise<Hex> {
    const mined = last.then(async () => {
      const hash = await client.writeContract(call as never);
      await client.waitForTransactionReceipt({ hash });
      return hash;
    });
    last = mined.catch(() => {});
    return mined;
  }
  const call = (functionName: string, args: unknown[]) => write({ address: USDC, abi: token.abi, functionName, args });

  async function signed(key: Hex, primaryType: keyof typeof types, message: Record<string, unknown>) {
    const { v, r, s } = parseSignature(
      await privateKeyToAccount(key).signTypedData({ domain, types, primaryType, message }),
    );
    return [...types[primaryType].map(({ name }) => message[name]), Number(v), r, s];
  }

  const signer: FacilitatorEvmSigner = {
    getAddresses: () => [account.address],
    getCode: (query) => client.getCode(query),
    readContract: (query) => client.readContract(query as never),
    verifyTypedData: (message) => client.verifyTypedData(message as never),
    writeContract: write,
    sendTransaction: (transaction) => client.sendTransaction(transaction),
    waitForTransactionReceipt: (query) => client.waitForTransactionReceipt(query),
  };

  return {
    url,
    client,
    signer,
    mint: (owner: Address, units: bigint) => call("mint", [owner, units]),
    transfer: async (key: Hex, authorization: Record<string, unknown>) =>
      call("transferWithAuthorization", await signed(key, "TransferWithAuthorization", authorization)),
    cancel: async (key: Hex, authorizer: Address, nonce: Hex) =>
      call("cancelAuthorization", await signed(key, "CancelAuthorization", { authorizer, nonce })),
    settlePermit: (
      { from, witness, nonce }: { from: Address; witness: { to: Address }; nonce: string },
      units: bigint,
    ) =>
      write({
        address: PERMIT2_ADDRESS,
        abi: permit2.abi,
        functionName: "settle",
        args: [USDC, from, witness.to, units, BigInt(nonce)],
      }),
    transfers: () =>
      client.getContractEvents({ address: USDC, abi: EIP_3009, eventName: "Transfer", fromBlock: 0n, strict: true }),
    close: () => child.kill(),
  };
}
