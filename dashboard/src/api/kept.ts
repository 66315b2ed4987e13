// Values that outlast the tab. A browser may forbid storage, and then they last as long as the page.

export function recall(name: string): string | null {
  try {
    return localStorage.getItem(`tollbook.${name}`);
  } catch {
    return null;
  }
}

export function keep(name: string, value: string | null): void {
  try {
    if (value === null) localStorage.removeItem(`tollbook.${name}`);
    else localStorage.setItem(`tollbook.${name}`, value);
  } catch {
    // Nothing is lost but the convenience.
  }
}
