// What each setting means, for `--help` and the reference. The type makes a setting without an entry a compile error.
import type { Settings } from "./settings.ts";

export const SETTINGS_HELP: Record<keyof Settings, string> = {
  TOLLBOOK_HOST: "the address to listen on (default: 127.0.0.1)",
  TOLLBOOK_PORT: "the port; 0 takes any free one (default: 8787)",
  TOLLBOOK_PUBLIC_URL: "where people open the dashboard, for the links in alerts (default: the address it listens on)",
  TOLLBOOK_OWNER_KEY: "the owner's key, which replaces a stored one (default: made and shown at the first start)",
  TOLLBOOK_DATA_DIR: "the embedded store's folder (default: .tollbook)",
  TOLLBOOK_CLICKHOUSE_URL: "a ClickHouse server to use instead, as http://user:password@host:8123/database",
  TOLLBOOK_CLICKHOUSE_CLUSTER: "the cluster to keep a replica on each node of",
  TOLLBOOK_QUERY_MIB: "how much memory ClickHouse may use for one list or summary (default: 1024)",
  TOLLBOOK_REDIS_URL: "a Redis to queue events in, as redis:// or rediss://",
  TOLLBOOK_QUEUE_MIB: "how much may wait in the queue before ingest answers 429 (default: 1024)",
  TOLLBOOK_WORKER_PORT: "where a worker by itself serves its health and metrics (default: nowhere)",
  TOLLBOOK_RETENTION_DAYS: "delete payments and events after this many days (default: never)",
  TOLLBOOK_RATE_LIMIT: "requests a second for one key on one collector (default: 200000)",
  TOLLBOOK_PUBLIC_RATE_LIMIT: "the same for a public key (default: 1000)",
  TOLLBOOK_ASSETS: "further tokens, as a JSON list of { network, asset, symbol, decimals, usdPegged, testnet? }",
  TOLLBOOK_RPC_URLS: "a node for each chain to check, as network=URL, comma-separated (default: no chain is asked)",
  TOLLBOOK_RPC_RATE: "the most requests a second to one node (default: 50)",
  TOLLBOOK_WEBHOOK_HOSTS: "hosts that webhooks may reach although they are loopback or private, comma-separated",
  TOLLBOOK_ROUTE_TEMPLATES: "families of paths for advice, as https://api.example.com/city/:name, comma-separated",
  TOLLBOOK_THRESHOLDS: "changes to the thresholds of advice, as JSON",
};

export function settingsHelp(): string {
  const lines = Object.entries(SETTINGS_HELP).map(([name, meaning]) => `  ${name.padEnd(29)}${meaning}`);
  return `\nSettings, as environment variables:\n${lines.join("\n")}`;
}
