export { type AxiosLike, traceAxios } from "./trace.ts";
