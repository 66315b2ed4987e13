// Signs that a policy was mistyped, and so matches nothing. None is a reason to refuse it, because a network or a form
// of address may be newer than Tollbook.
import { isKnownNetwork, networkId } from "../money/networks.ts";
import type { Policy } from "./policy.ts";

/** What is wrong with the form of the network and the recipient, each as a clause. */
export function doubtsAbout({ network, payTo }: Partial<Pick<Policy, "network" | "payTo">>): string[] {
  const id = network == null ? "" : networkId(network);
  const doubts: string[] = [];
  if (id !== "" && !isKnownNetwork(id))
    doubts.push(`the network ${id} is not known; check its spelling, or give its CAIP-2 id`);
  if (payTo != null && !couldBeAddress(payTo, id))
    doubts.push(`the recipient ${payTo} does not look like an address${id === "" ? "" : ` on ${id}`}`);
  return doubts;
}

function couldBeAddress(address: string, network: string): boolean {
  if (network.startsWith("eip155:")) return /^0x[\da-f]{40}$/i.test(address);
  if (network.startsWith("solana:")) return /^[1-9A-HJ-NP-Za-km-z]{32,44}$/.test(address);
  // Aptos, Sui and Starknet have 32 bytes, whose leading zeros may be left out.
  if (/^0x/i.test(address)) return /^0x([\da-f]{40}|[\da-f]{60,64})$/i.test(address);
  // Hedera numbers its accounts. Every other chain has long addresses with no space or dot.
  return /^(\d+\.\d+\.\d+|[\w:+/=-]{25,})$/.test(address);
}

/** The fields that payments can be looked up by, to see whether any has had the policy's value. */
export const searchableFieldsOf = (
  policy: Policy,
): [field: "host" | "endpoint" | "payTo" | "agentId", value: string][] =>
  (["host", "endpoint", "payTo", "agentId"] as const).flatMap((field) => {
    const value = policy[field];
    return value === null || value.startsWith("*") ? [] : [[field, value]];
  });
