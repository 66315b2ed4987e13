// Runs before each test file. Away from UTC midnight, and with neither variable set, it leaves the clock alone.
import { avoidMidnight, setClock } from "./clock.ts";

const { TEST_CLOCK_START, TEST_CLOCK_CROSS_MIDNIGHT } = process.env;

if (TEST_CLOCK_START) {
  const start = Date.parse(TEST_CLOCK_START);
  if (Number.isNaN(start)) throw new Error(`TEST_CLOCK_START is not an ISO 8601 time: ${TEST_CLOCK_START}`);
  setClock(start);
}
if (!TEST_CLOCK_CROSS_MIDNIGHT) avoidMidnight();
