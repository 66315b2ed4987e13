// Enough of ClickHouse's HTTP interface over chdb to stand in for a server where Docker is absent. For tests only.
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { ClickHouseLogLevel, createClient } from "@clickhouse/client";
import { createChdbConnection } from "chdb/connection";
import { listen } from "../../examples/economy/loopback.ts";
import { sql } from "../../store/clickhouse/sql.ts";

const [path, port, password] = process.argv.slice(2);
const NOT_SETTINGS = new Set(["query", "query_id", "database", "wait_end_of_query"]);

/** Settings stick to a connection, so each is reused only for the same ones. */
const idle = new Map<string, ReturnType<typeof createClient>[]>();

async function answer(parameters: URLSearchParams, body: Buffer): Promise<Buffer> {
  const settings = [...parameters].filter(([name]) => !NOT_SETTINGS.has(name));
  const setUp = [
    `USE ${parameters.get("database") ?? "default"}`,
    ...settings.map(([name, value]) => `SET ${name} = ${sql`${value}`.text}`),
  ].join(";");
  const pool = idle.get(setUp) ?? [];
  idle.set(setUp, pool);
  let client = pool.pop();
  if (!client) {
    client = createClient({ connection: createChdbConnection({ path }), log: { level: ClickHouseLogLevel.OFF } });
    await client.command({ query: setUp });
  }
  try {
    const query = parameters.get("query");
    const values = Readable.from([body], { objectMode: false });
    return await buffer((await client.exec(query ? { query, values } : { query: body.toString() })).stream);
  } finally {
    pool.push(client);
  }
}

await listen(async (request, response) => {
  try {
    const { pathname, searchParams } = new URL(request.url, "http://front");
    if (pathname === "/ping") return response.end("Ok.\n");
    if (request.headers.authorization !== `Basic ${btoa(`tollbook:${password}`)}`) {
      throw new Error("Code: 516. DB::Exception: tollbook: Authentication failed. (AUTHENTICATION_FAILED)");
    }
    response.end(await answer(searchParams, await buffer(request)));
  } catch ({ message, code, type }) {
    const text = /^Code: /.test(message) ? message : `Code: ${code}. DB::Exception: ${message} (${type})`;
    response.writeHead(500, { "x-clickhouse-exception-code": `${/\d+/.exec(text)?.[0]}` }).end(text);
  }
}, Number(port));
console.log("ready");
