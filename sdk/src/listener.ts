/** Calls a user's listener. A throw or a rejection goes to `onFailure`, so that it cannot break the payment. */
export function callListener(listener: () => unknown, onFailure: (error: unknown) => void = () => {}): void {
  (async () => listener())().catch(onFailure);
}
