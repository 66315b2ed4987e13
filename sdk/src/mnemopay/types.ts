export interface MnemoPayMemory {
  content: string;
  /** From 0 to 1. */
  relevance?: number;
  tags?: string[];
  metadata?: Record<string, unknown>;
}

interface Balance {
  wallet: number;
  reputation: number;
}

export interface MnemoPayAgent {
  remember(content: string, options?: { importance?: number; tags?: string[] }): Promise<void>;
  recall(query: string, limit?: number): Promise<MnemoPayMemory[]>;
  /** Notes a charge in dollars, and gives the id to settle or refund it by. */
  charge(amount: number, description: string): Promise<string>;
  settle(transactionId: string): Promise<void>;
  refund(transactionId: string): Promise<void>;
  balance(): Balance;
}

/** A `MnemoPayAgent`, or an agent of `@mnemopay/sdk`, whose methods give other things. */
export interface AnyAgent extends Pick<MnemoPayAgent, "recall"> {
  remember(...memory: Parameters<MnemoPayAgent["remember"]>): Promise<unknown>;
  charge(amount: number, description: string): Promise<string | { id: string }>;
  settle(transactionId: string): Promise<unknown>;
  refund(transactionId: string): Promise<unknown>;
  balance(): Balance | Promise<Balance>;
}

export interface MnemoPayMiddlewareConfig {
  agent: AnyAgent;
  /** The most memories to recall before a request. Default: 5. */
  recallLimit?: number;
  /** With `debug`, warns of an endpoint whose success rate over three or more memories is lower. Default: 0.3. */
  reliabilityThreshold?: number;
  /** Logs what is recalled and stored. Default: `false`. */
  debug?: boolean;
  /** The cost in dollars. It is given the 402's terms or, where the paying fetch hid them, the receipt. */
  extractCost?: (paymentRequired: unknown) => number | undefined;
  /** Builds the paying fetch around the one given, once per call, so that the price that it signs can be seen. */
  pay?: (plain: typeof fetch) => typeof fetch;
  /** How long a request waits for the memory, before it and again after it. Default: 500. */
  memoryTimeoutMs?: number;
}

export interface EndpointInsight {
  endpoint: string;
  /** In dollars, over the memories that have a cost. */
  averageCost?: number;
  /** From 0 to 1. */
  successRate?: number;
  interactionCount: number;
  memories: MnemoPayMemory[];
}

export interface MnemoPayPaymentResult {
  success: boolean;
  /** What the agent's `charge` gave. It is settled on success and refunded on failure. */
  transactionId?: string;
  endpoint: string;
  /** In dollars. */
  cost?: number;
  priorInsights?: EndpointInsight;
}
