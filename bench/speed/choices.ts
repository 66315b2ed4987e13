// What a choice among several endpoints costs, in advices.
import { inTurns } from "./ingest.ts";
import { advice, answerRate, type RequestBuilder, sendEvents, untilFolded } from "./load.ts";
import { formatInteger, type ReportRow } from "./report.ts";
import { withNewTollbook } from "./servers.ts";
import { endpointAt, purchase } from "./traffic.ts";

const SELLERS = 8;
/** `answerRate` goes round this many questions. */
const ASKED_ENDPOINTS = 1000;
const PAYMENTS_EACH = 20;
const TURN_SECONDS = 1.5;

const CHOICES = Array.from({ length: ASKED_ENDPOINTS / SELLERS }, (_, group) => {
  const endpoints = Array.from({ length: SELLERS }, (_, at) => endpointAt(group * SELLERS + at));
  return JSON.stringify({ endpoints, agentId: "agent-1" });
});
const choice: RequestBuilder = (index) => ["/v1/choices", CHOICES[index % CHOICES.length]];

export async function* choices(): AsyncGenerator<ReportRow> {
  const [advices = 0, chosen = 0] = await withNewTollbook(async (server) => {
    let sent = 0;
    const next = (): string[] | undefined =>
      sent < ASKED_ENDPOINTS * PAYMENTS_EACH
        ? purchase({ at: Date.now(), index: sent++ % ASKED_ENDPOINTS })
        : undefined;
    await sendEvents(server.url, { batch: 100, next });
    await untilFolded(server);
    return inTurns(
      () => answerRate(server.url, advice, TURN_SECONDS),
      () => answerRate(server.url, choice, TURN_SECONDS),
    );
  });
  yield {
    what: `the time of a choice among ${SELLERS} endpoints`,
    measured: `${formatInteger(chosen)} requests/s`,
    baseline: `one advice: ${formatInteger(advices)}`,
    figure: advices / chosen,
    goal: { most: 2, unit: "×" },
  };
}
