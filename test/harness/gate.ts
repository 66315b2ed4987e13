/** Holds a server at one point until the test lets it go on, so that no test depends on a race. */
export interface Gate {
  /** For the server: resolves once the gate is open. */
  pass(): Promise<void>;
  /** For the test: resolves once something waits at the gate. */
  reached: Promise<void>;
  open(): void;
}

export function createGate(): Gate {
  let reach = (): void => {};
  let open = (): void => {};
  const reached = new Promise<void>((resolve) => {
    reach = resolve;
  });
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return {
    reached,
    open,
    pass() {
      reach();
      return opened;
    },
  };
}
