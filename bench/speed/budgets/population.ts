// The agents, endpoints and limits that the store, its budgets and the questions have in common.
import { DAY } from "../../../schemas/basics/time-units.ts";

export const HISTORY_MS = 29 * DAY;
/** Few, so that the work on endpoints' states does not drown the work on budgets. */
export const ENDPOINTS_BOUGHT = 1000;
/** No run spends this much, so every question is granted and takes a hold. */
export const AMPLE_USD = "100000000";

export const agentAt = (index: number): string => `agent-${index}`;
