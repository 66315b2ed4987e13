// What a client command writes to stdout.
import { OperatorError } from "../../schemas/basics/errors.ts";
import { printable } from "../terminal.ts";
import { describeFileError } from "../transfer/file-error.ts";

/** Whoever read stdout has had enough, as `head` does. That ends the command, and is no failure. */
export class StdoutClosedError extends Error {}

export interface OutputOptions {
  json?: boolean;
}

const heardInCallback = (): void => undefined;

/** Resolves once stdout has taken it. */
export function writeStdout(chunk: string | Uint8Array): Promise<void> {
  process.stdout.off("error", heardInCallback).on("error", heardInCallback);
  return new Promise((resolve, reject) => {
    process.stdout.write(chunk, (error) => {
      if (!error) resolve();
      else if ("code" in error && error.code === "EPIPE") reject(new StdoutClosedError());
      else reject(new OperatorError(`cannot write to stdout: ${describeFileError(error) ?? error.message}`));
    });
  });
}

/** A file gets the text as it is; a terminal would obey some of its characters. */
export const writeLines = (text: string): Promise<void> =>
  writeStdout(process.stdout.isTTY ? text.split("\n").map(printable).join("\n") : text);

/** JSON allows some characters raw that a terminal obeys. Escaped, they parse to the same value. */
const jsonOf = (value: unknown): string =>
  JSON.stringify(value).replace(/[^ -~]/g, (unit) =>
    printable(unit) === unit ? unit : `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** The answer as JSON for a program, or as text for a person. */
export const printResult = ({ json }: OutputOptions, answer: unknown, text: () => string): Promise<void> =>
  writeStdout(`${json ? jsonOf(answer) : text()}\n`);
