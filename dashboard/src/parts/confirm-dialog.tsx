// The one way to ask before a change that cannot be undone.
import { type ReactNode, useEffect, useId, useRef, useState } from "react";
import { createPortal } from "react-dom";
import { type Action, useAction } from "../api/actions.ts";
import { useIsAdmin } from "../api/roles.ts";
import { onFirstClick } from "./single-press.ts";
import { Trouble } from "./states.tsx";

export interface Question {
  title: string;
  /** The words on the button that does it, such as "Free the hold". */
  confirm: string;
  /** What will happen. */
  children: ReactNode;
}

interface DialogProps extends Question {
  isPending: boolean;
  error?: Error | null;
  onConfirm(close: () => void): void;
  onClose(): void;
}

export function ConfirmDialog({
  title,
  confirm,
  children,
  isPending,
  error,
  onConfirm,
  onClose,
}: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const cancel = useRef<HTMLButtonElement>(null);
  const id = useId();
  useEffect(() => {
    if (!dialog.current?.open) dialog.current?.showModal();
    cancel.current?.focus();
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
        {/* It gets the focus, so a stray Enter cancels. */}
        <button ref={cancel} type="button" className="button" disabled={isPending} onClick={onFirstClick(close)}>
          Cancel
        </button>
        <button
          type="button"
          className="button primary"
          disabled={isPending}
          onClick={onFirstClick(() => onConfirm(close))}
        >
          {confirm}
        </button>
      </div>
    </dialog>,
    document.body,
  );
}

interface ButtonProps extends Question {
  label: string;
  /** A function is called at the moment of confirming, for an action that depends on the time. */
  action: Action | (() => Action);
  onDone?(): void;
}

/** A button that asks before it acts. Only an admin sees it. */
export function ConfirmButton({ label, action, onDone, ...question }: ButtonProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const { mutate, error, isPending, reset } = useAction();
  if (!useIsAdmin()) return null;

  function open(): void {
    reset();
    setOpen(true);
  }
  function act(close: () => void): void {
    mutate(typeof action === "function" ? action() : action, {
      onSuccess() {
        close();
        onDone?.();
      },
    });
  }

  return (
    <>
      <button type="button" className="button small" aria-haspopup="dialog" onClick={onFirstClick(open)}>
        {label}
      </button>
      {isOpen && (
        <ConfirmDialog
          {...question}
          isPending={isPending}
          error={error}
          onConfirm={act}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}
