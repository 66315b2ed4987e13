// The command `doctor`. Each check needs the ones before it, so the first that fails ends the visit.

import type { Status } from "../../schemas/api/status.ts";
import { type JsonObject, objectOf, tryParseJson } from "../../schemas/basics/json.ts";
import { MINUTE, SECOND } from "../../schemas/basics/time-units.ts";
import type { Wallet } from "../../schemas/wallets/wallet.ts";
import { type Client, type ClientOptions, causeMessage, createClient, resolveServer } from "../client.ts";
import { readList } from "../commands/list.ts";
import { type OutputOptions, printResult } from "../commands/output.ts";
import { readSettings } from "../settings.ts";
import { printable } from "../terminal.ts";
import { clockFinding, type Finding, note, ok, problem, queueFinding, sideFindings } from "./findings.ts";

const PATIENCE_MS = 10 * SECOND;
const MAX_NODE_LAG_MS = 10 * MINUTE;

async function checkNode(network: string, url: string): Promise<Finding> {
  const { openChainReader } = await import("../../worker/chain/index.ts");
  const reader = await openChainReader(network, url, [], 10);
  try {
    const lagMs = Date.now() - (await reader.tip()).head.time * SECOND;
    if (lagMs <= MAX_NODE_LAG_MS) return ok("nodes", `${network} answers`);
    return problem(
      "nodes",
      `the newest block of ${network} is ${Math.round(lagMs / MINUTE)} min old`,
      "use a node that is in sync",
    );
  } catch (error) {
    return problem("nodes", `${network}: ${reader.describeError(error)}`, "correct its URL in TOLLBOOK_RPC_URLS");
  } finally {
    reader.close();
  }
}

async function checkNodes(client: Client): Promise<Finding[]> {
  const { items: wallets } = await readList<Wallet>(client, "/v1/wallets", {}, { all: true });
  const stalled = wallets.filter((wallet) => wallet.problem !== null);
  const findings = stalled.map((wallet) =>
    problem("nodes", `wallet ${wallet.address}: ${wallet.problem}`, "check the worker's TOLLBOOK_RPC_URLS"),
  );
  const urls =
    readSettings({ TOLLBOOK_RPC_URLS: process.env.TOLLBOOK_RPC_URLS }).TOLLBOOK_RPC_URLS ?? new Map<string, string>();
  if (urls.size === 0)
    findings.push(
      note("nodes", "none was checked", "to check the worker's nodes, run this with its TOLLBOOK_RPC_URLS"),
    );
  return [...findings, ...(await Promise.all([...urls].map(([network, url]) => checkNode(network, url))))];
}

async function* examine(options: ClientOptions): AsyncGenerator<Finding> {
  const key = (options.key ?? process.env.TOLLBOOK_API_KEY)?.trim();
  const { urlOf, authorization } = resolveServer({ ...options, key: key || "none" });

  async function get(path: string): Promise<{ status: number; body: JsonObject }> {
    const response = await fetch(urlOf(path), {
      headers: { authorization },
      redirect: "manual",
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    return { status: response.status, body: objectOf(tryParseJson(await response.text())) };
  }

  const address = urlOf("/").href;
  const alive = await get("/healthz").then(({ body }) => body.status === "ok" || "it is not Tollbook", causeMessage);
  if (alive !== true)
    return yield problem("address", `${address}: ${alive}`, "start `tollbook serve`, or set TOLLBOOK_URL");
  yield ok("address", `Tollbook answers at ${address}`);
  const ready = await get("/readyz");
  if (ready.status !== 200)
    return yield problem(
      "store",
      `${objectOf(ready.body.error).message}`,
      "start it, and check its URL in the server's settings",
    );
  yield ok("store", "it answers");
  if (!key)
    return yield problem("key", "none was given", "set TOLLBOOK_API_KEY; the server's first start printed the owner's");
  const me = await get("/v1/me");
  const refusal = `${objectOf(me.body.error).message}`;
  if (me.status === 403)
    return yield problem(
      "role",
      refusal,
      "a seller may keep this key; a buyer, and the other checks, need `tollbook keys create --role agent`",
    );
  if (me.status !== 200)
    return yield problem(
      "key",
      refusal,
      "make another with `tollbook keys create`, or start the server with a new TOLLBOOK_OWNER_KEY",
    );
  yield ok("key", `it is of the project ${me.body.project}`);
  const binding = me.body.agentId ? `, bound to the agent ${me.body.agentId}` : "";
  const limit = me.body.role === "viewer" ? "; it only reads, so a buyer or a seller needs another key" : "";
  yield ok("role", `${me.body.role}${binding}${limit}`);

  const client = createClient(options, PATIENCE_MS);
  const askedAt = Date.now();
  const status = await client.request<Status>("GET", "/v1/status");
  yield* [
    clockFinding(status, askedAt, Date.now()),
    queueFinding(status),
    ...sideFindings("buyer", status),
    ...sideFindings("seller", status),
  ];
  yield* await checkNodes(client);
}

export async function doctor(options: ClientOptions & OutputOptions): Promise<void> {
  const findings: Finding[] = [];
  for await (const finding of examine(options)) findings.push(finding);
  const linesOf = ({ level, check, found, fix }: Finding): string[] => [
    `${level.padEnd(8)}${check.padEnd(8)}${found}`,
    ...(fix ? [`${" ".repeat(16)}${fix}`] : []),
  ];
  await printResult(options, { findings }, () => findings.flatMap(linesOf).map(printable).join("\n"));
  if (findings.some(({ level }) => level === "problem")) process.exitCode = 1;
}
