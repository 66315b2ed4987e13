import type { ReactNode } from "react";
import { Navigate, Route, Routes } from "react-router";
import { useKey } from "./api/session.ts";
import { AgentPage } from "./pages/agent.tsx";
import { AgentsPage } from "./pages/agents.tsx";
import { AlertsPage } from "./pages/alerts.tsx";
import { ApprovalPage } from "./pages/approval.tsx";
import { ApprovalsPage } from "./pages/approvals.tsx";
import { AuditPage } from "./pages/audit.tsx";
import { BudgetsPage } from "./pages/budgets.tsx";
import { EndpointPage } from "./pages/endpoint.tsx";
import { EndpointsPage } from "./pages/endpoints.tsx";
import { HoldsPage } from "./pages/holds.tsx";
import { KeysPage } from "./pages/keys.tsx";
import { OverviewPage } from "./pages/overview.tsx";
import { PaymentPage } from "./pages/payment.tsx";
import { PaymentsPage } from "./pages/payments.tsx";
import { PoliciesPage } from "./pages/policies.tsx";
import { SearchPage } from "./pages/search.tsx";
import { SellingPage } from "./pages/selling.tsx";
import { SignInPage } from "./pages/sign-in.tsx";
import { StatementsPage } from "./pages/statements.tsx";
import { TagPage } from "./pages/tag.tsx";
import { TagsPage } from "./pages/tags.tsx";
import { WalletsPage } from "./pages/wallets.tsx";
import { FittedView } from "./parts/fitted-view.tsx";
import { Shell } from "./parts/shell.tsx";
import { WithCaller } from "./parts/with-caller.tsx";

function SignedIn(): ReactNode {
  return (
    <WithCaller>
      {(caller) => (
        <Shell caller={caller}>
          <Routes>
            <Route path="/" element={<OverviewPage />} />
            <Route path="/endpoints" element={<EndpointsPage />} />
            <Route
              path="/endpoint"
              element={
                <FittedView name="url" filters={["endpoint"]}>
                  <EndpointPage />
                </FittedView>
              }
            />
            <Route path="/payments" element={<PaymentsPage />} />
            <Route path="/payment" element={<PaymentPage />} />
            <Route path="/approvals" element={<ApprovalsPage />} />
            <Route path="/approvals/:id" element={<ApprovalPage />} />
            <Route path="/agents" element={<AgentsPage />} />
            <Route
              path="/agent"
              element={
                <FittedView name="id" filters={["agentId", "payer"]}>
                  <AgentPage />
                </FittedView>
              }
            />
            <Route path="/tags" element={<TagsPage />} />
            <Route path="/tag" element={<TagPage />} />
            <Route path="/budgets" element={<BudgetsPage />} />
            <Route path="/holds" element={<HoldsPage />} />
            <Route path="/selling" element={<SellingPage />} />
            <Route path="/statements" element={<StatementsPage />} />
            <Route path="/wallets" element={<WalletsPage />} />
            <Route path="/alerts" element={<AlertsPage />} />
            <Route path="/policies" element={<PoliciesPage />} />
            <Route path="/keys" element={<KeysPage />} />
            <Route path="/audit" element={<AuditPage />} />
            <Route path="/search" element={<SearchPage />} />
            <Route path="*" element={<Navigate to="/" replace />} />
          </Routes>
        </Shell>
      )}
    </WithCaller>
  );
}

export function App(): ReactNode {
  const key = useKey();
  return key === null ? <SignInPage /> : <SignedIn key={key} />;
}
