import type { EventType } from "../../../schemas/api/api-types.ts";

/** One offer, as the seller wrote it. */
export interface PaymentRequirements {
  scheme: string;
  network: string;
  asset: string;
  payTo: string;
  /** In the asset's smallest unit. A seller on x402 version 2 writes `amount` instead. */
  maxAmountRequired: string;
  amount?: string;
  maxTimeoutSeconds?: number;
  description?: string;
  mimeType?: string;
  outputSchema?: Record<string, unknown>;
  extra?: Record<string, unknown>;
}

/** A challenge. */
export interface PaymentRequired {
  x402Version: number;
  accepts: PaymentRequirements[];
  error?: string;
}

/** A proof, before it is encoded. */
export interface PaymentPayload {
  x402Version: number;
  scheme: string;
  network: string;
  payload: Record<string, unknown>;
}

/** A receipt. */
export interface PaymentResponse {
  success: boolean;
  transaction?: string;
  network?: string;
  payer?: string;
  errorReason?: string;
}

export type PaymentLifecycleEventType = EventType;

export interface LifecycleEventBase {
  traceId: string;
  apiKey: string;
  eventType: PaymentLifecycleEventType;
  source: "client" | "server" | "proxy";
  /** Epoch milliseconds. */
  timestamp: number;
  metadata?: Record<string, unknown>;
}
