// The servers that Tollbook is measured against. It prints the address of the one that its arguments name.
import Fastify from "fastify";
import { z } from "zod";
import { listen } from "../../examples/economy/loopback.ts";
import { eventSchema } from "../../schemas/payments/event.ts";
import { openEmbeddedDatabase } from "../../store/clickhouse/embedded.ts";
import { sql } from "../../store/clickhouse/sql.ts";

const LOOPBACK = { host: "127.0.0.1", port: 0 };

async function parseOnly(): Promise<string> {
  const { url } = await listen((request, response) => {
    const chunks: Buffer[] = [];
    request.on("data", (chunk) => chunks.push(chunk));
    request.on("end", () => {
      response.statusCode = 202;
      response.end(`{"accepted":${JSON.parse(Buffer.concat(chunks).toString()).events.length}}`);
    });
  });
  return url;
}

async function insertEach(folder = ""): Promise<string> {
  const { write } = await openEmbeddedDatabase(folder);
  await write.run(sql`CREATE TABLE events (traceId String, timestamp Int64, body String)
    ENGINE = MergeTree ORDER BY timestamp SETTINGS fsync_after_insert = 1, fsync_part_directory = 1`);
  const bodySchema = z.object({ events: z.array(eventSchema) });
  const app = Fastify().post("/v1/events", async (request, reply) => {
    const { events } = bodySchema.parse(request.body);
    const lines = events.map((event) => `${event.traceId}\t${event.timestamp}\t${JSON.stringify(event)}`);
    await write.insert({ table: "events", format: "TabSeparated", lines });
    return reply.code(202).send({ accepted: events.length });
  });
  return app.listen(LOOPBACK);
}

function sameBytes(answer = ""): Promise<string> {
  const app = Fastify().all("/v1/:route", (_request, reply) => void reply.type("application/json").send(answer));
  return app.listen(LOOPBACK);
}

const [name, argument] = process.argv.slice(2);
const BASELINES = { parseOnly, insertEach, sameBytes };
console.log(await BASELINES[name as keyof typeof BASELINES](argument));
