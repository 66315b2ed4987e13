// The page that an alert's link opens. It only reads until somebody confirms a decision.
import type { ReactNode } from "react";
import { useParams } from "react-router";
import type { Approval } from "../../../schemas/budgets/approval.ts";
import { useOptional } from "../api/queries.ts";
import { BudgetsCard } from "../approval/budgets.tsx";
import { DecisionCard, OtherKeyButton } from "../approval/decision.tsx";
import { RequestCard } from "../approval/request.tsx";
import { StatusBadge } from "../approval/status.tsx";
import { exactDollars } from "../format/numbers.ts";
import { PageHead } from "../parts/layout.tsx";
import { Loaded } from "../parts/states.tsx";
import { useAddress } from "../view.ts";

const NotFound = (): ReactNode => (
  <div className="card form">
    <p>There is no such approval for this key. It may be of another project, or of another agent.</p>
    <div className="controls">
      <OtherKeyButton />
    </div>
  </div>
);

export function ApprovalPage(): ReactNode {
  const { id = "" } = useParams();
  const { to } = useAddress();
  const found = useOptional<Approval>(`v1/approvals/${encodeURIComponent(id)}`);
  const title = found.data ? `Approval of ${exactDollars(found.data.usd)}` : "Approval";
  return (
    <>
      <PageHead title={title} back={{ to: to("/approvals"), label: "Approvals" }}>
        {found.data && <StatusBadge status={found.data.status} />}
      </PageHead>
      <Loaded query={found}>
        {(approval) =>
          approval ? (
            // With the key, a dialog that is open for one approval cannot stay open for the next.
            <div key={approval.id} className="halves">
              <RequestCard approval={approval} />
              <div className="stack">
                <BudgetsCard approval={approval} />
                <DecisionCard approval={approval} />
              </div>
            </div>
          ) : (
            <NotFound />
          )
        }
      </Loaded>
    </>
  );
}
