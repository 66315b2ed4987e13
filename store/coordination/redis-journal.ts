// The journal among several processes. An append is a compare-and-set, so a collector takes a hold only when it has
// weighed every hold before it.
import { randomUUID } from "node:crypto";
import type { HoldRecord } from "../../schemas/budgets/ledger.ts";
import type { ProjectHoldRecord } from "../ledger/holds.ts";
import type { Journal, JournalPosition, LaterRecords } from "../ledger/journal.ts";
import { KEY_PREFIX, type RedisServer } from "./redis-connection.ts";

/** A collector that has missed more of a project's records than this reads its ledger from ClickHouse again. */
const KEPT_RECORDS = 20_000;
const KEPT_SECONDS = 600;
/** A collector that was overtaken goes next, or a busy one could overtake it for ever. It has this long to do so. */
const TURN_MS = 100;
const FIELDS_PER_COMMAND = 1000;

const UNSAVED = `${KEY_PREFIX}:journal:unsaved`;

// Each script takes the same keys. A journal that is behind ClickHouse has lost records, and begins a new epoch.
const KEYS = "local head, records, turn, unsaved = unpack(KEYS)";
const OPEN = `${KEYS}
  if (tonumber(redis.call('HGET', head, 'serial')) or -1) < tonumber(ARGV[2]) then
    redis.call('HSET', head, 'epoch', ARGV[1], 'serial', ARGV[2])
    redis.call('DEL', records)
  end
  return redis.call('HMGET', head, 'epoch', 'serial')`;
const FIND_MISSED = `${KEYS}
  local epoch, serial = unpack(redis.call('HMGET', head, 'epoch', 'serial'))
  if epoch ~= ARGV[1] then return 'gone' end
  local count = tonumber(serial) - tonumber(ARGV[2])
  if count < 0 or count > redis.call('LLEN', records) then return 'gone' end
  local missed = count > 0 and redis.call('LRANGE', records, -count, -1) or {}`;
const READ = `${FIND_MISSED}
  return missed`;
const APPEND = `${FIND_MISSED}
  if (redis.call('GET', turn) or ARGV[3]) ~= ARGV[3] then return missed end
  if count > 0 then
    redis.call('SET', turn, ARGV[3], 'PX', ${TURN_MS})
    return missed
  end
  for index = 4, #ARGV, 2 do
    redis.call('HSET', unsaved, ARGV[index], ARGV[index + 1])
    redis.call('RPUSH', records, ARGV[index + 1])
    redis.call('HINCRBY', head, 'serial', 1)
  end
  redis.call('LTRIM', records, -${KEPT_RECORDS}, -1)
  redis.call('EXPIRE', records, ${KEPT_SECONDS})
  redis.call('DEL', turn)
  return 'appended'`;

const fieldOf = ({ project, serial, holdId }: ProjectHoldRecord): string => `${project} ${serial} ${holdId}`;

export function redisJournal({ client, withStoreErrors }: RedisServer): Journal {
  const self = randomUUID();
  // This process's own records, so that they reach ClickHouse even if Redis loses them.
  const own = new Map<string, ProjectHoldRecord>();

  function run(script: string, project: string, values: (string | number)[]): Promise<unknown> {
    const keys = ["head", "records", "turn"].map((name) => `${KEY_PREFIX}:journal:${name}:${project}`);
    return withStoreErrors(() => client.eval(script, 4, ...keys, UNSAVED, ...values));
  }

  const recordsIn = (reply: unknown): LaterRecords =>
    Array.isArray(reply) ? reply.map((text): HoldRecord => JSON.parse(text)) : "gone";

  return {
    async open(project, storedSerial): Promise<JournalPosition> {
      const [epoch, serial] = (await run(OPEN, project, [randomUUID(), storedSerial])) as [string, string];
      return { epoch, serial: Number(serial) };
    },
    read: async (project, { epoch, serial }) => recordsIn(await run(READ, project, [epoch, serial])),
    async append(project, { epoch, serial }, records) {
      const entries = records.map((record) => ({ ...record, project }));
      const values = entries.flatMap((entry) => [fieldOf(entry), JSON.stringify(entry)]);
      const reply = await run(APPEND, project, [epoch, serial, self, ...values]);
      if (reply !== "appended") return recordsIn(reply);
      for (const entry of entries) own.set(fieldOf(entry), entry);
      return "appended";
    },
    async unsaved() {
      const stored = await withStoreErrors(() => client.hvals(UNSAVED));
      const others = stored
        .map((text): ProjectHoldRecord => JSON.parse(text))
        .filter((each) => !own.has(fieldOf(each)));
      return [...own.values(), ...others];
    },
    async markSaved(records) {
      const fields = records.map(fieldOf);
      for (const field of fields) own.delete(field);
      for (let start = 0; start < fields.length; start += FIELDS_PER_COMMAND) {
        await withStoreErrors(() => client.hdel(UNSAVED, ...fields.slice(start, start + FIELDS_PER_COMMAND)));
      }
    },
    close: async () => {},
  };
}
