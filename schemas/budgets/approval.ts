// A person's approval of one payment: as the ledger records it, and as the API shows it.
import { z } from "zod";
import { usdSchema } from "../api/api-common.ts";
import { APPROVAL_STATUSES } from "../api/api-types.ts";

const text = z.string().nullable();

/** The payment that is asked for. Its `amount` and `usd` are the most that the approval allows. */
const termsSchema = z.object({
  endpoint: z.string(),
  method: text,
  operation: text,
  requestHash: text,
  protocol: text,
  scheme: text,
  network: text,
  asset: text,
  symbol: text,
  payTo: text,
  amount: text,
  usd: usdSchema,
  testnet: z.boolean(),
});
export type ApprovalTerms = z.infer<typeof termsSchema>;

export interface ApprovalDecision {
  approved: boolean;
  note: string | null;
  at: number;
  keyId: string;
  keyName: string | null;
}

export interface ApprovalState {
  terms: ApprovalTerms;
  requestedAt: number;
  decision?: ApprovalDecision;
  /** The hold that has used it. Until that `isFinal`, a payment that is declined gives the approval back. */
  use?: { holdId: string; at: number; isFinal: boolean };
}

export const approvalSummarySchema = z.object({
  id: z.string(),
  status: z.enum(APPROVAL_STATUSES),
  link: z.string().meta({ description: "The dashboard's page on which a person decides" }),
  expiresAt: z.string(),
});

export const approvalSchema = z.object({
  ...approvalSummarySchema.shape,
  agentId: text,
  tags: z.record(z.string(), z.string()),
  ...termsSchema.shape,
  requestedAt: z.string(),
  decision: z.object({ approve: z.boolean(), note: text, at: z.string(), keyId: z.string(), keyName: text }).nullable(),
  usedAt: text,
});
export type Approval = z.infer<typeof approvalSchema>;

/** The ledger does not know where the dashboard is. */
export type UnlinkedApproval = Omit<Approval, "link">;

export const approvalPageOf = (id: string): string => `/approvals/${id}`;

export const approvalLinkOf = (dashboardUrl: string, id: string): string => `${dashboardUrl}/#${approvalPageOf(id)}`;

export const MAX_NOTE_LENGTH = 500;
export const MAX_APPROVAL_WAIT_MS = 30_000;

// Strict, because a note under a misspelt name would be lost.
export const decisionRequestSchema = z.strictObject({
  approve: z.boolean("must be true or false"),
  note: z
    .string("must be text")
    .trim()
    .max(MAX_NOTE_LENGTH, `must be at most ${MAX_NOTE_LENGTH} characters`)
    .nullish()
    .meta({ description: "A rejected agent is told it" }),
});
