export { createMnemoPayAgent } from "./agent.ts";
export { withMnemoPay, withMnemoPayAgent } from "./fetch.ts";
export { recallEndpointInsight } from "./recall.ts";
export { rememberPaymentOutcome } from "./remember.ts";
export type {
  EndpointInsight,
  MnemoPayAgent,
  MnemoPayMemory,
  MnemoPayMiddlewareConfig,
  MnemoPayPaymentResult,
} from "./types.ts";
