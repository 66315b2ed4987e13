import type { Leases } from "./leases.ts";
import { KEY_PREFIX, type RedisServer } from "./redis-connection.ts";

const TAKE = `
  local held = redis.call('GET', KEYS[1])
  if held and held ~= ARGV[1] then return 0 end
  if not held or ARGV[3] == 'renew' then redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2]) end
  return 1`;

/** While Redis is away nobody gets a lease. */
export function redisLeases({ client }: RedisServer): Leases {
  const keyOf = (name: string): string => `${KEY_PREFIX}:lease:${name}`;
  const no = (): boolean => false;
  return {
    take: (name, holder, ms, options) =>
      client
        .eval(TAKE, 1, keyOf(name), holder, Math.ceil(ms), options?.renew ? "renew" : "")
        .then((taken) => taken === 1, no),
    isOpenTo: (name, holder) => client.get(keyOf(name)).then((held) => held === null || held === holder, no),
  };
}
