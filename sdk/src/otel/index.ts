export { traceOtel } from "./trace.ts";
