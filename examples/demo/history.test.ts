import { describe, expect, test } from "vitest";
import { DAY, HOUR, MINUTE } from "../../schemas/basics/time-units.ts";
import { toUnits } from "../economy/token.ts";
import { earlierOrder, simulateCalls } from "./history/calls.ts";
import { AGENTS, DESIGNER, LIMITED_CUSTOMER } from "./history/participants.ts";
import { createRandom } from "./history/random.ts";
import { monthsToClose, simulateHistory } from "./history.ts";

const NOON = Date.UTC(2026, 5, 1, 12);
const EDGES = [
  "2027-12-31T23:59:59.999Z",
  "2028-01-01T00:00:00.000Z",
  "2028-02-29T00:00:30.500Z",
  "2027-03-01T00:00:00.000Z",
];
/** The step is such that these take in every weekday and every hour. */
const SWEEP = Array.from({ length: 24 }, (_, index) => new Date(NOON + index * (15 * DAY + HOUR)).toISOString());

const dayOf = (time) => Math.floor(time / DAY);
const callsAt = (now) => simulateCalls(now, createRandom("calls"));

/** The designer's last order may be younger than a minute, since it never falls before midnight. */
const storyOf = (calls, now) =>
  calls.map(({ time, agent, shop, payer, amount, adviceCodes, fate, tags }) =>
    [
      Math.max(now - time, MINUTE),
      agent?.agentId,
      shop.endpoint,
      payer,
      amount,
      adviceCodes,
      fate,
      JSON.stringify(tags),
    ].join(" "),
  );
const usualStory = storyOf(callsAt(NOON), NOON);

function signedByDay(calls, agent) {
  const sums = new Map();
  for (const { time, amount } of calls.filter((call) => call.agent === agent && call.fate !== "declined")) {
    sums.set(dayOf(time), (sums.get(dayOf(time)) ?? 0n) + amount);
  }
  return sums;
}

describe.each([...EDGES, ...SWEEP])("the history up to %s", (time) => {
  const now = Date.parse(time);
  const calls = callsAt(now);

  test("has the same calls, at the same ages, with the same endings", () => {
    expect(storyOf(calls, now)).toEqual(usualStory);
  });

  test("lies within the dashboard's 30 days, breaks no daily budget and nearly uses up the designer's", () => {
    expect(calls.filter((call) => call.time > now || dayOf(call.time) <= dayOf(now) - 30)).toEqual([]);
    for (const agent of AGENTS.filter(({ budget }) => budget)) {
      const sums = [...signedByDay(calls, agent).values()];
      expect(sums.filter((sum) => sum > toUnits(agent.budget.perDayUsd))).toEqual([]);
    }
    expect(signedByDay(calls, DESIGNER).get(dayOf(now))).toBe(toUnits("1.87"));
  });

  test("never passes the limited customer's budget", () => {
    const theirs = calls.filter(({ tags }) => tags?.customer === LIMITED_CUSTOMER.customer);
    expect(theirs.filter(({ agent }) => agent !== DESIGNER)).toEqual([]);
    const sums = [...signedByDay(theirs, DESIGNER).values()];
    expect(sums.filter((sum) => sum > toUnits(LIMITED_CUSTOMER.perDayUsd))).toEqual([]);
  });

  test("closes every month from the earlier order's up to this one", () => {
    const [{ time: orderedAt }] = earlierOrder(now);
    const months = new Set();
    for (let day = orderedAt; dayOf(day) <= dayOf(now); day += DAY) months.add(new Date(day).toISOString().slice(0, 7));
    expect([...monthsToClose(orderedAt, now), time.slice(0, 7)]).toEqual([...months]);
  });
});

test("the history's events report the same results and durations at the ends of a day as at noon", () => {
  const reportsAt = (now) =>
    simulateHistory(now)
      .flatMap(({ events }) => events)
      .map(({ source, eventType, metadata: { status, success, durationMs } }) =>
        [source, eventType, status, success, durationMs].join(" "),
      );
  const usualReports = reportsAt(NOON);
  for (const time of EDGES) expect(reportsAt(Date.parse(time)), time).toEqual(usualReports);
});
