// One running clock for a test file and for every Node process that it starts.
import { createRequire } from "node:module";
import { DAY, HOUR, MINUTE } from "../../schemas/basics/time-units.ts";

const require = createRequire(import.meta.url);
const PRELOAD_PATH = require.resolve("./shift-date.cjs");
const PRELOAD_OPTION = `--require ${JSON.stringify(PRELOAD_PATH)}`;

/** No test file runs for longer than this, or dates a payment that it counts as today's further back. */
const MARGIN_MS = 15 * MINUTE;

export const shiftDate: (offsetMs: number) => void = require(PRELOAD_PATH).shiftDate;

/** How far the test's clock is ahead of the machine's. */
export const clockOffsetMs = (): number => Number(process.env.TEST_CLOCK_OFFSET_MS ?? 0);

/** The variables that give the test's clock to a Node process which does not inherit the environment. */
export const clockSettings = (): Record<string, string> => ({
  NODE_OPTIONS: PRELOAD_OPTION,
  TEST_CLOCK_OFFSET_MS: `${clockOffsetMs()}`,
});

/** Moves the clock of this process and of those that it starts afterwards. Processes that already run keep theirs. */
function moveClock(byMs: number): void {
  if (byMs === 0) return;
  shiftDate(byMs);
  process.env.TEST_CLOCK_OFFSET_MS = `${clockOffsetMs() + byMs}`;
  const options = process.env.NODE_OPTIONS ?? "";
  if (!options.includes(PRELOAD_OPTION)) process.env.NODE_OPTIONS = `${options} ${PRELOAD_OPTION}`.trim();
}

/** The clock runs on from `time`. Call it before starting a server. */
export const setClock = (time: number): void => moveClock(time - Date.now());

/** For tests with programs whose clock cannot be moved, such as other JavaScript runtimes. */
export const restoreMachineClock = (): void => moveClock(-clockOffsetMs());

/** `time` itself, unless it is near UTC midnight: then the first moment that is safely into the new day. */
export function clearOfMidnight(time: number): number {
  const nearestMidnight = Math.round(time / DAY) * DAY;
  return Math.abs(time - nearestMidnight) < MARGIN_MS ? nearestMidnight + MARGIN_MS : time;
}

/** Budgets start afresh at UTC midnight, so a test that counts today's money must stay within one day. */
export function avoidMidnight(): void {
  const now = Date.now();
  moveClock(clearOfMidnight(now) - now);
}

/** For a file that counts an hour's money. Call it before starting a server. */
export function avoidTurnOfHour(): void {
  const leftMs = HOUR - (Date.now() % HOUR);
  if (leftMs < MARGIN_MS) moveClock(leftMs);
}
