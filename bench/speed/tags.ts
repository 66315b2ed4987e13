// What tags cost: in ingest, in a grouping, and in a question under a `*` budget with many values.
import { randomUUID } from "node:crypto";
import { DAY, MINUTE } from "../../schemas/basics/time-units.ts";
import { AMPLE_USD, ENDPOINTS_BOUGHT } from "./budgets/population.ts";
import { expect, openConnection, setBudget } from "./connection.ts";
import { aloneInItsTurn, inTurns } from "./ingest.ts";
import { expectPayments, sendEvents, timeOf, untilFolded } from "./load.ts";
import { formatInteger, formatSignificant, median, type ReportRow } from "./report.ts";
import { type Server, withNewTollbook } from "./servers.ts";
import { any, endpointAt, offerAt, purchase } from "./traffic.ts";

const HISTORY_MS = 28 * DAY;
const CUSTOMERS = 1000;
const PAYMENTS_PER_TASK = 10;
const QUESTIONS = 300;

export const tagsAmong = (tasks: number) => (): Record<string, string> => {
  const task = any(tasks);
  return { customer: `customer-${task % CUSTOMERS}`, task: `task-${task}`, team: `team-${task % 8}` };
};

/** The median question, each with a new hold, while this budget is the only one. */
async function questionUnder(server: Server, path: string, tags: () => object): Promise<number> {
  await setBudget(server.url, path, { perMonthUsd: AMPLE_USD, totalUsd: AMPLE_USD });
  const connection = await openConnection(server.url);
  const times: number[] = [];
  while (times.length < QUESTIONS) {
    const index = any(ENDPOINTS_BOUGHT);
    const question = { endpoint: endpointAt(index), offers: [offerAt(index)], denyOn: [], tags: tags() };
    const body = JSON.stringify({ ...question, agentId: "asker", holdId: randomUUID() });
    times.push(await timeOf(() => expect(200, connection, "/v1/advice", body)));
    const { decision, budget } = JSON.parse(connection.lastBody());
    if (decision === "deny" || !budget) throw new Error(`no grant under ${path}: ${connection.lastBody()}`);
  }
  connection.close();
  await setBudget(server.url, path);
  return median(times);
}

const timeRow = (what: string, ms: number, [name, baseMs]: [string, number], most: number): ReportRow => ({
  what,
  measured: `${formatSignificant(ms)} ms`,
  baseline: `${name}: ${formatSignificant(baseMs)} ms`,
  figure: ms / baseMs,
  goal: { most, unit: "×" },
});

async function rowsOfFilledStore(server: Server, payments: number): Promise<ReportRow[]> {
  const tasks = Math.ceil(payments / PAYMENTS_PER_TASK);
  const tags = tagsAmong(tasks);
  const first = Date.now() - MINUTE - HISTORY_MS;
  let made = 0;
  const timeOfNext = (): number => first + Math.floor((HISTORY_MS * made) / payments);
  await sendEvents(server.url, {
    batch: 100,
    next: () =>
      made++ < payments ? purchase({ at: timeOfNext(), index: any(ENDPOINTS_BOUGHT), tags: tags() }) : undefined,
  });
  await untilFolded(server);
  await expectPayments(server, payments);

  const grouping = (groupBy: string) => () => timeOf(() => server.get(`/v1/summary?groupBy=${groupBy}`));
  const [byDay = 0, byCustomer = 0] = await inTurns(grouping("day"), grouping("tag.customer"));
  const [single = 0, each = 0] = await inTurns(
    () => questionUnder(server, "asker", tags),
    () => questionUnder(server, "tags/task/*", tags),
  );
  const size = `at ${formatInteger(payments)} payments`;
  return [
    timeRow(`a grouping by customer, ${size}`, byCustomer, ["by day", byDay], 2),
    timeRow(`a question under a \`*\` budget of ${formatInteger(tasks)} values`, each, ["one budget", single], 1.5),
  ];
}

export async function* tags(payments: number): AsyncGenerator<ReportRow> {
  const [plain = 0, tagged = 0] = await withNewTollbook((untagged) =>
    withNewTollbook(async (server) => {
      await setBudget(server.url, "tags/task/*", { totalUsd: AMPLE_USD });
      await setBudget(untagged.url, "*", { totalUsd: AMPLE_USD });
      return inTurns(aloneInItsTurn(untagged, 100, 100_000), aloneInItsTurn(server, 100, 100_000, tagsAmong(100_000)));
    }),
  );
  yield {
    what: "ingest with three tags, one under a `*` budget",
    measured: `${formatInteger(tagged)} events/s`,
    baseline: `untagged, under one budget: ${formatInteger(plain)}`,
    figure: tagged / plain,
    goal: { least: 0.9, unit: "×" },
  };
  yield* await withNewTollbook((server) => rowsOfFilledStore(server, payments));
}
