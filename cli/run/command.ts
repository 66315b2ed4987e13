// Runs the user's command as if this process were not between it and its caller.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import { isatty } from "node:tty";
import { messageOf } from "../../schemas/errors.ts";
import { log } from "../terminal.ts";

const SIGNALS = ["SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP", "SIGUSR1", "SIGUSR2"] as const;
/** A terminal sends these to the command itself, and many programs take a second Ctrl-C to mean "skip the clean-up". */
const FROM_KEYBOARD: readonly string[] = ["SIGINT", "SIGQUIT"];
/** A shell's exit codes. */
const EXIT = { notExecutable: 126, notFound: 127, signalled: 128 };

/** Resolves to the command's exit code. The signals that it was passed are ignored from then on, so that events are sent. */
export async function runCommand([program = "", ...args]: string[], env: NodeJS.ProcessEnv): Promise<number> {
  const hasTerminal = isatty(0);
  try {
    const child = spawn(program, args, { env, stdio: "inherit" });
    for (const signal of SIGNALS) {
      process.on(signal, () => (hasTerminal && FROM_KEYBOARD.includes(signal)) || child.kill(signal));
    }
    const [code, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals];
    return code ?? EXIT.signalled + constants.signals[signal];
  } catch (error) {
    const isMissing = Object(error).code === "ENOENT";
    log(`cannot run ${JSON.stringify(program)}: ${isMissing ? "there is no such command" : messageOf(error)}`);
    return isMissing ? EXIT.notFound : EXIT.notExecutable;
  }
}
