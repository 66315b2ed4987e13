import { messageOf, OperatorError } from "../../schemas/basics/errors.ts";
import { StoreError } from "../../store/index.ts";

/** Has a part closed when the command ends, in the reverse order of their opening. */
export type CloseOnExit = <Part extends { close(): Promise<unknown> }>(part: Part) => Part;

export function createCleanup(): { own: CloseOnExit; closeAll(): Promise<void> } {
  const parts: Parameters<CloseOnExit>[0][] = [];
  return {
    own(part) {
      parts.unshift(part);
      return part;
    },
    async closeAll() {
      for (const part of parts) await part.close();
    },
  };
}

/** Runs a command, and closes all that it opened. */
export async function withCleanup(command: (own: CloseOnExit) => Promise<void>): Promise<void> {
  const { own, closeAll } = createCleanup();
  try {
    await command(own);
  } catch (error) {
    throw error instanceof StoreError ? new OperatorError(messageOf(error)) : error;
  } finally {
    await closeAll();
  }
}
