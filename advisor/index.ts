// What the other parts may use of the advisor.

export type { Asker } from "./advise.ts";
export { type Advisor, openAdvisor } from "./advisor.ts";
export { type BacktestResult, backtest } from "./backtest.ts";
export { positionSchema } from "./endpoints/endpoint-list.ts";
export { computePackedStates, computeStates } from "./memory/compute-states.ts";
