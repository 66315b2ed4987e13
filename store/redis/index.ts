export { consumeQueue } from "./consumer.ts";
export { redisFeed } from "./feed.ts";
export { redisLeases } from "./leases.ts";
export { redisLocks } from "./locks.ts";
export { openQueue } from "./queue.ts";
export { openRedis } from "./redis.ts";
