// The time-sensitive tests under shifted clocks. Each test file starts at its project's time.
import { defineConfig, mergeConfig } from "vitest/config";
import { DAY, HOUR } from "../../schemas/basics/time-units.ts";
import { inMemory } from "../../vitest.config.ts";

const BEFORE_MIDNIGHT = "2028-02-29T23:59:58Z";

/** Noon UTC on a Sunday, which is already Monday in the time zone that goes with it. */
function sundayNextYear(): string {
  const day = Math.floor(Date.now() / DAY) * DAY + 366 * DAY;
  return new Date(day + (7 - new Date(day).getUTCDay()) * DAY + 12 * HOUR).toISOString();
}

function project(name: string, env: Record<string, string>, tests: string[]) {
  const include = ["test/clocks/shift.clock.ts", ...tests.map((test) => `test/${test}.test.ts`)];
  return mergeConfig(inMemory, { root: `${import.meta.dirname}/../..`, test: { name, env, include } });
}

export default defineConfig({
  test: {
    maxWorkers: inMemory.test?.maxWorkers,
    projects: [
      project(
        "across midnight",
        { TEST_CLOCK_START: BEFORE_MIDNIGHT, TEST_CLOCK_CROSS_MIDNIGHT: "1", TZ: "America/St_Johns" },
        ["dashboard/demo", "books/books", "books/queries", "selling/selling"],
      ),
      // These count today's money, and pass only because the harness steps over midnight.
      project("started before midnight", { TEST_CLOCK_START: BEFORE_MIDNIGHT, TZ: "Pacific/Pago_Pago" }, [
        "budgets/budgets",
        "access/cors",
        "cli/mcp-tools",
      ]),
      project("a year ahead", { TEST_CLOCK_START: sundayNextYear(), TZ: "Pacific/Kiritimati" }, [
        "dashboard/demo",
        "books/agents",
        "operations/data-life",
      ]),
    ],
  },
});
