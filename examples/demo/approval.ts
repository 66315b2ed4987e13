// One dear call, from the request for approval to the paid answer. The demo plays the owner too.
import { setTimeout as sleep } from "node:timers/promises";
import { createTollbook } from "@tollbook/sdk";
import type { Approval } from "../../schemas/budgets/approval.ts";
import { startSeller } from "../economy/seller.ts";
import type { Token } from "../economy/token.ts";
import { createWallet } from "../economy/wallet.ts";
import type { Server } from "./server.ts";

const AGENT_ID = "with-approval";
const APPROVE_ABOVE_USD = "0.1";
const PATIENCE_MS = 30_000;

/** The approval at one moment, with what had left the wallet by then. */
interface Step {
  approval: Approval;
  spentUsd: string;
}

export interface ApprovedCall {
  approveAboveUsd: string;
  asked: Step;
  decided: Approval;
  paid: Step;
  answer: string;
}

async function firstPending(server: Server): Promise<Approval> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(50)) {
    const query = { agentId: AGENT_ID, status: "pending" };
    const [approval] = (await server.get<{ items: Approval[] }>("/v1/approvals", query)).items;
    if (approval) return approval;
  }
  throw new Error("The dear call asked for no approval.");
}

export async function buyWithApproval(server: Server, token: Token, facilitatorUrl: string): Promise<ApprovedCall> {
  const report = { price: "$0.50", serve: () => ({ status: 200, body: "The market in 40 pages" }) };
  const seller = await startSeller({ facilitatorUrl, framework: "hono", routes: { "/report": report } });
  await server.send("PUT", `/v1/budgets/${AGENT_ID}`, { approveAboveUsd: APPROVE_ABOVE_USD });

  const wallet = createWallet(token);
  const tollbook = createTollbook({
    url: server.url,
    apiKey: server.apiKey,
    agentId: AGENT_ID,
    adviceTimeoutMs: 5000,
    approvalTimeoutMs: PATIENCE_MS,
  });

  async function approveAsOwner(): Promise<Pick<ApprovedCall, "asked" | "decided">> {
    const asked = { approval: await firstPending(server), spentUsd: wallet.spentUsd() };
    const path = `/v1/approvals/${asked.approval.id}/decision`;
    return { asked, decided: await server.send<Approval>("POST", path, { approve: true, note: "Worth it, once" }) };
  }

  const payFetch = tollbook.wrapFetch(fetch, wallet.pay);
  const [response, { asked, decided }] = await Promise.all([payFetch(`${seller.url}/report`), approveAsOwner()]);
  const answer = await response.text();
  await tollbook.close();
  const paid = { approval: await server.get<Approval>(`/v1/approvals/${decided.id}`, {}), spentUsd: wallet.spentUsd() };
  return { approveAboveUsd: APPROVE_ABOVE_USD, asked, decided, paid, answer };
}
