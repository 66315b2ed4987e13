// Replaces a stopped store's budgets with as many as its argument says, in one insert: through the API, each of
// 10,000 would be a synced write of its own. It is a program, because a process can open only one embedded store.
import { openEmbeddedDatabase } from "../../../store/clickhouse/embedded.ts";
import { openServerDatabase } from "../../../store/clickhouse/server.ts";
import { sql } from "../../../store/clickhouse/sql.ts";
import { AMPLE_USD, agentAt, HISTORY_MS } from "./population.ts";

const count = Number(process.argv[2]);
const { TOLLBOOK_CLICKHOUSE_URL: storeUrl, TOLLBOOK_DATA_DIR: folder = "" } = process.env;
const now = Date.now();

/** The first is the project's. Each other is an agent's, with a total that began at a moment of its own. */
function rowAt(index: number): string {
  const totalSince = new Date(now - Math.floor((HISTORY_MS * index) / count)).toISOString();
  const [agentId, ...total] = index === 0 ? ["*", "", ""] : [agentAt(index - 1), AMPLE_USD, totalSince];
  return ["default", agentId, 1, AMPLE_USD, AMPLE_USD, ...total].join("\t");
}

const database = await (storeUrl ? openServerDatabase(storeUrl) : openEmbeddedDatabase(folder));
await database.write.run(sql`TRUNCATE TABLE budgets`);
if (count > 0)
  await database.write.insert({
    table: "budgets",
    columns: ["project", "agentId", "version", "perDayUsd", "perMonthUsd", "totalUsd", "totalSince"],
    format: "TabSeparated",
    lines: Array.from({ length: count }, (_, index) => rowAt(index)),
  });
await database.close();
