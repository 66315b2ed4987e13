// The one way to ask before a change that cannot be undone.
import { type MouseEvent, type ReactNode, useEffect, useId, useRef, useState } from "react";
import { createPortal } from "react-dom";
import { type Action, useAction, useIsAdmin } from "../api/actions.ts";
import { Trouble } from "./states.tsx";

interface Question {
  title: string;
  /** The words on the button that does it, such as "Free the hold". */
  confirm: string;
  action: Action;
  /** What will happen. */
  children: ReactNode;
}

/** The second click of a double click lands on whatever the first one put under the pointer, which nobody has read. */
const onFirstClick =
  (act: () => void) =>
  ({ detail }: MouseEvent): void => {
    if (detail <= 1) act();
  };

function ConfirmDialog({ title, confirm, action, children, onClose }: Question & { onClose(): void }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  const { mutate, error, isPending } = useAction();
  useEffect(() => {
    if (!dialog.current?.open) dialog.current?.showModal();
  }, []);
  const close = (): void => dialog.current?.close();

  // In the body, it inherits no style from the table cell or the heading that holds its button.
  return createPortal(
    <dialog
      ref={dialog}
      className="card confirm"
      aria-labelledby={`${id}-title`}
      aria-describedby={`${id}-effect`}
      onClose={onClose}
      // The rest of the double click that opened it must not take the focus from Cancel.
      onMouseDown={(event) => event.detail > 1 && event.preventDefault()}
      // A request that has been sent cannot be called back, so Escape must not seem to do that.
      onCancel={(event) => isPending && event.preventDefault()}
    >
      <h2 id={`${id}-title`}>{title}</h2>
      <div id={`${id}-effect`} className="effect">
        {children}
      </div>
      {error && <Trouble>{error.message}</Trouble>}
      <div className="controls">
        {/* The first button gets the focus, so a stray Enter cancels. */}
        <button type="button" className="button" disabled={isPending} onClick={onFirstClick(close)}>
          Cancel
        </button>
        <button
          type="button"
          className="button primary"
          disabled={isPending}
          onClick={onFirstClick(() => mutate(action, { onSuccess: close }))}
        >
          {confirm}
        </button>
      </div>
    </dialog>,
    document.body,
  );
}

/** A button that asks before it acts. Only an admin sees it. */
export function ConfirmButton({ label, ...question }: Question & { label: string }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  if (!useIsAdmin()) return null;
  return (
    <>
      <button type="button" className="button small" aria-haspopup="dialog" onClick={onFirstClick(() => setOpen(true))}>
        {label}
      </button>
      {isOpen && <ConfirmDialog {...question} onClose={() => setOpen(false)} />}
    </>
  );
}
