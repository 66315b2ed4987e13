// The command `feedback`: a seller's or an agent's record in the form of ERC-8004 or ARC-8004. Nothing is signed or sent.
import { isAddress, keccak256, stringToBytes } from "viem";
import type { Insight } from "../../schemas/api/api-types.ts";
import type { Agent } from "../../schemas/payments/agent.ts";
import type { Payment } from "../../schemas/payments/payment.ts";
import {
  type Client,
  type ClientOptions,
  createClient,
  encodePathSegment,
  NotFoundError,
  type Query,
} from "../client.ts";
import { readList } from "../commands/list.ts";
import { printResult } from "../commands/output.ts";
import { UsageError } from "../usage-error.ts";

interface Options extends ClientOptions {
  format: "erc8004" | "arc8004";
  /** The rated party's id in the identity registry. */
  id: string;
  registry?: string;
}

interface Rating {
  /** From 0 to 1. */
  score: number;
  tag: string;
  comment: string;
  endpoint: string;
  /** The newest charged payment between the two parties. */
  proof: Payment;
  /** The address that gives the feedback: the payer for a seller, and the recipient for an agent. */
  client: string;
}

async function findProof(client: Client, filters: Query[], isUsable: (payment: Payment) => boolean): Promise<Payment> {
  for (const filter of filters) {
    const { items } = await readList<Payment>(client, "/v1/payments", { ...filter, trusted: true }, { limit: 1000 });
    const proof = items.find(
      (each) =>
        each.charged === "yes" && !each.voided && each.transaction && each.payer && each.payTo && isUsable(each),
    );
    if (proof) return proof;
  }
  throw new NotFoundError(
    "there is no charged payment of the last 30 days, with its payer and transaction on a suitable chain, to give as proof",
  );
}

async function rateSeller(client: Client, url: string, isUsable: (payment: Payment) => boolean): Promise<Rating> {
  const { endpoint, testnet, successRate, interactionCount, outcomes } = await client.request<Insight>(
    "GET",
    "/v1/insights",
    { query: { endpoint: url } },
  );
  const proof = await findProof(client, [{ endpoint, testnet, side: "buyer" }], isUsable);
  const comment = `${outcomes.delivered} of ${interactionCount} payments in 30 days were delivered.`;
  return { score: successRate ?? 0, tag: "successRate", comment, endpoint, proof, client: proof.payer as string };
}

async function rateAgent(client: Client, id: string, isUsable: (payment: Payment) => boolean): Promise<Rating> {
  const { reputation } = await client.request<Agent>("GET", `/v1/agents/${encodePathSegment(id)}`);
  const { testnet, score, parts } = reputation;
  const proof = await findProof(
    client,
    [
      { agentId: id, testnet },
      { payer: id, testnet },
    ],
    isUsable,
  );
  return { score, tag: "starred", comment: parts.payer.message, endpoint: "", proof, client: proof.payTo as string };
}

function erc8004Of({ score, tag, comment, endpoint, proof, client }: Rating, { id, registry = "" }: Options): object {
  const [namespace, chainId] = registry.split(":");
  const onChain = {
    agentId: Number(id),
    value: Math.round(score * 10_000),
    valueDecimals: 2,
    tag1: tag,
    tag2: "month",
    endpoint,
  };
  const feedbackFile = JSON.stringify({
    agentRegistry: registry,
    clientAddress: `${namespace}:${chainId}:${client}`,
    createdAt: new Date().toISOString(),
    ...onChain,
    comment,
    proofOfPayment: {
      fromAddress: proof.payer,
      toAddress: proof.payTo,
      chainId: proof.network?.split(":")[1],
      txHash: proof.transaction,
    },
  });
  // The file is given as text, because the hash is of its exact bytes.
  return {
    giveFeedback: { ...onChain, feedbackURI: "", feedbackHash: keccak256(stringToBytes(feedbackFile)) },
    feedbackFile,
  };
}

function arc8004Of({ score, comment, proof, client }: Rating, { id }: Options): object {
  return {
    agentId: id,
    clientAddress: client,
    overallScore: 1 + Math.round(score * 4),
    paymentHash: proof.transaction,
    feedback: { comment },
  };
}

export async function feedback(subject: "seller" | "agent", name: string, options: Options): Promise<void> {
  const isErc = options.format === "erc8004";
  const [, registryAddress = ""] = /^eip155:\d+:(.*)$/.exec(options.registry ?? "") ?? [];
  if (isErc && !isAddress(registryAddress, { strict: false }))
    throw new UsageError("--registry must name the identity registry, as in eip155:8453:0x…");
  if (isErc && !/^\d{1,15}$/.test(options.id)) throw new UsageError("--id must be the party's number in that registry");
  const isUsable = ({ network }: Payment): boolean => !isErc || (network?.startsWith("eip155:") ?? false);
  const rating = await (subject === "seller" ? rateSeller : rateAgent)(createClient(options), name, isUsable);
  await printResult({ json: true }, (isErc ? erc8004Of : arc8004Of)(rating, options), () => "");
}
