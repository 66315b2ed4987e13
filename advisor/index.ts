// What the other parts may use of the advisor.
export { createAdvise } from "./advise.ts";
export { type Budgets, openBudgets } from "./budgets/enforce-budgets.ts";
export { createMemory, type Memory } from "./endpoints/assessor.ts";
export { createCatalogue, positionSchema } from "./endpoints/endpoint-list.ts";
