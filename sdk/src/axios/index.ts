export { traceAxios } from "./trace.ts";
