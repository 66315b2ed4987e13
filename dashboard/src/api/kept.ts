// Values that outlast the page. A browser may forbid storage, and then they last as long as the page.

/** Whether a value is shared by every tab and outlasts them, or ends with this one. */
type Scope = "browser" | "tab";

const storageOf = (scope: Scope): Storage => (scope === "tab" ? sessionStorage : localStorage);

export function recall(name: string, scope: Scope = "browser"): string | null {
  try {
    return storageOf(scope).getItem(`tollbook.${name}`);
  } catch {
    return null;
  }
}

export function keep(name: string, value: string | null, scope: Scope = "browser"): void {
  try {
    if (value === null) storageOf(scope).removeItem(`tollbook.${name}`);
    else storageOf(scope).setItem(`tollbook.${name}`, value);
  } catch {
    // Nothing is lost but the convenience.
  }
}

/** Tells of a value that another tab may have changed. */
export function onKeptElsewhere(name: string, listener: (value: string | null) => void): void {
  addEventListener("storage", ({ key, newValue }) => {
    // With no key, the whole storage was cleared.
    if (key === null || key === `tollbook.${name}`) listener(newValue);
  });
  // A page that the Back button brings out of the browser's cache has heard nothing meanwhile.
  addEventListener("pageshow", ({ persisted }) => persisted && listener(recall(name)));
}
