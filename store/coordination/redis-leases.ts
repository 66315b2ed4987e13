import type { Leases } from "./leases.ts";
import { KEY_PREFIX, type RedisServer } from "./redis-connection.ts";

/** While Redis is away nobody gets a lease. */
export function redisLeases({ client }: RedisServer): Leases {
  const keyOf = (name: string): string => `${KEY_PREFIX}:lease:${name}`;
  const no = (): boolean => false;
  return {
    take: (name, holder, ms) =>
      client
        .set(keyOf(name), holder, "PX", Math.ceil(ms), "NX")
        .then(async (taken) => taken !== null || (await client.get(keyOf(name))) === holder)
        .catch(no),
    isOpenTo: (name, holder) => client.get(keyOf(name)).then((held) => held === null || held === holder, no),
  };
}
