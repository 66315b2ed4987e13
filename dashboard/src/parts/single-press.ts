// The second half of a double click or a double Enter lands on whatever the first half put there, which nobody has
// read: a dialog's button, the next row, or "Unblock" in the place of "Block".
import { type SyntheticEvent, useRef } from "react";

/** What most systems allow between the two clicks of a double click. */
const DOUBLE_PRESS_MS = 500;

interface SinglePress {
  /** Wraps the handler of a click or a submission, so that a double press runs it once. */
  once<Press extends SyntheticEvent>(act: (event: Press) => void): (event: Press) => void;
  /** Lets the next press count however soon it comes, as it must after something was typed. */
  forget(): void;
}

export function useSinglePress(): SinglePress {
  const pressedAt = useRef(Number.NEGATIVE_INFINITY);
  return {
    once: (act) => (event) => {
      // The browser counts the clicks of a pointer. It does not count the presses of a key, so those are timed.
      const clicks = event.nativeEvent instanceof MouseEvent ? event.nativeEvent.detail : 0;
      const isRepeat = clicks === 0 ? event.timeStamp - pressedAt.current < DOUBLE_PRESS_MS : clicks > 1;
      if (clicks === 0) pressedAt.current = event.timeStamp;
      if (isRepeat) event.preventDefault();
      else act(event);
    },
    forget() {
      pressedAt.current = Number.NEGATIVE_INFINITY;
    },
  };
}

/** For a button that the keyboard cannot press twice, because the first press moves the focus away. */
export const onFirstClick =
  (act: () => void) =>
  (event: { detail: number; preventDefault(): void }): void => {
    if (event.detail > 1) event.preventDefault();
    else act();
  };
