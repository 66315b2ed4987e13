import { type ReactNode, useState } from "react";
import { endOf, LENGTHS } from "../format/policy-lengths.ts";
import { ConfirmButton } from "./confirm-dialog.tsx";

/** It stops the whole project, so it asks first, and ends by itself unless told not to. */
export function PauseAllButton(): ReactNode {
  const [length, setLength] = useState("1h");
  return (
    <ConfirmButton
      label="Pause all agents"
      title="Pause every agent of this project?"
      confirm="Pause them all"
      action={() => ({
        method: "POST",
        path: "v1/policies",
        body: { effect: "block", agentId: "*", until: endOf(length) },
      })}
    >
      <p>
        Every agent that asks before it pays is denied, in live and in test money. To end the pause sooner, press Resume
        here or remove it under Policies.
      </p>
      <label>
        For how long
        <select value={length} onChange={({ target }) => setLength(target.value)}>
          {Object.entries(LENGTHS).map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      </label>
    </ConfirmButton>
  );
}
