// Alerts, the webhooks that they are sent to, and each delivery.
import { z } from "zod";
import { textSchema, usdSchema } from "../api/api-common.ts";
import { tagSchema } from "../payments/tag-schemas.ts";

export const ALERT_TYPES = [
  "budget_near",
  "budget_spent",
  "endpoint_down",
  "endpoint_recovered",
  "price_jump",
  "payto_changed",
  "untraced_transfer",
  "sales_failing",
  "wallet_unchecked",
  "approval_requested",
  "purchase_loop",
] as const;
export type AlertType = (typeof ALERT_TYPES)[number];

const text = z.string().nullable();

export const alertSchema = z.object({
  id: z.string(),
  type: z.enum(ALERT_TYPES),
  status: z.enum(["open", "resolved"]),
  title: z.string(),
  message: z.string().meta({ description: "What happened, and how much money is involved" }),
  action: z.string().meta({ description: "What to do about it" }),
  usd: usdSchema.nullable(),
  testnet: z.boolean(),
  endpoint: text,
  agentId: text,
  tag: tagSchema.optional().meta({ description: "The tag whose budget it is about. The value `*` stands for several" }),
  address: text.meta({ description: "The wallet or the new recipient" }),
  openedAt: z.string(),
  resolvedAt: text,
  dismissed: z.boolean(),
  link: z.string().meta({ description: "Its page in the dashboard" }),
});

export type Alert = z.infer<typeof alertSchema>;

/** An alert as the worker keeps it. */
export interface Incident extends Omit<Alert, "dismissed"> {
  /** What it is about. One key has at most one open incident. */
  key: string;
  /** It resolves by itself at this time. */
  expiresAt: number;
  /** When it came back after it had been resolved, until the receivers are told of that. */
  reopenedAt: number | null;
  /** How many times the receivers have been told that it is open. */
  notices: number;
}

export const alertOf = (incident: Incident, dismissed = false): Alert => alertSchema.parse({ ...incident, dismissed });

const URL_RULE = "must be an http or https URL with no user name or password";

export const webhookRequestSchema = z.strictObject({
  url: textSchema.refine(
    (url) => /^https?:\/\/[^/@]+(\/|$)/i.test(url) && URL.canParse(url) && url.length <= 2048,
    URL_RULE,
  ),
  types: z.array(z.enum(ALERT_TYPES)).min(1, "must name a type; leave it out for all").nullish(),
  format: z.enum(["json", "slack"]).default("json"),
  name: textSchema.refine((name) => name.trim() !== "" && name.length <= 100, "must be 1 to 100 characters").nullish(),
});

export const webhookSchema = z.object({
  id: z.string(),
  name: z.string().optional().meta({ description: "Tells it from others on the same host" }),
  url: z.string(),
  types: z.array(z.enum(ALERT_TYPES)).nullable(),
  format: z.enum(["json", "slack"]),
  createdAt: z.string(),
});

export type Webhook = z.infer<typeof webhookSchema>;
export type StoredWebhook = Webhook & { secret: string };

export const deliverySchema = z.object({
  id: z.string().meta({ description: "Its `webhook-id`" }),
  webhookId: z.string(),
  type: z.string(),
  status: z.enum(["pending", "delivered", "failed"]),
  attempts: z.int(),
  error: text.meta({ description: "Why the last attempt failed" }),
  createdAt: z.string(),
  nextAttemptAt: text,
});

export type Delivery = z.infer<typeof deliverySchema>;
export type StoredDelivery = Delivery & { body: string; attemptedAt?: number };

export function newDelivery(id: string, webhookId: string, type: string, body: string, now: number): StoredDelivery {
  const createdAt = new Date(now).toISOString();
  return {
    id,
    webhookId,
    type,
    status: "pending",
    attempts: 0,
    error: null,
    createdAt,
    nextAttemptAt: createdAt,
    body,
  };
}
