// An EIP-3009 token in memory, standing where Base Sepolia's USDC would. Its balances are the truth that Tollbook's
// books are held against.
import type { FacilitatorEvmSigner } from "@x402/evm";
import {
  type Address,
  decodeFunctionData,
  encodeAbiParameters,
  encodeEventTopics,
  encodeFunctionResult,
  formatUnits,
  type Hex,
  isAddressEqual,
  keccak256,
  type Log,
  parseAbi,
  parseUnits,
  toHex,
  verifyTypedData,
} from "viem";
import { generatePrivateKey, privateKeyToAddress } from "viem/accounts";

export const NETWORK = "eip155:84532";
export const USDC: Address = "0x036CbD53842c5426634e7929541eC2318f3dCF7e";
const DECIMALS = 6;

const abi = parseAbi([
  "function name() view returns (string)",
  "function version() view returns (string)",
  "function balanceOf(address owner) view returns (uint256)",
  "function authorizationState(address payer, bytes32 nonce) view returns (bool)",
  "event Transfer(address indexed from, address indexed to, uint256 value)",
]);

type Authorization = [from: Address, to: Address, value: bigint, validAfter: bigint, validBefore: bigint, nonce: Hex];

export interface Token {
  /** The chain as a facilitator sees it. */
  signer: FacilitatorEvmSigner;
  balanceOf(owner: Address): bigint;
  mint(owner: Address, units: bigint): void;
}

export const toUsd = (units: bigint): string => formatUnits(units, DECIMALS);
export const toUnits = (usd: string): bigint => parseUnits(usd, DECIMALS);
export const newAddress = (): Address => privateKeyToAddress(generatePrivateKey());

export function createToken(): Token {
  const balances = new Map<string, bigint>();
  /** By transaction hash, which is made from the payer and the nonce: so it also tells which nonces are used. */
  const transfers = new Map<Hex, Log>();
  const relayer = newAddress();

  const balanceOf = (owner: Address): bigint => balances.get(owner.toLowerCase()) ?? 0n;
  const add = (owner: Address, units: bigint): void => void balances.set(owner.toLowerCase(), balanceOf(owner) + units);
  const hashOf = (payer: Address, nonce: Hex): Hex => keccak256(toHex(`${payer}${nonce}`.toLowerCase()));

  // Signatures and validity times are the official facilitator's to check; it does so before it calls the token.
  function simulate([from, , value, , , nonce]: Authorization): void {
    if (transfers.has(hashOf(from, nonce))) throw new Error("reverted: authorization is used or canceled");
    if (balanceOf(from) < value) throw new Error("reverted: transfer amount exceeds balance");
  }

  function transfer(authorization: Authorization): Hex {
    simulate(authorization);
    const [from, to, value, , , nonce] = authorization;
    add(from, -value);
    add(to, value);
    const hash = hashOf(from, nonce);
    const topics = encodeEventTopics({ abi, eventName: "Transfer", args: { from, to } });
    transfers.set(hash, { address: USDC, topics, data: encodeAbiParameters([{ type: "uint256" }], [value]) } as Log);
    return hash;
  }

  function read(functionName: string, args: readonly unknown[] = []): unknown {
    switch (functionName) {
      case "name":
        return "USDC";
      case "version":
        return "2";
      case "balanceOf":
        return balanceOf(args[0] as Address);
      case "authorizationState":
        return transfers.has(hashOf(args[0] as Address, args[1] as Hex));
      case "transferWithAuthorization":
        return simulate(args as Authorization);
      // Multicall3, through which the facilitator finds out why a simulation failed.
      case "tryAggregate":
        return (args[1] as { callData: Hex }[]).map(({ callData }) => {
          const call = decodeFunctionData({ abi, data: callData });
          const result = read(call.functionName, call.args) as string | bigint | boolean;
          return { success: true, returnData: encodeFunctionResult({ abi, functionName: call.functionName, result }) };
        });
      default:
        throw new Error(`The in-memory token has no function ${functionName}`);
    }
  }

  const signer: FacilitatorEvmSigner = {
    getAddresses: () => [relayer],
    getCode: async ({ address }) => (isAddressEqual(address, USDC) ? "0xfe" : undefined),
    verifyTypedData: (message) => verifyTypedData(message as Parameters<typeof verifyTypedData>[0]),
    readContract: async ({ functionName, args }) => read(functionName, args),
    async writeContract({ functionName, args }) {
      if (functionName === "transferWithAuthorization") return transfer(args as Authorization);
      throw new Error(`The in-memory token has no function ${functionName}`);
    },
    sendTransaction: () => Promise.reject(new Error("The in-memory token takes no raw transactions")),
    async waitForTransactionReceipt({ hash }) {
      const log = transfers.get(hash);
      return log ? { status: "success", logs: [log] } : { status: "reverted" };
    },
  };

  return { signer, balanceOf, mint: add };
}
