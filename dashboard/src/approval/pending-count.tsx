import type { ReactNode } from "react";
import type { Page } from "../../../schemas/api/api-common.ts";
import type { Approval } from "../../../schemas/budgets/approval.ts";
import { useApi } from "../api/queries.ts";

const MOST_COUNTED = 99;

/** How many approvals wait for a decision, for the navigation. */
export function PendingCount(): ReactNode {
  const { data } = useApi<Page<Approval>>("v1/approvals", { status: "pending", limit: MOST_COUNTED });
  if (!data?.items.length) return null;
  const count = `${data.items.length}${data.next ? "+" : ""}`;
  return (
    <span className="count" role="img" aria-label={`${count} pending`}>
      {count}
    </span>
  );
}
