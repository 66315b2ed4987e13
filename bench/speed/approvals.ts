// What agents that wait for a person cost the advice of others.
import { MAX_APPROVAL_WAIT_MS } from "../../schemas/budgets/approval.ts";
import { type Connection, expect, openConnection, setBudget } from "./connection.ts";
import { inTurns } from "./ingest.ts";
import { advice, answerRate } from "./load.ts";
import { formatInteger, type ReportRow } from "./report.ts";
import { type Server, withNewTollbook } from "./servers.ts";
import { endpointAt, offerAt } from "./traffic.ts";

const WAITING_AGENTS = 1000;
const TURN_SECONDS = 2;

async function askForApprovals(server: Server): Promise<string[]> {
  await setBudget(server.url, "tags/kind/dear", { approveAboveUsd: "0" });
  const connection = await openConnection(server.url);
  const ids: string[] = [];
  while (ids.length < WAITING_AGENTS) {
    const [agentId, tags] = [`waiting-${ids.length}`, { kind: "dear" }];
    const question = { endpoint: endpointAt(0), offers: [offerAt(0)], agentId, holdId: agentId, tags };
    await expect(200, connection, "/v1/advice", JSON.stringify(question));
    ids.push(JSON.parse(connection.lastBody()).approval.id);
  }
  connection.close();
  return ids;
}

async function rateWhileWaitingFor(ids: string[], { url }: Server): Promise<number> {
  const waiting: Connection[] = [];
  let answered = 0;
  for (const id of ids) {
    const connection = await openConnection(url);
    waiting.push(connection);
    connection.send(`/v1/approvals/${id}?waitMs=${MAX_APPROVAL_WAIT_MS}`).then(
      () => answered++,
      () => answered++,
    );
  }
  // This lets the server take in the connections that have just opened or closed.
  await answerRate(url, advice, TURN_SECONDS / 4);
  const rate = await answerRate(url, advice, TURN_SECONDS);
  if (answered > 0) throw new Error(`${answered} agents did not wait`);
  for (const connection of waiting) connection.close();
  return rate;
}

export async function* approvals(): AsyncGenerator<ReportRow> {
  const [alone = 0, beside = 0] = await withNewTollbook(async (server) => {
    const ids = await askForApprovals(server);
    return inTurns(
      () => rateWhileWaitingFor([], server),
      () => rateWhileWaitingFor(ids, server),
    );
  });
  yield {
    what: `advice beside ${formatInteger(WAITING_AGENTS)} agents that wait for a person`,
    measured: `${formatInteger(beside)} requests/s`,
    baseline: `with none waiting: ${formatInteger(alone)}`,
    figure: beside / alone,
    goal: { least: 0.9, unit: "×" },
  };
}
