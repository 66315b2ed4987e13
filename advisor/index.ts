// What the other parts may use of the advisor.
export { createAdvise } from "./advise.ts";
export { type Budgets, openBudgets } from "./budgets/budgets.ts";
export { createCatalogue, positionSchema } from "./endpoints/catalogue.ts";
export { createMemory, type Memory } from "./endpoints/memory.ts";
