// Where an approval stands, and the buttons that decide it.
import { type ReactNode, useState } from "react";
import type { ApprovalStatus } from "../../../schemas/api/api-types.ts";
import { type Approval, MAX_NOTE_LENGTH } from "../../../schemas/budgets/approval.ts";
import { useAction } from "../api/actions.ts";
import { ApiError } from "../api/client.ts";
import { queries } from "../api/queries.ts";
import { useIsAdmin } from "../api/roles.ts";
import { setKey } from "../api/session.ts";
import { exactDollars } from "../format/numbers.ts";
import { moment } from "../format/time.ts";
import { ConfirmDialog } from "../parts/confirm-dialog.tsx";
import { Card, Facts } from "../parts/layout.tsx";
import { onFirstClick } from "../parts/single-press.ts";
import { Trouble } from "../parts/states.tsx";
import { When } from "../parts/value-displays.tsx";

type Verdict = "Approve" | "Reject";

const STANDINGS: Record<ApprovalStatus, (expiry: string) => string> = {
  pending: (expiry) => `Nothing is paid unless this is approved. It expires on ${expiry}.`,
  approved: (expiry) => `The agent may make this payment once, until ${expiry}.`,
  rejected: (expiry) => `This payment is denied. The agent may ask again after ${expiry}.`,
  used: () => "The agent has used this approval. Another payment needs a new one.",
  expired: (expiry) => `It expired on ${expiry}. If the agent asks again, there will be a new approval.`,
};

/** Somebody else decided first, or the approval has expired. */
const isTooLate = (error: Error | null): boolean => error instanceof ApiError && error.status === 409;

/** Signing out keeps the address, so the next key lands on the same approval. */
export const OtherKeyButton = (): ReactNode => (
  <button type="button" className="button" onClick={() => setKey(null)}>
    Sign in with another key
  </button>
);

function Effect({ verdict, approval }: { verdict: Verdict; approval: Approval }): ReactNode {
  const { agentId, usd, testnet, endpoint } = approval;
  return (
    <p>
      <b>
        <bdi>{agentId ?? "The agent"}</bdi>
      </b>{" "}
      {verdict === "Approve" ? "may pay up to" : "may not pay"} <b>{exactDollars(usd)}</b>
      {testnet && " in test money"} to <bdi>{endpoint}</bdi>
      {verdict === "Approve"
        ? ", once, within an hour. Budgets and blocks still apply."
        : ". It is told your note, and may ask again in an hour."}{" "}
      This cannot be undone.
    </p>
  );
}

export function DecisionCard({ approval }: { approval: Approval }): ReactNode {
  const { id, status, expiresAt, decision, usedAt } = approval;
  const isAdmin = useIsAdmin();
  const [verdict, setVerdict] = useState<Verdict>();
  const [note, setNote] = useState("");
  const { mutate, error, isPending, reset } = useAction();

  function ask(chosen: Verdict): void {
    reset();
    setVerdict(chosen);
  }
  function decide(close: () => void): void {
    mutate(
      { method: "POST", path: `v1/approvals/${id}/decision`, body: { approve: verdict === "Approve", note } },
      {
        onSuccess: close,
        onError(failure) {
          if (!isTooLate(failure)) return;
          close();
          void queries.invalidateQueries();
        },
      },
    );
  }

  return (
    <Card title="Decision">
      <div className="padded advice">
        {isTooLate(error) && <Trouble>Nothing was changed: {error?.message}.</Trouble>}
        <p role="status">{STANDINGS[status](moment(Date.parse(expiresAt)))}</p>
        {status === "pending" && !isAdmin && <p className="ink warn">Only an admin key can approve or reject it.</p>}
        {status === "pending" && (
          <div className="controls verdicts">
            {isAdmin ? (
              (["Reject", "Approve"] as const).map((each) => (
                <button
                  key={each}
                  type="button"
                  className={each === "Approve" ? "button primary" : "button"}
                  aria-haspopup="dialog"
                  onClick={onFirstClick(() => ask(each))}
                >
                  {each}
                </button>
              ))
            ) : (
              <OtherKeyButton />
            )}
          </div>
        )}
      </div>
      {decision && (
        <Facts
          facts={{
            [decision.approve ? "Approved by" : "Rejected by"]: <bdi>{decision.keyName ?? decision.keyId}</bdi>,
            Decided: <When time={decision.at} />,
            Note: decision.note && <bdi>{decision.note}</bdi>,
            Used: usedAt && <When time={usedAt} />,
          }}
        />
      )}
      {verdict && (
        <ConfirmDialog
          title={`${verdict} this payment?`}
          confirm={`${verdict} the payment`}
          isPending={isPending}
          error={error}
          onConfirm={decide}
          onClose={() => setVerdict(undefined)}
        >
          <Effect verdict={verdict} approval={approval} />
          <label>
            Note
            <input
              autoComplete="off"
              placeholder="Optional"
              maxLength={MAX_NOTE_LENGTH}
              value={note}
              onChange={({ target }) => setNote(target.value)}
            />
          </label>
        </ConfirmDialog>
      )}
    </Card>
  );
}
