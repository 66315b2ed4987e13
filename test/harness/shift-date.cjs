// Moves `Date` by a number of milliseconds. As a preload (`node --require`) it takes that number from the environment.
// It is CommonJS so that Node loads it first in every process and worker thread, with no loader.

/** A browser runs this function from its source text, so it must use nothing from outside itself. */
function shiftDate(offsetMs) {
  const UnshiftedDate = Date;
  const unshiftedNow = Date.now;
  const now = () => unshiftedNow() + offsetMs;
  UnshiftedDate.now = now;
  globalThis.Date = new Proxy(UnshiftedDate, {
    apply: () => new UnshiftedDate(now()).toString(),
    construct: (target, args, newTarget) => Reflect.construct(target, args.length > 0 ? args : [now()], newTarget),
  });
  Date.prototype.constructor = Date;
  // OpenTelemetry tells the time from this origin.
  Object.defineProperty(performance, "timeOrigin", { value: performance.timeOrigin + offsetMs, configurable: true });
}

if (process.env.TEST_CLOCK_OFFSET_MS) shiftDate(Number(process.env.TEST_CLOCK_OFFSET_MS));

module.exports = { shiftDate };
