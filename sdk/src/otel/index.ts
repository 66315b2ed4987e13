export { type ActiveSpans, traceOtel } from "./trace.ts";
