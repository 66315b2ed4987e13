import { type ReactNode, useEffect } from "react";
import type { Caller } from "../../../schemas/access/key.ts";
import { useCaller } from "../api/queries.ts";
import { CANNOT_READ, cannotRead } from "../api/roles.ts";
import { currentKey, refuseKey, setKey } from "../api/session.ts";
import { Loaded } from "./states.tsx";

/** Shows its children once the server has said whose key this is. Until then, there is always a way out. */
export function WithCaller({ children }: { children(caller: Caller): ReactNode }): ReactNode {
  const caller = useCaller();
  const [isAccepted, isTooWeak] = [caller.data !== undefined, cannotRead(caller.error)];
  useEffect(() => {
    if (isTooWeak) refuseKey(CANNOT_READ);
    else if (isAccepted) setKey(currentKey());
  }, [isAccepted, isTooWeak]);

  const answer = <Loaded query={caller}>{children}</Loaded>;
  if (isAccepted || !caller.error) return answer;
  return (
    <main className="sign-in">
      <div className="card form">
        <h1>The dashboard cannot open</h1>
        {answer}
        <button type="button" className="button" onClick={() => setKey(null)}>
          Sign out
        </button>
      </div>
    </main>
  );
}
