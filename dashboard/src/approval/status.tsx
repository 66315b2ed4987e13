import type { ReactNode } from "react";
import type { ApprovalStatus } from "../../../schemas/api/api-types.ts";
import type { Tone } from "../format/words.ts";
import { Badge } from "../parts/value-displays.tsx";

export const STATUS_WORDS: Record<ApprovalStatus, { label: string; tone: Tone }> = {
  pending: { label: "Pending", tone: "warn" },
  approved: { label: "Approved", tone: "good" },
  rejected: { label: "Rejected", tone: "bad" },
  used: { label: "Used", tone: "info" },
  expired: { label: "Expired", tone: "faint" },
};

export const StatusBadge = ({ status }: { status: ApprovalStatus }): ReactNode => (
  <Badge tone={STATUS_WORDS[status].tone}>{STATUS_WORDS[status].label}</Badge>
);
