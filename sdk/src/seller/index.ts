export { callbackUrl } from "./callback.ts";
export { traceExpress } from "./express.ts";
export { traceFacilitator } from "./facilitator.ts";
export { traceFastify } from "./fastify.ts";
export { traceHandler } from "./handler.ts";
export { traceHono } from "./hono.ts";
export type { SellerOptions } from "./seller.ts";
