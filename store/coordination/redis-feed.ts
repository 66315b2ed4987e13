// The feed among several processes. Redis keeps no notice, so whoever may have missed one is told to forget all.
import { randomUUID } from "node:crypto";
import { Redis } from "ioredis";
import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import { type ChangeFeed, type ChangeNotice, localFeed } from "./feed.ts";
import { KEY_PREFIX, type RedisServer } from "./redis-connection.ts";

/** A process that does not `listen` only tells the others. */
export async function redisFeed(
  redis: RedisServer,
  listen: boolean,
): Promise<ChangeFeed<PaymentEntry> & { close(): Promise<void> }> {
  // Channels are shared by all of a server's databases.
  const channel = `${KEY_PREFIX}:${redis.blockingOptions.db}:feed`;
  const self = randomUUID();
  const here = localFeed<PaymentEntry>();
  const subscriber = listen ? new Redis({ ...redis.blockingOptions, autoResubscribe: false }) : undefined;
  let unsent = false;

  async function send(notice: ChangeNotice): Promise<void> {
    try {
      await redis.client.publish(channel, self + JSON.stringify(notice));
    } catch {
      unsent = true;
    }
  }
  const heartbeat = setInterval(() => {
    // A subscriber says nothing by itself, so it would never find that its connection has gone silent.
    if (subscriber?.status === "ready") subscriber.ping().catch(() => {});
    if (!unsent) return;
    unsent = false;
    void send({ type: "reset" });
  }, 500).unref();

  if (subscriber) {
    subscriber.on("error", () => {});
    subscriber.on("message", (_channel, message) => {
      if (!message.startsWith(self)) void here.publish(JSON.parse(message.slice(self.length)));
    });
    await subscriber.subscribe(channel);
    subscriber.on("ready", () => {
      subscriber.subscribe(channel).then(
        () => here.publish({ type: "reset" }),
        () => {},
      );
    });
  }

  return {
    subscribe: here.subscribe,
    async publish(notice) {
      await Promise.all([here.publish(notice), send(notice)]);
    },
    async close() {
      clearInterval(heartbeat);
      subscriber?.disconnect();
    },
  };
}
