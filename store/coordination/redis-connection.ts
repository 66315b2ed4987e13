// Connections to Redis, which come back by themselves after an outage of any length.
import { isIP } from "node:net";
import { Redis, type RedisOptions, ReplyError } from "ioredis";
import { type Log, messageOf, OperatorError } from "../../schemas/basics/errors.ts";
import { StoreError } from "../clickhouse/connection.ts";
import { connectWithRetry, parseServiceUrl } from "../connect-with-retry.ts";

const SETTING = "TOLLBOOK_REDIS_URL";
const COMMAND_MS = 3000;

export const KEY_PREFIX = "tollbook";

export interface RedisServer {
  /** Its commands fail at once while Redis is away, so that a request is answered and not left waiting. */
  client: Redis;
  /** For a further connection, whose commands wait for Redis to return. */
  blockingOptions: RedisOptions;
  /** Turns whatever goes wrong into a `StoreError`. */
  withStoreErrors<Result>(work: () => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}

/** What in Redis's `INFO` could lose an acknowledged event. */
function risksIn(info: string): string[] {
  const policy = /^maxmemory_policy:(\S+)/m.exec(info)?.[1] ?? "noeviction";
  return [
    ...(policy === "noeviction"
      ? []
      : [`Redis may evict queued events: set maxmemory-policy to noeviction, not ${policy}`]),
    ...(/^aof_enabled:0/m.test(info)
      ? ["Redis does not persist queued events as they come: set appendonly to yes"]
      : []),
  ];
}

export async function openRedis(url: string, log: Log): Promise<RedisServer> {
  const { host, username, password, path, scrub } = parseServiceUrl(url);
  if (!/^\d*$/.test(path)) throw new OperatorError(`${SETTING}: its path must be a database's number, as in /0`);
  const { protocol, hostname, port } = new URL(url);
  const address = hostname.replace(/^\[|\]$/g, "");
  // Hosted Redis picks the database by the TLS server name, which Node sends only when asked. It must not be an IP address.
  const tls = isIP(address) ? {} : { servername: address };
  const blockingOptions: RedisOptions = {
    host: address,
    port: Number(port || 6379),
    db: Number(path),
    username: username || undefined,
    password: password || undefined,
    tls: protocol === "rediss:" ? tls : undefined,
    retryStrategy: (tries) => Math.min(50 * tries, 500),
    connectTimeout: COMMAND_MS,
    keepAlive: 5000,
    // A connection that has gone silent is made anew.
    socketTimeout: 2 * COMMAND_MS,
    // After a failover the same name leads to the new primary, but only for a new connection.
    reconnectOnError: ({ message }) => message.includes("READONLY"),
    maxRetriesPerRequest: null,
  };
  const client = new Redis({
    ...blockingOptions,
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    commandTimeout: COMMAND_MS,
  });
  let lastError: unknown;
  client.on("error", (error) => {
    lastError = error;
  });

  async function attempt<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      const cause = client.status === "ready" ? error : (lastError ?? "it is not connected");
      throw new StoreError(`Redis: ${scrub(messageOf(cause)).slice(0, 300)}`);
    }
  }

  try {
    const select = (): Promise<unknown> => attempt(() => client.select(Number(path)));
    await connectWithRetry(`Redis at ${host}`, SETTING, select, () => lastError instanceof ReplyError);
  } catch (error) {
    client.disconnect();
    throw error;
  }
  const info = await client.info().catch(() => "");
  for (const risk of risksIn(info)) log(`warning: ${risk}`);

  let away = false;
  client.on("reconnecting", () => {
    if (!away) log(`Redis at ${host} is away, and will be tried until it returns`);
    away = true;
  });
  client.on("ready", () => {
    if (away) log(`Redis at ${host} is back`);
    [away, lastError] = [false, undefined];
  });
  return { client, blockingOptions: blockingOptions, withStoreErrors: attempt, close: async () => client.disconnect() };
}
