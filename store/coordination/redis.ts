export { consumeQueue } from "./queue-consumer.ts";
export { openQueue } from "./queue-producer.ts";
export { openRedis } from "./redis-connection.ts";
export { redisFeed } from "./redis-feed.ts";
export { redisJournal } from "./redis-journal.ts";
export { redisLeases } from "./redis-leases.ts";
export { redisLocks } from "./redis-locks.ts";
