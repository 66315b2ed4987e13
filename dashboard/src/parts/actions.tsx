// Buttons and forms that change something. Only an admin sees them.
import { type FormEvent, type ReactNode, useRef, useState } from "react";
import type { Policy } from "../../../schemas/advice/policy.ts";
import { MATCHED_FIELDS } from "../../../schemas/advice/policy-fields.ts";
import { isInForce } from "../../../schemas/advice/policy-match.ts";
import { type Action, useAction } from "../api/actions.ts";
import { useList } from "../api/queries.ts";
import { useIsAdmin } from "../api/roles.ts";
import { useNow } from "../clock.ts";
import { ConfirmDialog, type Question } from "./confirm-dialog.tsx";
import { labelsOf, withLabels } from "./field-labels.ts";
import { PauseAllButton } from "./pause-all.tsx";
import { onFirstClick, useSinglePress } from "./single-press.ts";
import { Trouble } from "./states.tsx";

/** For what goes around a change, such as the card of a form or a link to an editor. */
export const AdminOnly = ({ children }: { children: ReactNode }): ReactNode => (useIsAdmin() ? children : null);

export function ActionButton({ action, children }: { action: Action; children: ReactNode }): ReactNode {
  const { mutate, error, isPending } = useAction();
  const { once } = useSinglePress();
  if (!useIsAdmin()) return null;
  // A button that is really disabled would lose the keyboard's focus.
  return (
    <>
      <button type="button" className="button small" aria-disabled={isPending} onClick={once(() => mutate(action))}>
        {children}
      </button>
      {error && <Trouble>{error.message}</Trouble>}
    </>
  );
}

/** Gives what was typed, or `undefined` for an empty field or a box that is not ticked. */
export type FieldReader = (name: string) => string | undefined;

interface FormProps<Answer> {
  submit: string;
  actionOf(field: FieldReader): Action;
  /** What to ask before the action is sent. With `undefined`, it is sent at once. */
  confirmationOf?(field: FieldReader): Question | undefined;
  /** What to show of the answer, such as a secret. */
  done?(answer: Answer): ReactNode;
  onDone?(answer: Answer): void;
  /** Further buttons, such as Cancel. */
  buttons?: ReactNode;
  children: ReactNode;
}

/** Name each field as the API does, and an error will call it by its label. */
export function ActionForm<Answer>(props: FormProps<Answer>): ReactNode {
  const { submit, actionOf, confirmationOf, done, onDone, buttons, children } = props;
  const { mutate, data, error, isPending } = useAction<Answer>();
  const { once, forget } = useSinglePress();
  const form = useRef<HTMLFormElement>(null);
  const [labels, setLabels] = useState(new Map<string, string>());
  const [asked, setAsked] = useState<{ question: Question; field: FieldReader }>();
  if (!useIsAdmin()) return null;

  function save(field: FieldReader, onSettled?: () => void): void {
    mutate(actionOf(field), {
      onSuccess(answer) {
        form.current?.reset();
        onDone?.(answer);
      },
      onSettled,
    });
  }

  function askOrSave(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const values = new FormData(event.currentTarget);
    const field: FieldReader = (name) => `${values.get(name) ?? ""}`.trim() || undefined;
    setLabels(labelsOf(event.currentTarget));
    const question = confirmationOf?.(field);
    if (question) setAsked({ question, field });
    else save(field);
  }

  function closeDialog(): void {
    forget();
    setAsked(undefined);
  }

  return (
    <>
      <form ref={form} className="form" onSubmit={once(askOrSave)} onInput={forget} onPointerDown={forget}>
        <div className="fields">
          {children}
          <button type="submit" className="button primary" aria-disabled={isPending} onClick={onFirstClick(() => {})}>
            {submit}
          </button>
          {buttons}
        </div>
        {error && <Trouble>{withLabels(error.message, labels)}</Trouble>}
        {data !== undefined && done?.(data)}
      </form>
      {asked && (
        <ConfirmDialog
          {...asked.question}
          isPending={isPending}
          onConfirm={(close) => save(asked.field, close)}
          onClose={closeDialog}
        />
      )}
    </>
  );
}

interface FieldProps {
  label: string;
  name: string;
  placeholder?: string;
  defaultValue?: string;
  inputMode?: "decimal";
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
  const now = useNow();
  const existing = data?.find(
    (policy) =>
      policy.effect === effect &&
      isInForce(policy, now) &&
      MATCHED_FIELDS.every((field) => policy[field] === (match[field] ?? null)),
  );
  const [make, undo] = WORDS[kind];
  if (existing)
    return <ActionButton action={{ method: "DELETE", path: `v1/policies/${existing.id}` }}>{undo}</ActionButton>;
  if (data && kind === "pause" && match.agentId === "*") return <PauseAllButton />;
  return (
    data && (
      <ActionButton action={{ method: "POST", path: "v1/policies", body: { effect, ...match } }}>{make}</ActionButton>
    )
  );
}
