// `pnpm bench:history FILE`: advice on a real history, whole and split by host, and the choice among its endpoints.
import { createHash } from "node:crypto";
import { program } from "commander";
import { backtest } from "../../advisor/backtest.ts";
import { formatBacktest } from "../../cli/memory/backtest.ts";
import { readHistoryFile } from "../../cli/memory/history-file.ts";
import { thresholdsSchema } from "../../rules/advice/thresholds.ts";
import { HOUR } from "../../schemas/basics/time-units.ts";
import { originOf } from "../../schemas/endpoints/endpoint.ts";
import type { HistoryRow } from "../../schemas/endpoints/history.ts";
import { compareRules } from "../market/choice/compare.ts";
import { groupHistory, LEAST_ROWS } from "../market/choice/history-groups.ts";
import { FIRST_UNTUNED_SEED, seededRandom } from "../market/market.ts";
import { printComparison } from "../market/print.ts";

const [file = ""] = program.name("pnpm bench:history").argument("<file>", "a history file").parse().args;
const rows = await readHistoryFile(file);
const options = { thresholds: thresholdsSchema.parse({}), routeTemplates: [] };
const isTuningHost = ({ endpoint }: HistoryRow): boolean =>
  createHash("sha256").update(originOf(endpoint)).digest().readUInt8() < 128;
const firstAt = new Map(rows.toReversed().map((row) => [row.endpoint, row]));

const PARTS = {
  "All hosts": rows,
  "The half of the hosts to tune on": rows.filter(isTuningHost),
  "The other half": rows.filter((row) => !isTuningHost(row)),
  "First calls only": [...firstAt.values()],
};

// A round of probes is advised before any of it is answered.
for (const [name, part] of Object.entries(PARTS))
  console.log(`${name}\n${formatBacktest(backtest(part, options, HOUR))}\n`);

const GROUPINGS = 10;
const MAX_LOSSES = 1;
const seeds = Array.from({ length: GROUPINGS }, (_, index) => FIRST_UNTUNED_SEED + index);
const groups = seeds.flatMap((seed) => groupHistory(rows, seededRandom(seed)));
if (groups.length === 0) console.log(`No choice: too few endpoints with ${LEAST_ROWS} rows were on offer on one day.`);
else {
  console.log(
    `Choosing in ${groups.length} random groups, seeds ${seeds[0]} to ${seeds.at(-1)}, with maxLosses ${MAX_LOSSES}`,
  );
  printComparison(compareRules(groups, MAX_LOSSES, FIRST_UNTUNED_SEED));
}
