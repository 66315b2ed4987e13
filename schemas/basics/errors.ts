/** A failure whose message tells the operator all there is to say, so it is shown without a stack. */
export class OperatorError extends Error {}

/** A request that can never succeed as it is, for the reason in the message. */
export class InvalidRequestError extends Error {}

export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error.message || ("code" in error ? String(error.code) : error.name);
}

/** Takes one line for the operator. */
export type Log = (line: string) => void;
