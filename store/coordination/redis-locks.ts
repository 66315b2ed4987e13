import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { StoreError } from "../clickhouse/connection.ts";
import { createLocalLocks, type Locks } from "./locks.ts";
import { KEY_PREFIX, type RedisServer } from "./redis-connection.ts";

/** A holder that died keeps the others out this long. One that lives renews it. */
const HOLD_MS = 2000;
const WAIT_MS = 5000;

// One who finds it taken goes next, or a busy holder would take it again and again.
const TAKE = `
  local next = redis.call('GET', KEYS[2])
  if next and next ~= ARGV[1] then return nil end
  if not redis.call('SET', KEYS[1], ARGV[1], 'NX', 'PX', ARGV[2]) then
    redis.call('SET', KEYS[2], ARGV[1], 'PX', 100)
    return nil
  end
  redis.call('DEL', KEYS[2])
  return 1`;
/** Sets how long a lock that is still one's own has left. */
const EXPIRE = "return redis.call('GET', KEYS[1]) == ARGV[1] and redis.call('PEXPIRE', KEYS[1], ARGV[2])";

class LockHeldError extends StoreError {}

export function redisLocks({ client, withStoreErrors: attempt }: RedisServer): Locks {
  // A process's own work waits in line here, so that only the first of it polls Redis.
  const local = createLocalLocks();

  async function take(key: string, token: string): Promise<void> {
    for (const deadline = performance.now() + WAIT_MS; performance.now() < deadline; await sleep(2)) {
      if (await attempt(() => client.eval(TAKE, 2, key, `${key}:next`, token, HOLD_MS))) return;
    }
    throw new LockHeldError("another process has held a lock for too long");
  }

  return {
    within: (name, work, { bestEffort = false } = {}) =>
      local.within(name, async () => {
        const [key, token] = [`${KEY_PREFIX}:lock:${name}`, randomUUID()];
        const expireIn = (ms: number): Promise<unknown> => attempt(() => client.eval(EXPIRE, 1, key, token, ms));
        await take(key, token).catch((error) => {
          if (!bestEffort || error instanceof LockHeldError) throw error;
        });
        const renewing = setInterval(() => expireIn(HOLD_MS).catch(() => {}), HOLD_MS / 4);
        try {
          return await work();
        } finally {
          clearInterval(renewing);
          expireIn(0).catch(() => {});
        }
      }),
  };
}
