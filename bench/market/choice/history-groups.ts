// Groups a history's real endpoints at random, as if they sold one thing.

import { DAY } from "../../../schemas/basics/time-units.ts";
import type { HistoryRow } from "../../../schemas/endpoints/history.ts";
import type { Random } from "../market.ts";
import { type Answer, drawGroupSize, drawPrice, GROUP_SIZE, type Group, type Offer } from "./groups.ts";

/** With fewer rows, an endpoint's habits would be mostly made up. */
export const LEAST_ROWS = 10;

function answerOf({ delivered, charged, status }: HistoryRow): Answer {
  if (delivered) return "delivers";
  if (status === null || status >= 500) return "unreachable";
  return charged === false ? "refuses" : "keepsTheMoney";
}

/** An endpoint is on offer from its first row's day to its last one's, and answers as in its latest row. */
function offerOn(dayEndsAt: number, rows: HistoryRow[], usd: string): Offer[] {
  const row = rows.findLast(({ at }) => at < dayEndsAt);
  if (!row || (row === rows.at(-1) && row.at < dayEndsAt - DAY)) return [];
  return [{ endpoint: row.endpoint, usd: row.usd ?? usd, rate: row.delivered ? 1 : 0, answer: answerOf(row) }];
}

/** There is one purchase on each day of the history on which enough of a group's endpoints are on offer. */
export function groupHistory(history: readonly HistoryRow[], random: Random): Group[] {
  const rowsOf = new Map<string, HistoryRow[]>();
  const dayEnds = new Set<number>();
  for (const row of history.toSorted((a, b) => a.at - b.at)) {
    const rows = rowsOf.get(row.endpoint) ?? [];
    rows.push(row);
    rowsOf.set(row.endpoint, rows);
    dayEnds.add(row.at - (row.at % DAY) + DAY);
  }
  const shuffled = [...rowsOf.values()]
    .filter((rows) => rows.length >= LEAST_ROWS)
    .map((rows) => ({ rows, usd: drawPrice(random), place: random() }))
    .sort((a, b) => a.place - b.place);

  const groups: Group[] = [];
  while (shuffled.length > 0) {
    const sellers = shuffled.splice(0, drawGroupSize(random));
    const purchases = [...dayEnds]
      .map((at) => ({ at, offers: sellers.flatMap(({ rows, usd }) => offerOn(at, rows, usd)) }))
      .filter(({ offers }) => offers.length >= GROUP_SIZE.least);
    if (purchases.length > 0) groups.push(purchases);
  }
  return groups;
}
