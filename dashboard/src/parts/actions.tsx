// Buttons and forms that change something. Only an admin sees them.
import type { FormEvent, ReactNode } from "react";
import type { Policy } from "../../../schemas/policy.ts";
import { isInForce, MATCHED_FIELDS } from "../../../schemas/policy-match.ts";
import { type Action, useAction, useIsAdmin } from "../api/actions.ts";
import { useList } from "../api/queries.ts";
import { Trouble } from "./states.tsx";

export function ActionButton({ action, children }: { action: Action; children: ReactNode }): ReactNode {
  const { mutate, error, isPending } = useAction();
  if (!useIsAdmin()) return null;
  return (
    <>
      <button type="button" className="button small" disabled={isPending} onClick={() => mutate(action)}>
        {children}
      </button>
      {error && <Trouble>{error.message}</Trouble>}
    </>
  );
}

interface FormProps<Answer> {
  submit: string;
  /** `field` gives what was typed, or `undefined` for an empty field. */
  actionOf(field: (name: string) => string | undefined): Action;
  /** What to show of the answer, such as a secret. */
  done?(answer: Answer): ReactNode;
  children: ReactNode;
}

export function ActionForm<Answer>({ submit, actionOf, done, children }: FormProps<Answer>): ReactNode {
  const { mutate, data, error, isPending } = useAction<Answer>();

  function save(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = event.currentTarget;
    const values = new FormData(form);
    mutate(
      actionOf((name) => `${values.get(name) ?? ""}`.trim() || undefined),
      { onSuccess: () => form.reset() },
    );
  }

  return (
    <form className="form" onSubmit={save}>
      <div className="fields">
        {children}
        <button type="submit" className="button primary" disabled={isPending}>
          {submit}
        </button>
      </div>
      {error && <Trouble>{error.message}</Trouble>}
      {data !== undefined && done?.(data)}
    </form>
  );
}

interface FieldProps {
  label: string;
  name: string;
  placeholder?: string;
  defaultValue?: string;
}

export const Field = ({ label, ...input }: FieldProps): ReactNode => (
  <label>
    {label}
    <input autoComplete="off" {...input} />
  </label>
);

export const SelectField = ({ label, name, options }: FieldProps & { options: Record<string, string> }): ReactNode => (
  <label>
    {label}
    <select name={name}>
      {Object.entries(options).map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  </label>
);

type Match = Partial<Pick<Policy, (typeof MATCHED_FIELDS)[number]>>;

const WORDS = { block: ["Block", "Unblock"], allow: ["Allow", "Stop allowing"], pause: ["Pause", "Resume"] };

/** Makes a policy that matches exactly this, or removes the one that does. */
export function PolicyButton({ kind, match }: { kind: keyof typeof WORDS; match: Match }): ReactNode {
  const effect = kind === "allow" ? kind : "block";
  const { data } = useList<Policy>("v1/policies", { limit: 1000 });
  const existing = data?.find(
    (policy) =>
      policy.effect === effect &&
      isInForce(policy, Date.now()) &&
      MATCHED_FIELDS.every((field) => policy[field] === (match[field] ?? null)),
  );
  const [make, undo] = WORDS[kind];
  if (existing)
    return <ActionButton action={{ method: "DELETE", path: `v1/policies/${existing.id}` }}>{undo}</ActionButton>;
  return (
    data && (
      <ActionButton action={{ method: "POST", path: "v1/policies", body: { effect, ...match } }}>{make}</ActionButton>
    )
  );
}
