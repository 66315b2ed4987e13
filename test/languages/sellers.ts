// Two official x402 sellers over https, and an agent that `tollbook run` holds to a budget between them.
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { type SecureContext, TLSSocket } from "node:tls";
import { type Settings, spawnTollbook } from "../../examples/economy/process.ts";
import { createWallet, type Wallet } from "../../examples/economy/wallet.ts";
import { createAuthority } from "../../proxy/run/authority.ts";
import type { Market } from "../harness/market.ts";
import { newId } from "../harness/past-payments.ts";

export interface HttpsSellers {
  /** Paid URLs on two hosts. The first costs $0.01 and the second $0.02, and each answers `sunny`. */
  urls: [string, string];
  /** The sellers' certificate authority, as a PEM file. */
  rootsFile: string;
  /** Serves a plain port on loopback over https, and gives its origin. */
  overHttps(port: number, host?: string): Promise<string>;
}

export interface Run {
  agentId: string;
  wallet: Wallet;
  code: number | null;
  stdout: string;
  stderr: string;
}

/** Everything closes with the market. Each of `hosts` must lead to loopback. */
export async function startHttpsSellers(
  market: Market,
  hosts: [string, string] = ["localhost", "127.0.0.1"],
): Promise<HttpsSellers> {
  const authority = await createAuthority();
  const folder = mkdtempSync(join(tmpdir(), "tollbook-sellers-"));
  market.own({ close: async () => rmSync(folder, { recursive: true }) });
  const rootsFile = join(folder, "roots.pem");
  writeFileSync(rootsFile, authority.certificate);

  async function overHttps(port: number, host = hosts[0]): Promise<string> {
    const secureContext: SecureContext = await authority.contextFor([host]);
    const server = createServer((socket) => {
      const client = new TLSSocket(socket, { isServer: true, secureContext });
      pipeline(client, connect(port, "127.0.0.1"), client, () => {});
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    market.own({ close: async () => server.close() });
    return `https://${host}:${(server.address() as AddressInfo).port}`;
  }

  async function sell(host: string, price: string): Promise<string> {
    const routes = { "/weather": { price, serve: () => ({ status: 200, body: "sunny" }) } };
    const { port } = await market.seller({ routes, tollbook: undefined });
    return `${await overHttps(port, host)}/weather`;
  }

  return { urls: await Promise.all([sell(hosts[0], "$0.01"), sell(hosts[1], "$0.02")]), rootsFile, overHttps };
}

/** Runs `command` as a new agent that can afford each seller once. Its funded key is in `WALLET_KEY`. */
export async function runWithBudget(
  { server, token }: Market,
  { rootsFile }: HttpsSellers,
  command: string[],
  settings: Settings = {},
): Promise<Run> {
  const [agentId, wallet] = [`agent-${newId()}`, createWallet(token)];
  const budget = await server.request("PUT", `/v1/budgets/${agentId}`, { body: { totalUsd: "0.03" } });
  if (budget.status !== 200) throw new Error(`The budget was refused: ${JSON.stringify(budget.body)}`);
  const child = spawnTollbook(["run", "--agent", agentId, "--", ...command], {
    TOLLBOOK_URL: server.url,
    TOLLBOOK_API_KEY: server.apiKey,
    WALLET_KEY: wallet.privateKey,
    SSL_CERT_FILE: rootsFile,
    // The machine's own proxy is no way to loopback.
    NO_PROXY: "*",
    no_proxy: "*",
    ...settings,
  });
  const { code } = await child.exited;
  return { agentId, wallet, code, stdout: child.stdout(), stderr: child.stderr() };
}
