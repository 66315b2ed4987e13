export { traceExpress } from "./express.ts";
export { traceFacilitator } from "./facilitator.ts";
export { traceHono } from "./hono.ts";
export type { SellerLabels } from "./seller.ts";
