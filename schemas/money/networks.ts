import table from "./assets.json" with { type: "json" };
import { TEST_CHAIN_IDS } from "./test-chain-ids.ts";

const SOLANA = "solana:5eykt4UsFv8P8NJdTREpY1vzqKqZKvdp";

const MORE_ALIASES = {
  "ethereum-sepolia": "eip155:11155111",
  arbitrum: "eip155:42161",
  "arbitrum-one": "eip155:42161",
  "arbitrum-sepolia": "eip155:421614",
  optimism: "eip155:10",
  "optimism-sepolia": "eip155:11155420",
  "bsc-testnet": "eip155:97",
  "bnb-testnet": "eip155:97",
  "celo-sepolia": "eip155:11142220",
  "solana-mainnet-beta": SOLANA,
  // The whole genesis hash, which CAIP-2 cuts to 32 characters.
  "solana:5eykt4UsFv8P8NJdTREpY1vzqKqZKvdpKuc147dw2N9d": SOLANA,
  "solana:EtWTRABZaYq6iMfeYKouRu166VU2xqa1wcaWoxPkrZBG": "solana:EtWTRABZaYq6iMfeYKouRu166VU2xqa1",
  "starknet:0x534e5f4d41494e": "starknet:SN_MAIN",
  "starknet:0x534e5f5345504f4c4941": "starknet:SN_SEPOLIA",
  algorand: "algorand:wGHE2Pwdvd7S12BL5FaOP20EGYesN73k",
  "algorand-testnet": "algorand:SGO1GKSzyE7IEPItTxCByw9x8FmnrCDe",
  tempo: "eip155:4217",
  "tempo-testnet": "eip155:42431",
  "tempo-moderato": "eip155:42431",
  "bnb-smart-chain": "eip155:56",
  plasma: "eip155:9745",
  bitcoin: "bip122:000000000019d6689c085ae165831e93",
  lightning: "lightning",
  aptos: "aptos:1",
  hedera: "hedera:mainnet",
  starknet: "starknet:SN_MAIN",
};

const TEST_IDS = new Set([...TEST_CHAIN_IDS.map((id) => `eip155:${id}`), "tron:0xcd8690dc", "ton:-3", "xrpl:1"]);
const TEST_NAME =
  /testnet|devnet|sepolia|goerli|holesky|previewnet|futurenet|localnet|regtest|simnet|(?:^|[\W_])(?:test|amoy|fuji|mumbai|alfajores|hoodi|nile|shasta|signet|preprod|localhost|anvil|hardhat)(?:$|[\W_])/i;

const spellingKey = (name: string): string => name.toLowerCase().replace(/[\s_:-]+/g, "-");

const KNOWN = new Map([
  ...table.assets.map(({ network }) => [spellingKey(network), network] as const),
  ...Object.entries({ ...table.networkAliases, ...MORE_ALIASES }).map(([name, id]) => [spellingKey(name), id] as const),
]);

/** A network's CAIP-2 id where one is known, else its name as given. */
export function networkId(name: string): string {
  const trimmed = name.trim();
  const chainId = /^(?:eip155:)?(\d{1,32}|0x[\da-f]{1,16})$/i.exec(trimmed)?.[1];
  if (chainId) return `eip155:${BigInt(chainId)}`;
  const key = spellingKey(trimmed);
  return KNOWN.get(key) ?? KNOWN.get(key.replace(/-mainnet$/, "")) ?? trimmed;
}

/** Whether what `networkId` gave is a CAIP-2 id or a name in the table, and not a name that it passed through. */
export const isKnownNetwork = (id: string): boolean => id.includes(":") || KNOWN.has(spellingKey(id));

/** Whether the id or name alone shows a test network. */
export function isTestNetwork(network: string): boolean {
  return TEST_IDS.has(network) || TEST_NAME.test(network);
}
